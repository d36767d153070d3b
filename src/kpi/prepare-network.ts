import { warning } from '../common/text.ts';
import { rowLookup, withTargetName } from '../network/targets.ts';
import type { Dataset } from '../series/dataset.ts';
import { DAY, HOUR, stepLength, timeAt, type Step, type Time } from '../series/time.ts';
import { columnBinder, columnsOf } from './binding/binder.ts';
import { waiverNotes, waiversFor } from './binding/older-radio.ts';
import type { Doubt } from './binding/source.ts';
import { ruleOfElement, withColumnValues } from './column-limits.ts';
import { compilePack, unitColumnsOf } from './compile.ts';
import { rollUpsOf, type KpiRollUp } from './element-weights.ts';
import { findColumns } from './find-column.ts';
import { leavesOf } from './formula.ts';
import { hasCountersFor } from './inputs.ts';
import type { Input, Kpi } from './kpi.ts';
import { hasLimit, type ElementRule, type LimitRule } from './limits.ts';
import { kpiNames, type KpiNames } from './match-kpi.ts';
import { isOfType, measuredElements, type MeasuredElement } from './measured-elements.ts';
import { ownKpis, withColumnRules } from './own-kpis.ts';
import { labelOf, type CapacityStep, type ColumnMapping, type Pack } from './pack.ts';
import { findStep, limitsOfStep, smallestFirst, type InstalledStep } from './steps.ts';
import { placesOf } from './tiers.ts';

/** The planner's formulas and limits. */
export interface KpiSetup {
  pack: Pack;
  mappings?: readonly ColumnMapping[];
  /** A rule's `kpi` may be a KPI's id or name, or any column. */
  limits?: readonly LimitRule[];
  /** Columns to be KPIs as they stand, even with no limit. Each replaces a KPI of the pack that has its id. */
  columns?: readonly string[];
  /** KPIs as the planner typed them, in any spelling. One that is unknown is a usage error. */
  asked?: readonly string[];
  /** Whether an asked name that is a column becomes a KPI as it stands. */
  forecastsAsked?: boolean;
  /** Which step of the pack's equipment each element has. */
  installed?: readonly InstalledStep[];
  /** T, where a row covers less than the step: a daily export of the busy hour has 3600. */
  periodSeconds?: number;
}

export interface PreparedElement extends MeasuredElement {
  /** The widest first. */
  limits: ElementRule[];
  /** The one that is installed today. */
  step?: CapacityStep;
  /** The header of the level at which it is measured. */
  level?: string;
  /** The ids of the KPIs that only other levels have. */
  foreignKpis?: readonly string[];
}

/** What is the same for every element. Plain data. */
export interface KpiModel {
  kpis: Kpi[];
  /** The ids of those that are a plain column, and none of the pack's. */
  columns: string[];
  /** By KPI id, how elements combine into totals. */
  rollUps: Record<string, KpiRollUp>;
  /** Of the columns that a later table has at a step of its own. */
  columnSteps: Record<string, Step>;
  periodSeconds?: number;
  /** Of the pack's equipment, the smallest first. */
  steps: readonly CapacityStep[];
  /** See `Pack.fill`. */
  fill?: string;
  /** The step of the first table. */
  step: Step;
  dataStart: Time;
  /** The moment just after the last period of the first table. */
  dataEnd: Time;
}

export interface PreparedNetwork {
  model: KpiModel;
  elements: PreparedElement[];
  /** They begin with warnings, such as one for each doubt. */
  notes: string[];
  doubts: Doubt[];
  /** KPIs whose counters are there, but which lack something else, such as a limit or a table of units. */
  unready: Kpi[];
  /** The ids of all the pack's KPIs that this data cannot give. */
  lacking: string[];
  names: KpiNames;
  /** The planner's rows, with one spelling for each KPI and target. */
  limits: LimitRule[];
  /** The ids in `model.kpis` of the KPIs that were asked for, each once. Absent if none was asked for. */
  asked?: string[];
}

export function warningOf({ text }: Doubt): string {
  return warning(text);
}

