import { HeadroomError } from '../common/errors.ts';
import { findName, nameAdvice } from '../common/names.ts';
import { compareText, counted, listed } from '../common/text.ts';
import {
  applyStatistic,
  Coverage,
  LEAST_COVERAGE,
  lifeSpan,
  type Aggregated,
  type Grouping,
  type Statistic,
} from './aggregate-rules.ts';
import type { Dataset, NetworkElement, Series } from './dataset.ts';
import { meaningOfSum } from './meaning.ts';

/** A child that stops this near the end is late with its data, not switched off. */
const LATE_STEPS = 2;

/** The attributes by which elements can be grouped. */
export function attributeNames(dataset: Dataset): string[] {
  return [...new Set(dataset.elements.flatMap((element) => Object.keys(element.attributes)))];
}

function findAttribute(dataset: Dataset, name: string): string {
  const names = attributeNames(dataset);
  const found = findName(names, name);
  if (found !== undefined) return found;
  const advice = names.length > 0 ? nameAdvice(names, name) : 'The data names no parents.';
  throw new HeadroomError('usage', `There is no column "${name}" to group elements by. ${advice}`);
}

/** A parent keeps the attributes that all its children share. */
function parentsOf(elements: NetworkElement[], attribute: string): NetworkElement[] {
  const shared = new Map<string, [string, string][]>();
  for (const { attributes } of elements) {
    const kept = shared.get(attributes[attribute]) ?? Object.entries(attributes);
    shared.set(
      attributes[attribute],
      kept.filter(([header, value]) => attributes[header] === value),
    );
  }
  return [...shared]
    .map(([name, entries]) => ({ name, attributes: Object.fromEntries(entries) }))
    .sort((a, b) => compareText(a.name, b.name));
}

/** A child counts from its first value to its last, so a new or closed cell is not a gap. */
function combine(children: Series[], rule: Statistic, onIncomplete: () => void): Float64Array {
  const { length } = children[0].values;
  const members = children.map(({ values }) => {
    const [first, last] = lifeSpan(values);
    const present = [...values].filter((value) => !Number.isNaN(value));
    const usual = present.length > 0 ? applyStatistic(present, { kind: 'mean' }) : 0;
    return { values, first, last: last + LATE_STEPS >= length - 1 ? length : last, usual };
  });
  return new Float64Array(length).map((_, i) => {
    const coverage = new Coverage();
    for (const { values, first, last, usual } of members) {
      if (i >= first && i <= last) coverage.add(values[i], usual);
    }
    if (coverage.share > 0 && coverage.share < 1) onIncomplete();
    return coverage.share < LEAST_COVERAGE ? NaN : coverage.result(rule);
  });
}

/** Where a child that reported has no weight, or all weigh nothing, the plain mean stands. */
function weighted(means: Float64Array, children: Series[], weights: (Series | undefined)[]): Float64Array {
  const totals = new Float64Array(means.length);
  const totalWeights = new Float64Array(means.length);
  children.forEach(({ values }, child) => {
    const own = weights[child]?.values;
    for (let i = 0; i < means.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const weight = own ? own[i] : NaN;
      totals[i] += weight * values[i];
      totalWeights[i] += weight >= 0 ? weight : NaN;
    }
  });
  return means.map((mean, i) =>
    totalWeights[i] > 0 && !Number.isNaN(mean) ? totals[i] / totalWeights[i] : mean,
  );
}

/** Combines elements into their parents. The KPIs in `averaged` take the mean, weighted by any KPI given for them. */
export function aggregateElements(
  dataset: Dataset,
  grouping: Grouping,
  averaged: ReadonlyMap<string, string | undefined> = new Map(),
): Aggregated {
  const attribute = findAttribute(dataset, grouping.attribute);
  const children = dataset.elements.filter((element) => Object.hasOwn(element.attributes, attribute));
  const parentOf = new Map(children.map((child) => [child.name, child.attributes[attribute]]));
  const elements = parentsOf(children, attribute);
  const families = new Map(elements.map(({ name }) => [name, dataset.kpis.map((): Series[] => [])]));
  for (const series of dataset.series) {
    const parent = parentOf.get(series.element);
    if (parent !== undefined) families.get(parent)![dataset.kpis.indexOf(series.kpi)].push(series);
  }
  let incomplete = 0;
  const toParent = (element: string, family: Series[]): Series => {
    const { kpi, meaning } = family[0];
    const rule: Statistic = averaged.has(kpi) ? { kind: 'mean' } : grouping.rule;
    const plain = combine(family, rule, () => incomplete++);
    const weights = families.get(element)![dataset.kpis.indexOf(averaged.get(kpi) ?? '')];
    const weightOf = new Map(weights?.map((series) => [series.element, series]));
    const values = weights
      ? weighted(
          plain,
          family,
          family.map((child) => weightOf.get(child.element)),
        )
      : plain;
    return { ...family[0], element, values, meaning: rule.kind === 'sum' ? meaningOfSum(meaning) : meaning };
  };
  const series = [...families].flatMap(([name, byKpi]) =>
    byKpi.filter((family) => family.length > 0).map((family) => toParent(name, family)),
  );
  const orphans = dataset.elements.map(({ name }) => name).filter((name) => !parentOf.has(name));
  const notes = [
    orphans.length > 0 && `Left out, with no ${attribute}: ${listed(orphans)}.`,
    incomplete > 0 &&
      `Some elements are missing from ${counted(incomplete, 'value')} by ${attribute}. With under ` +
        `${LEAST_COVERAGE * 100}% of them the value was left out; otherwise a sum was scaled up.`,
  ].filter((note) => note !== false);
  return { dataset: { ...dataset, elements, elementHeader: attribute, series }, notes };
}
