// A limit that each element takes from a column of the site database, as a link does its capacity.
import { HeadroomError } from '../common/errors.ts';
import { findName, nameAdvice } from '../common/names.ts';
import { counted, listed, warning } from '../common/text.ts';
import { Form, readNumber } from '../import/values/numbers.ts';
import { parseNumber, settleNumbers } from '../import/values/typed-number.ts';
import { converted, parseUnit, unitInHeader, type Unit } from '../import/values/units.ts';
import { attributeOf, headersOf } from '../network/levels.ts';
import { selectElements, unknownTargets } from '../network/targets.ts';
import { median } from '../numeric/descriptive.ts';
import type { Dataset, NetworkElement } from '../series/dataset.ts';
import type { LimitRule } from './limits.ts';
import { matchKpi, spellingOf, type KpiNames } from './match-kpi.ts';
import type { Pack } from './pack.ts';

/** The unit in which a limit under this name is typed, where it is one that converts. */
function unitOf(
  name: string,
  names: KpiNames,
  { kpis }: Pack,
  datasets: readonly Dataset[],
): Unit | undefined {
  const spelling = spellingOf(names, name) ?? name;
  const ofPack = kpis.find(({ id }) => id === spelling);
  // A lone column keeps its own unit under the pack's name.
  const column =
    [...names.ofColumn].find(([, { id, factor }]) => id === spelling && factor === 1)?.[0] ??
    (ofPack ? undefined : spelling);
  const stated =
    column && datasets.flatMap(({ series }) => series.find(({ kpi }) => kpi === column) ?? []).at(0);
  return (
    (column ? unitInHeader(column) : undefined) ??
    parseUnit((stated && (stated.meaning?.unit ?? stated.unit)) || ofPack?.unit || '')
  );
}

/** A link of `200M` or `10GE` is so many Mbit/s or Gbit/s, and not 200 million of the KPI's unit. */
function withWholeUnit(text: string, wanted: Unit | undefined): string {
  const ending = ['bit/s', 'B'].find((each) => parseUnit(`M${each}`)?.quantity === wanted?.quantity);
  return ending
    ? text.replace(/(?<=\d)\s*([kMGT])(?:b?E)?$/i, (_, size: string) => ` ${size.toUpperCase()}${ending}`)
    : text;
}

/** By element name. A mark before three digits is read as the column's other numbers show. */
function valuesIn(
  elements: readonly NetworkElement[],
  header: string,
  wanted: Unit | undefined,
  warn: (text: string) => void,
): Map<string, number> {
  const texts = elements.map((element) => attributeOf(element, header) ?? '');
  const forms = new Set(texts.map((text) => readNumber(text).form));
  const decimal = forms.has(Form.decimalComma) ? 'comma' : forms.has(Form.decimalPoint) ? 'point' : undefined;
  const values = new Map<string, number>();
  let doubt: string | undefined;
  texts.forEach((text, i) => {
    const [, digits, unitText] =
      /^(.*?)\s*([\p{L}/]{2,}|%)?$/u.exec(withWholeUnit(text, wanted ?? unitInHeader(header))) ?? [];
    const settled = settleNumbers(digits ?? '', { decimal });
    const own = unitText && unitText !== '%' ? parseUnit(unitText) : unitInHeader(header);
    const value = parseNumber(settled.text);
    if (value === undefined || (unitText && unitText !== '%' && !own)) return;
    if (own && wanted && own.quantity !== wanted.quantity)
      throw new HeadroomError(
        'usage',
        `The column "${header}" is in ${own.name}, so it cannot be the limit of a KPI in ${wanted.name}.`,
      );
    doubt ??= settled.warnings[0];
    const unit = wanted ?? unitInHeader(header);
    values.set(elements[i].name, own && unit ? converted(value, own, unit) : value);
  });
  if (doubt) warn(`In the column "${header}", ${doubt}`);
  return values;
}

/** Gives each rule that names a column its elements' `values`, and their median as its `limit`. Such a rule with none is left out. */
export function withColumnValues(
  rules: readonly LimitRule[],
  datasets: readonly Dataset[],
  pack: Pack,
  names: KpiNames,
): { rules: LimitRule[]; notes: string[] } {
  const notes: string[] = [];
  if (rules.every(({ column }) => column === undefined)) return { rules: [...rules], notes };
  const elements = datasets.flatMap((dataset) => dataset.elements);
  const headers = headersOf(elements);
  const resolved = rules.flatMap((rule): LimitRule | LimitRule[] => {
    const { column, kpi = '', target } = rule;
    if (column === undefined || !matchKpi({ names }, kpi)) return rule;
    const header = findName(headers, column);
    if (header === undefined) {
      const advice = findName(names.columns, column)
        ? `It was read as a KPI: give it the role of an attribute.`
        : `Give the site database too. ${nameAdvice(headers, column)}`;
      throw new HeadroomError(
        'usage',
        `The limit of ${kpi} is to come from a column "${column}", which the elements do not have. ${advice}`,
      );
    }
    const values = valuesIn(elements, header, unitOf(kpi, names, pack, datasets), (text) =>
      notes.push(warning(text)),
    );
    const id = matchKpi({ names }, kpi)!.id;
    const measured = new Set(
      datasets.flatMap(({ series }) =>
        series.flatMap((one) => (matchKpi({ names }, one.kpi)?.id === id ? one.element : [])),
      ),
    );
    const scope =
      target && unknownTargets(elements, [target]).length === 0
        ? selectElements(elements, [target])
        : elements;
    const lacking = scope
      .filter(({ name }) => !values.has(name) && (measured.size === 0 || measured.has(name)))
      .map(({ name }) => name);
    if (lacking.length > 0)
      notes.push(
        warning(
          `"${header}" has no number for ${counted(lacking.length, 'element')} (${listed(lacking)}), so it gives ${lacking.length === 1 ? 'that' : 'those'} no limit of ${kpi}.`,
        ),
      );
    if (values.size === 0) return [];
    const limit = median(Float64Array.from(values.values())) || 1;
    return { ...rule, limit, ownLimits: { values, typical: limit } };
  });
  return { rules: resolved, notes };
}

/** The rule as it holds for one element: none if its column has no number there. */
export function ruleOfElement({ ownLimits, ...rule }: LimitRule, name: string): LimitRule | LimitRule[] {
  if (!ownLimits) return rule;
  const own = ownLimits.values.get(name);
  // `limit` may have been put into another unit since.
  return own === undefined
    ? []
    : { ...rule, limit: Number(((own * rule.limit!) / ownLimits.typical).toPrecision(13)) };
}
