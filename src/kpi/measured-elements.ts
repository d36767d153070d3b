import { compareText } from '../common/text.ts';
import { KeyFinder, textAt } from '../network/find-key.ts';
import { headersOf } from '../network/levels.ts';
import { OWN_NAME } from '../network/level-names.ts';
import type { Dataset, NetworkElement, Series } from '../series/dataset.ts';

/** One computer unit of an element, such as one of an RNC's ICSUs. */
export interface ComputerUnit {
  type: string;
  series: Series[];
}

/** All that was measured on one element, from however many tables. */
export interface MeasuredElement extends NetworkElement {
  series: Series[];
  units: ComputerUnit[];
}

const UNIT_HEADER = /(?<![a-z])unit/i;
const UNIT_TYPE_HEADER = /unit[\s_-]*type|type[\s_-]*of[\s_-]*unit/i;
/** The owner of units whose table names none. */
const ONLY_OWNER = 'RNC';

/** Whether a table with this header has a row for each computer unit. */
export function isUnitTypeHeader(header: string): boolean {
  return UNIT_TYPE_HEADER.test(header);
}

/** With no type column, a unit's name, such as ICSU-3, tells the type. */
function unitTypeOf({ attributes }: NetworkElement): string | undefined {
  const headers = Object.keys(attributes).filter((header) => attributes[header] !== '');
  const header = headers.find(isUnitTypeHeader) ?? headers.find((each) => UNIT_HEADER.test(each));
  return header && attributes[header];
}

/** "ICSU", "icsu-3" and "ICSU (329)" are all of type ICSU, and "3290" is not of type 329. */
export function isOfType(unit: ComputerUnit, types: readonly string[]): boolean {
  const text = unit.type.toLowerCase();
  const words: string[] = text.match(/\p{L}+|\d+/gu) ?? [];
  return types.some((type) => type.toLowerCase() === text || type.toLowerCase() === words[0]);
}

export function seriesByElement(dataset: Dataset): Map<string, Series[]> {
  const grouped = new Map<string, Series[]>(dataset.elements.map(({ name }) => [name, []]));
  for (const series of dataset.series) grouped.get(series.element)?.push(series);
  return grouped;
}

/** The columns of a unit's row that are not about the unit itself, the likeliest name of its element first. */
function ownerColumns({ attributes }: NetworkElement): [header: string, value: string][] {
  const rank = ([header, value]: [string, string]): number =>
    (/rnc|element|\bne\b/i.test(header) ? 0 : 2) + (/^\d+$/.test(value) ? 1 : 0);
  return Object.entries(attributes)
    .filter(([header, value]) => value !== '' && !UNIT_HEADER.test(header))
    .sort((a, b) => rank(a) - rank(b));
}

/** Each unit's element, by whichever of its columns names one: the unit table may know an RNC by its id alone. */
function ownersOf(
  units: readonly NetworkElement[],
  elements: Map<string, MeasuredElement>,
): MeasuredElement[] {
  const known = [...elements.values()];
  const headers = [OWN_NAME, ...headersOf(known)];
  const table = { headers, rows: known.map((element) => headers.map((header) => textAt(element, header))) };
  const described = units.map((unit) => ({ name: '', attributes: Object.fromEntries(ownerColumns(unit)) }));
  const { rowsOf = [] } = (units.length > 0 && new KeyFinder(described, table).find()) || {};
  return units.map((unit, i) => {
    if (rowsOf[i]?.length === 1) return elements.get(rowsOf[i][0][0])!;
    const columns = ownerColumns(unit);
    if (columns.length === 0 && known.length === 1) return known[0];
    const name = columns[0]?.[1] ?? ONLY_OWNER;
    if (!elements.has(name))
      elements.set(name, { name, attributes: Object.fromEntries(columns), series: [], units: [] });
    return elements.get(name)!;
  });
}

/** Joins tables by element. A row that names a unit and has one of `unitColumns` goes under the unit's element. */
export function measuredElements(
  datasets: readonly Dataset[],
  unitColumns: ReadonlySet<string>,
): MeasuredElement[] {
  const elements = new Map<string, MeasuredElement>();
  const units: [NetworkElement, ComputerUnit][] = [];
  for (const dataset of datasets) {
    const seriesOf = seriesByElement(dataset);
    for (const element of dataset.elements) {
      const series = seriesOf.get(element.name)!;
      const type = series.some(({ kpi }) => unitColumns.has(kpi)) && unitTypeOf(element);
      if (type) units.push([element, { type, series }]);
      else
        elements.set(element.name, {
          ...element,
          attributes: { ...element.attributes, ...elements.get(element.name)?.attributes },
          series: [...(elements.get(element.name)?.series ?? []), ...series],
          units: [],
        });
    }
  }
  ownersOf(
    units.map(([element]) => element),
    elements,
  ).forEach((owner, i) => owner.units.push(units[i][1]));
  return [...elements.values()].sort((a, b) => compareText(a.name, b.name));
}
