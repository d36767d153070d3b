// Combines elements into their parents.
import { HeadroomError } from '../common/errors.ts';
import { memoised } from '../common/memoised.ts';
import { findName, nameAdvice } from '../common/names.ts';
import { compareText, counted, listed } from '../common/text.ts';
import { attributeOf, headersOf } from '../network/levels.ts';
import { bandwidthOf, parseBandwidth, propertyOf } from '../network/properties.ts';
import { combineChildren, hasStopped, type Child } from '../series/aggregate-elements.ts';
import { LEAST_COVERAGE, type Aggregated, type Grouping } from '../series/aggregate-rules.ts';
import type { Dataset, NetworkElement, Series } from '../series/dataset.ts';
import { meaningOfSum } from '../series/meaning.ts';
import { chooseRule, describeRollUp, type RollUpRule } from '../series/roll-up.ts';
import { unsummableKpis } from './counter-kpis.ts';
import { meaningsByKpi } from './meaning/meanings.ts';
import { seriesByElement } from './measured-elements.ts';
import { rollUpRules } from './roll-up-rules.ts';
import { placesOf, type Place } from './tiers.ts';

function findAttribute(elements: NetworkElement[], name: string): string {
  const names = headersOf(elements);
  const found = findName(names, name);
  if (found !== undefined) return found;
  const advice = names.length > 0 ? nameAdvice(names, name) : 'The data names no parents.';
  throw new HeadroomError('usage', `There is no column "${name}" to group elements by. ${advice}`);
}

function widthOf(carriers: readonly NetworkElement[]): [header: string, text: string][] {
  const mhz = Number(carriers.reduce((sum, carrier) => sum + (bandwidthOf(carrier) ?? NaN), 0).toFixed(3));
  const header = Object.keys(carriers[0].attributes).find((each) => propertyOf(each) === 'bandwidth');
  if (!header || !mhz) return [];
  return [[header, parseBandwidth(`${mhz}`, header) === mhz ? `${mhz}` : `${mhz} MHz`]];
}

/** It has its own attributes if it is itself measured, those that all its cells share, and their whole bandwidth. */
function parentOf(
  name: string,
  attribute: string,
  family: readonly NetworkElement[],
  places: ReadonlyMap<string, Place>,
): NetworkElement {
  const leaves = family.filter((child) => !places.get(child.name)!.isParent);
  const cells = leaves.length > 0 ? leaves : family;
  const itself = family.find((child) => child.name === name && !cells.includes(child));
  const shared = Object.entries(cells[0].attributes).filter(
    ([header, value]) =>
      propertyOf(header) !== 'bandwidth' &&
      header !== places.get(cells[0].name)!.header &&
      cells.every(({ attributes }) => attributes[header] === value),
  );
  const known = Object.fromEntries([...shared, ...widthOf(cells)]);
  const details = (itself ?? cells[0]).details?.filter((header) => header !== attribute);
  return {
    name,
    attributes: { ...itself?.attributes, ...known, [attribute]: name },
    ...(details && { details }),
  };
}

interface Report {
  incomplete: number;
  /** By how they were averaged. */
  averaged: Map<string, Set<string>>;
  /** Elements that lack a weight which their siblings have. */
  unweighed: Set<string>;
}

/** Gives the series that a parent has from its children's in `dataset`. */
function combinerOf(
  dataset: Dataset,
  { rule: stated }: Grouping,
  report: Report,
): (parent: string, children: readonly NetworkElement[], kpis: readonly string[]) => Series[] {
  const seriesOf = seriesByElement(dataset);
  const meanings = meaningsByKpi(dataset);
  const offered = {
    kpis: dataset.kpis,
    series: [...new Map(dataset.series.map((one) => [one.kpi, one])).values()],
  };
  const rulesOf = memoised((kpi: string) => rollUpRules(kpi, meanings.get(kpi)!, offered));
  return (parent, children, kpis) => {
    const members = children.map((element) => ({
      element,
      series: new Map(seriesOf.get(element.name)?.map((one) => [one.kpi, one])),
    }));
    const weightOf = ({ element, series }: (typeof members)[number], { by }: RollUpRule): Child['weight'] =>
      by === 'bandwidth' ? bandwidthOf(element) : by && series.get(by.kpi);
    return kpis.flatMap((kpi) => {
      const family = members.filter(({ series }) => series.has(kpi));
      if (family.length === 0) return [];
      const rule =
        stated.kind === 'sum'
          ? chooseRule(rulesOf(kpi), family, (member, each) => weightOf(member, each) !== undefined)
          : undefined;
      const own = family.map((member) => ({
        series: member.series.get(kpi)!,
        weight: rule && weightOf(member, rule),
      }));
      if (rule && rule.kind !== 'sum') {
        const how = describeRollUp(rule);
        report.averaged.set(how, (report.averaged.get(how) ?? new Set()).add(kpi));
        for (const { series, weight } of own)
          if (rule.by && weight === undefined) report.unweighed.add(series.element);
      }
      const values = combineChildren(own, rule?.kind ?? stated, () => report.incomplete++);
      const { grid, unit, meaning } = own[0].series;
      return {
        element: parent,
        kpi,
        grid,
        unit,
        values,
        meaning: rule?.kind === 'sum' ? meaningOfSum(meaning) : meaning,
      };
    });
  };
}