function vendorNotes(kpis: readonly Kpi[]): string[] {
  const labels = new Map<string, Set<string>>();
  for (const kpi of kpis) {
    for (const { vendor, isUnchecked } of kpi.used ?? []) {
      const source = `${vendor} counters${isUnchecked ? ', by an unchecked formula' : ''}`;
      if (vendor) labels.set(source, (labels.get(source) ?? new Set()).add(labelOf(kpi)));
    }
  }
  return [...labels].map(([source, names]) => `Computed from ${source}: ${[...names].join(', ')}.`);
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

function installedLimits({ pack: { equipment, kpis }, installed = [] }: KpiSetup): LimitRule[] {
  if (!equipment) return [];
  const rules = installed.flatMap((row) => limitsOfStep(findStep(equipment, row), row.element, row.from));
  return rules.filter(({ kpi }) => kpis.some(({ id }) => id === kpi));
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

/** Matches formulas and limits with the data. What cannot be computed is named in the notes; the rest still is. */
export function prepareNetwork(datasets: readonly Dataset[], setup: KpiSetup): PreparedNetwork {
  const { pack, periodSeconds } = setup;
  const columns = columnsOf(datasets);
  const binder = columnBinder(datasets, pack, setup.mappings ?? []);
  const compiled = compilePack(pack, binder, ({ id, name }) => findColumns(columns, { id, name })[0]);
  const notes = [
    ...binder.doubts.map(warningOf),
    ...vendorNotes(compiled.kpis),
    ...binder.idleMappings(),
    ...binder.notes,
    ...missingNotes(compiled.missing),
  ];
  if (compiled.unfound.length > 0) notes.push(`The data does not give: ${compiled.unfound.join(', ')}.`);

  const names = kpiNames(pack.kpis, compiled.kpis, columns);
  const given = withColumnValues(setup.limits ?? [], datasets, pack, names);
  const own = ownKpis(datasets, { ...setup, limits: given.rules }, names);
  const plain = own.columnKpis.map(({ id }) => id);
  const candidates = [...compiled.kpis.filter(({ id }) => !plain.includes(id)), ...own.columnKpis];
  const measured = measuredElements(datasets, unitColumnsOf(candidates));
  const [installed, limits] = [installedLimits(setup), own.rules].map((rows) =>
    rows.map((rule) => withTargetName(measured, rule)),
  );
  const rules = withColumnRules([...installed, ...limits], own.columnKpis);
  const rollUps = rollUpsOf(candidates, compiled.kpis, datasets, measured);
  const weights = Object.values(rollUps).flatMap(({ weight }) => weight ?? []);
  const elements = withLevels(withLimits(measured, rules, setup, [...candidates, ...weights]), candidates);
  notes.unshift(...waiverNotes(elements, candidates));
  notes.push(...given.notes, ...own.notes);

  const { step, start: dataStart } = datasets[0].grid;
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
  const steps = pack.equipment ? smallestFirst(pack.equipment) : [];
  const columnSteps = Object.fromEntries(
    datasets.slice(1).flatMap((table) => table.kpis.map((kpi) => [kpi, table.grid.step])),
  );
  const model = {
    kpis,
    columns: plain,
    rollUps,
    columnSteps,
    periodSeconds,
    steps,
    fill: pack.fill,
    step,
    dataStart,
    dataEnd,
  };
  const isGiven = (id: string): boolean => kpis.some((kpi) => kpi.id === id);
  return {
    model,
    elements,
    notes,
    doubts: binder.doubts,
    unready: candidates.filter((kpi) => !kpis.includes(kpi)),
    lacking: pack.kpis.map(({ id }) => id).filter((id) => !isGiven(id)),
    names,
    limits,
    asked: own.asked?.filter(isGiven),
  };
}

function withLevels(elements: PreparedElement[], kpis: readonly Kpi[]): PreparedElement[] {
  const places = placesOf(elements);
  const foreign = new Map([...places.values()].map(({ tier }): [string, string[]] => [tier, []]));
  for (const kpi of foreign.size > 1 ? kpis : []) {
    const tiers = new Set(
      elements.filter((one) => hasCountersFor(kpi, one)).map(({ name }) => places.get(name)!.tier),
    );
    for (const [tier, ids] of foreign) if (tiers.size > 0 && !tiers.has(tier)) ids.push(kpi.id);
  }
  return elements.map((element) => {
    const { header, tier } = places.get(element.name)!;
    return { ...element, level: header, foreignKpis: foreign.get(tier) };
  });
}

/** Keeps only the series that are read, since elements are copied to workers. */
function withLimits(
  elements: MeasuredElement[],
  rules: readonly LimitRule[],
  setup: KpiSetup,
  kpis: readonly Kpi[],
): PreparedElement[] {
  const rulesFor = rowLookup(elements, rules, ({ target }) => target);
  const hasColumns = rules.some(({ ownLimits }) => ownLimits);
  const { equipment } = setup.pack;
  const installedIn = rowLookup(elements, setup.installed ?? [], ({ element }) => element);
  const stepOf = (element: MeasuredElement): CapacityStep | undefined => {
    const row = installedIn(element).findLast(({ from }) => from === undefined);
    return equipment && row && findStep(equipment, row);
  };
  const read = new Set(
    kpis.flatMap(({ tree }) => leavesOf(tree)).flatMap((input) => ('column' in input ? input.column : [])),
  );
  return elements.map((element) => ({
    ...element,
    series: element.series.filter(({ kpi }) => read.has(kpi)),
    limits: [
      ...waiversFor(element, kpis),
      ...(hasColumns
        ? rulesFor(element).flatMap((rule) => ruleOfElement(rule, element.name))
        : rulesFor(element)),
    ],
    step: stepOf(element),
  }));
}
