import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import type { Dataset } from '../series/dataset.ts';
import { belongsTo } from '../series/select.ts';
import { DAY, HOUR, stepLength, timeAt, type Step, type Time } from '../series/time.ts';
import { columnBinder, columnsOf } from './column-binding.ts';
import { columnKpi, compilePack, unitColumnsOf, type Input, type Kpi } from './compile.ts';
import { findColumns } from './find-column.ts';
import { leavesOf } from './formula.ts';
import type { ColumnMapping, Pack } from './kpi.ts';
import { hasLimit, ruleLookup, type LimitRule } from './limits.ts';
import { isOfType, measuredElements, type MeasuredElement } from './network.ts';
import { PACKS } from './packs/index.ts';
import { findRncStep, limitsOfStep, STEP_LIMITS, type RncProperties, type RncStep } from './rnc-steps.ts';

/** The planner's formulas and limits. */
export interface KpiSetup {
  pack: Pack;
  mappings?: readonly ColumnMapping[];
  /** A rule's `kpi` may be a KPI's id or name, or any column. */
  limits?: readonly LimitRule[];
  rncSteps?: readonly RncStep[];
  rncProperties?: readonly RncProperties[];
  /** T, where a row covers less than the step: a daily export of the busy hour has 3600. */
  periodSeconds?: number;
}

export interface PreparedElement extends MeasuredElement {
  /** The widest first. */
  limits: LimitRule[];
  rncType?: string;
}

/** What is the same for every element. Plain data. */
export interface KpiModel {
  kpis: Kpi[];
  periodSeconds?: number;
  rncSteps: readonly RncStep[];
  /** The step of the first table. */
  step: Step;
  /** The moment just after the last period of the first table. */
  dataEnd: Time;
}

export interface PreparedNetwork {
  model: KpiModel;
  elements: PreparedElement[];
  notes: string[];
}

/** The id of the KPI that a user means, or the header of a column, which is then a KPI as it stands. */
function matchKpi(pack: Pack, columns: readonly string[], name: string): string | undefined {
  const isAlike = (other?: string): boolean => other?.toLowerCase() === name.trim().toLowerCase();
  const kpi =
    pack.kpis.find(({ id }) => id === name) ??
    (columns.includes(name)
      ? undefined
      : pack.kpis.find(({ id, name: label }) => isAlike(id) || isAlike(label)));
  const found = findColumns(columns, { id: name });
  return kpi?.id ?? (found.length === 1 ? found[0] : undefined);
}

export function requireKpi(pack: Pack, columns: readonly string[], name: string): string {
  const id = matchKpi(pack, columns, name);
  if (id !== undefined) return id;
  const other = PACKS.find(({ kpis }) => kpis.some((kpi) => kpi.id === name));
  const advice = other
    ? `It belongs to the pack ${other.name}.`
    : `Choose from: ${listed([...pack.kpis.map((kpi) => kpi.id), ...columns], 40)}.`;
  throw new HeadroomError('usage', `There is no KPI "${name}". ${advice}`);
}

/** Says once what each set of KPIs lacks. */
function missingNotes(missing: Map<string, string[]>): string[] {
  const countersByKpis = new Map<string, string[]>();
  for (const [counter, kpis] of missing) {
    const key = kpis.join(', ');
    countersByKpis.set(key, [...(countersByKpis.get(key) ?? []), counter]);
  }
  return [...countersByKpis].map(
    ([kpis, counters]) => `The data has no ${counters.join(', ')}. Left out: ${kpis}.`,
  );
}

function rncLimits({ pack, rncSteps = [], rncProperties = [] }: KpiSetup): LimitRule[] {
  const ids = pack.kpis.map(({ id }) => id).filter((id) => Object.hasOwn(STEP_LIMITS, id));
  if (ids.length === 0) return [];
  const rules = rncProperties.flatMap((row) =>
    limitsOfStep(findRncStep(rncSteps, row), row.element, row.from),
  );
  return rules.filter(({ kpi }) => ids.includes(kpi!));
}

/** Why no element can have this KPI, if so. */
function obstacle(kpi: Kpi, elements: readonly PreparedElement[], period: number): string | undefined {
  if (kpi.aggregation === 'busy-hour-sum' && period > HOUR) return 'hourly or finer counters';
  const lacks = (input: Input): string | undefined => {
    if (
      input.kind === 'units' &&
      !elements.some(({ units }) => units.some((unit) => isOfType(unit, input.types)))
    ) {
      return `units of type ${input.types[0]}, in a table with a "Unit type" column`;
    }
    const lacksLimit = 'of' in input && !elements.some(({ limits }) => hasLimit(input.of, limits));
    return lacksLimit ? `a limit for ${input.of.id}` : undefined;
  };
  return [...new Set(leavesOf(kpi.tree).flatMap((input) => lacks(input) ?? []))].join(' and ') || undefined;
}