/**
 * Under `sum`, each KPI follows its own roll-up. Elements of a level that has no such parent, as sites have no
 * sector, stay as they are. `network` holds the elements of every table of the run.
 */
export function groupElements(dataset: Dataset, grouping: Grouping, network = dataset.elements): Aggregated {
  const attribute = findAttribute(network, grouping.attribute);
  const places = placesOf(network);
  const families = new Map<string, NetworkElement[]>();
  const groupedTiers = new Set<string>();
  for (const element of network) {
    const name = attributeOf(element, attribute);
    if (name === undefined) continue;
    (families.get(name) ?? families.set(name, []).get(name)!).push(element);
    groupedTiers.add(places.get(element.name)!.tier);
  }
  const present = new Set(dataset.elements.map(({ name }) => name));
  const loose = network.filter((one) => present.has(one.name) && attributeOf(one, attribute) === undefined);
  const staysApart = ({ name }: NetworkElement): boolean =>
    !groupedTiers.has(places.get(name)!.tier) && !families.has(name);
  const [kept, orphans] = [loose.filter(staysApart), loose.filter((one) => !staysApart(one))];

  const report: Report = { incomplete: 0, averaged: new Map(), unweighed: new Set() };
  const computed = grouping.rule.kind === 'sum' ? unsummableKpis(dataset, [...families.values()]) : undefined;
  const combine = combinerOf(dataset, grouping, report);
  const combineComputed = computed && combinerOf(computed.dataset, grouping, report);
  const seriesOf = seriesByElement(dataset);
  const members = [
    ...[...families]
      .filter(([, family]) => family.some(({ name }) => present.has(name)))
      .map(([name, family]) => ({
        element: parentOf(name, attribute, family, places),
        series: [
          ...combine(name, family, dataset.kpis),
          ...(combineComputed?.(name, family, computed!.kpis) ?? []),
        ],
      })),
    ...kept.map((element) => ({ element, series: seriesOf.get(element.name)! })),
  ].sort((a, b) => compareText(a.element.name, b.element.name));

  const namesOf = (elements: NetworkElement[]): string => listed(elements.map(({ name }) => name));
  const isSilent = ({ name }: NetworkElement): boolean => seriesOf.get(name)?.every(hasStopped) ?? false;
  const stopped = [...families.values()].flatMap((family) => {
    const own = family.filter(({ name }) => present.has(name));
    return own.every(isSilent) ? [] : own.filter(isSilent);
  });
  const notes = [
    stopped.length > 0 &&
      `These stop before the data ends, and from then on their ${attribute} is its other elements alone: ${namesOf(stopped)}.`,
    orphans.length > 0 && `Left out, with no ${attribute}: ${namesOf(orphans)}.`,
    report.unweighed.size > 0 &&
      `With no weight of their own, these count as the mean of their ${attribute}'s others: ${listed([...report.unweighed])}.`,
    report.incomplete > 0 &&
      `Some elements are missing from ${counted(report.incomplete, 'value')} by ${attribute}. With under ` +
        `${LEAST_COVERAGE * 100}% of them the value was left out; otherwise a sum was scaled up.`,
  ];
  const rules = [
    ...[...report.averaged].map(([how, kpis]) => `Over elements, ${listed([...kpis])}: ${how}.`),
    kept.length > 0 && `Kept as they are, since their level has no ${attribute}: ${namesOf(kept)}.`,
    computed !== undefined &&
      `Computed for each element and then combined, since their counters do not add up: ${listed(computed.kpis)}.`,
  ];
  return {
    dataset: {
      ...dataset,
      elements: members.map(({ element }) => element),
      elementHeader: kept.length < members.length ? attribute : dataset.elementHeader,
      kpis: [...dataset.kpis, ...(computed?.kpis ?? [])],
      series: members.flatMap(({ series }) => series),
    },
    notes: notes.filter((note) => note !== false),
    rules: rules.filter((rule) => rule !== false),
  };
}