function unknownTargets(rules: readonly LimitRule[], elements: readonly MeasuredElement[]): string[] {
  const known = new Set(elements.flatMap(({ name, attributes }) => [name, ...Object.values(attributes)]));
  const unknown = [...new Set(rules.flatMap(({ target }) => (target && !known.has(target) ? target : [])))];
  return unknown.length > 0 ? [`Limits are set for ${listed(unknown)}, which the data does not have.`] : [];
}

/** Matches formulas and limits with the data. What cannot be computed is named in the notes; the rest still is. */
export function prepareNetwork(datasets: readonly Dataset[], setup: KpiSetup): PreparedNetwork {
  const { pack, periodSeconds, rncSteps = [] } = setup;
  const columns = columnsOf(datasets);
  const binder = columnBinder(datasets, pack, setup.mappings ?? []);
  const compiled = compilePack(pack, binder, ({ id, name }) => findColumns(columns, { id, name })[0]);
  const notes = [...binder.notes, ...missingNotes(compiled.missing)];

  const names = [...new Set(setup.limits?.flatMap(({ kpi }) => kpi ?? []))];
  const ids = new Map(names.map((name) => [name, matchKpi(pack, columns, name)]));
  const unmatched = names.filter((name) => ids.get(name) === undefined);
  if (unmatched.length > 0)
    notes.push(`Limits are set for ${listed(unmatched)}, which is neither a KPI nor a column.`);
  const ownRules = (setup.limits ?? []).flatMap((rule) =>
    rule.kpi === undefined
      ? rule
      : ids.get(rule.kpi) === undefined
        ? []
        : { ...rule, kpi: ids.get(rule.kpi) },
  );
  const plainColumns = columns.filter(
    (column) => [...ids.values()].includes(column) && !pack.kpis.some(({ id }) => id === column),
  );
  const unitOf = (column: string): string | undefined =>
    datasets.flatMap(({ series }) => series.find(({ kpi }) => kpi === column) ?? [])[0]?.unit;
  const candidates = [
    ...compiled.kpis,
    ...plainColumns.map((column) => columnKpi(column, { unit: unitOf(column) })),
  ];

  const rules = [...rncLimits(setup), ...ownRules];
  const elements = withLimits(
    measuredElements(datasets, unitColumnsOf(candidates)),
    rules,
    setup,
    candidates,
  );
  notes.push(...unknownTargets(rules, elements));

  const { step } = datasets[0].grid;
  const period = periodSeconds === undefined ? stepLength(step) : 1000 * periodSeconds;
  const kpis = candidates.filter((kpi) => {
    const needed = obstacle(kpi, elements, period);
    if (needed) notes.push(`Left out: ${kpi.id}, which needs ${needed}.`);
    return !needed;
  });
  if (
    period >= DAY &&
    periodSeconds === undefined &&
    kpis.some(({ tree }) => leavesOf(tree).some(({ kind }) => kind === 'period'))
  ) {
    notes.push(
      'Each row is taken to cover its whole step, so rates are means, not busy-hour values. If a row holds one busy hour, set the period to 3600 seconds.',
    );
  }
  const dataEnd = timeAt(datasets[0].grid, datasets[0].length);
  return { model: { kpis, periodSeconds, rncSteps, step, dataEnd }, elements, notes };
}

/** Keeps only the series that are read, since elements are copied to workers. */
function withLimits(
  elements: MeasuredElement[],
  rules: readonly LimitRule[],
  setup: KpiSetup,
  kpis: readonly Kpi[],
): PreparedElement[] {
  const rulesFor = ruleLookup(rules, ({ target }) => target);
  const propertiesFor = ruleLookup(setup.rncProperties ?? [], ({ element }) => element);
  const read = new Set(
    kpis.flatMap(({ tree }) => leavesOf(tree)).flatMap((input) => ('column' in input ? input.column : [])),
  );
  return elements.map((element) => ({
    ...element,
    series: element.series.filter(({ kpi }) => read.has(kpi)),
    limits: rulesFor(element),
    rncType: propertiesFor(element).findLast(({ from }) => from === undefined)?.type,
  }));
}

/** Narrows a network to some elements, or to the elements of some parents. An empty list means all. */
export function selectElements(network: PreparedNetwork, names: readonly string[] = []): PreparedNetwork {
  const unknown = names.find((name) => !network.elements.some((element) => belongsTo(element, name)));
  if (unknown !== undefined) {
    const known = listed(
      network.elements.map(({ name }) => name),
      10,
    );
    throw new HeadroomError('usage', `There is no element "${unknown}". Choose from: ${known}.`);
  }
  if (names.length === 0) return network;
  return {
    ...network,
    elements: network.elements.filter((element) => names.some((name) => belongsTo(element, name))),
  };
}
