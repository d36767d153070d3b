import { counted, formatNumber } from '../common/text.ts';
import { adjustedCheck } from '../forecast/adjusted.ts';
import { mergeChecks } from '../forecast/checks.ts';
import type { Forecaster } from '../forecast/element/forecaster.ts';
import type { Futures } from '../forecast/futures.ts';
import { isOfLevel } from '../kpi/inputs.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { levelsOver, limitAt, limitForLevel, limitOf, thresholdLevel, type Limit } from '../kpi/limits.ts';
import { labelOf } from '../kpi/pack.ts';
import { limitsReadBy } from '../kpi/parts.ts';
import type { KpiModel, PreparedElement } from '../kpi/prepare-network.ts';
import { finiteValues, maximum, sum } from '../numeric/descriptive.ts';
import { orSkip } from '../series/skip.ts';
import { DAY, formatTime, shiftGrid, stepLength, timeAt } from '../series/time.ts';
import {
  alreadyOver,
  currentLevel,
  describeExhaustion,
  exhaustionOf,
  lastingCeiling,
  overSince,
  type CrossingRule,
  type Exhaustion,
} from './exhaustion.ts';
import type { CapacityOptions } from './options.ts';
import type { Resource } from './resource.ts';
import { asSupported, isIdle, isSupported } from './supported.ts';

/** All that is needed to judge one element's resources. */
export interface Assessment {
  model: KpiModel;
  element: PreparedElement;
  options: CapacityOptions;
  forecaster: Forecaster;
}

export function exhaustionAt(
  futures: Futures,
  limit: Limit,
  kind: 'limit' | 'threshold',
  rule: CrossingRule,
): Exhaustion {
  const today = shiftGrid(futures.grid, futures.history.length - 1);
  const levels = levelsOver(limit, kind, today, 1 + futures.paths.length);
  return exhaustionOf(futures, { now: levels[0], ahead: levels.subarray(1) }, limit.direction, rule);
}

function limitNeeded(futures: Futures, limit: Limit, rule: CrossingRule): number | undefined {
  const ceiling = lastingCeiling(futures, rule);
  return Number.isNaN(ceiling) ? undefined : limitForLevel(ceiling, limit);
}

/** A pack's own limit, such as a processor's 100%, cannot be bought larger; a limit within a fill factor is shared. */
function hasOwnSize(kpi: Kpi, { kpis }: KpiModel): boolean {
  const isShared = kpis.some(
    (whole) => !whole.isTrigger && limitsReadBy(whole).some(({ id }) => id === kpi.id),
  );
  return kpi.limit === undefined && !isShared;
}

function warningsAbout(kpi: Kpi, { model, forecaster, options }: Assessment): string[] {
  return model.kpis.flatMap((reactive) => {
    const series = reactive.warnsAbout === kpi.id ? orSkip(() => forecaster.history(reactive)) : undefined;
    if (!series) return [];
    const { step } = series.grid;
    const steps = Math.max(1, Math.round((options.rule.of * DAY) / stepLength(step)));
    const recent = finiteValues(series.values.subarray(-steps));
    if (!(maximum(recent) > 0)) return [];
    const amount =
      reactive.aggregation === 'sum'
        ? formatNumber(sum(recent))
        : `up to ${formatNumber(maximum(recent))}${reactive.unit ?? ''}`;
    return `${labelOf(reactive)}: ${amount} in ${counted(steps * step.count, step.unit)}`;
  });
}

/** The planned changes of the KPI's limit, and of the limits that its formula reads. */
function upgradeNotes(kpi: Kpi, { element, model }: Assessment): string[] {
  const limited = [kpi, ...limitsReadBy(kpi)];
  const dates = limited.flatMap((each) => limitOf(each, element.limits).schedule.map(({ from }) => from));
  return [...new Set(dates)]
    .filter((from) => from >= model.dataEnd)
    .map((from) => `A new limit is planned from ${formatTime(from)}.`);
}

type Present = Omit<Resource, 'atThreshold' | 'atLimit' | 'scenarios' | 'checks' | 'notes'>;

function presentState(kpi: Kpi, past: Omit<Futures, 'paths'>, limit: Limit, assessment: Assessment): Present {
  const today = limitAt(limit, timeAt(past.grid, past.history.length - 1));
  const value = Number.isNaN(today) ? limit.schedule[0].value : today;
  return {
    element: assessment.element.name,
    level: assessment.element.level,
    kpi: kpi.id,
    label: labelOf(kpi),
    unit: kpi.unit,
    direction: limit.direction,
    isTrigger: kpi.isTrigger,
    limit: value,
    threshold: thresholdLevel(value, limit),
    current: currentLevel(past, limit.direction, assessment.options.rule),
    warnings: [...warningsAbout(kpi, assessment), ...(kpi.doubts ?? []).map((text) => text.slice(0, -1))],
  };
}

/** A reactive counter is nothing until it is too late, so it is not forecast, and is ranked only once it is over. */
function assessReactive(kpi: Kpi, limit: Limit, assessment: Assessment): Resource | undefined {
  const { grid, values: history } = assessment.forecaster.history(kpi);
  const { rule, scenarios } = assessment.options;
  const present = presentState(kpi, { grid, history }, limit, assessment);
  const since = overSince({ grid, history }, present.limit, limit.direction, rule);
  if (since === undefined) return undefined;
  const over = alreadyOver(since);
  const notes = [`A sign that ${kpi.warnsAbout} is overloaded. It is not forecast.`];
  return {
    ...present,
    threshold: present.limit,
    atThreshold: over,
    atLimit: over,
    scenarios: scenarios.map(() => over),
    checks: [],
    notes,
  };
}

function assessIdle(present: Present, { scenarios }: CapacityOptions): Resource {
  const lasts: Exhaustion = { status: 'not within the horizon', probability: 0 };
  return {
    ...present,
    atThreshold: lasts,
    atLimit: lasts,
    scenarios: scenarios.map(() => lasts),
    checks: [],
    notes: ['Hardly anybody uses this element, so a low value is not congestion. It is not forecast.'],
  };
}

/** Undefined if the KPI is not a resource of this element. Throws an `input` error if it cannot be forecast. */
export function assess(kpi: Kpi, assessment: Assessment): Resource | undefined {
  const { element, forecaster, options } = assessment;
  const limit = limitOf(kpi, element.limits);
  if (limit.schedule.length === 0 || !isOfLevel(kpi, element)) return undefined;
  if (kpi.warnsAbout) return assessReactive(kpi, limit, assessment);

  const outlook = forecaster.outlook(kpi, forecaster.adjustmentsIn());
  const crossingOf = (futures: Futures): Exhaustion =>
    asSupported(exhaustionAt(futures, limit, 'threshold', options.rule), outlook.checks);
  const atThreshold = crossingOf(outlook);
  if (atThreshold.early !== undefined && isIdle(kpi, assessment.model.kpis, forecaster)) {
    return assessIdle(presentState(kpi, outlook, limit, assessment), options);
  }
  const { adjustedBy, growth } = outlook;
  const without =
    adjustedBy.length > 0
      ? `Without that: ${describeExhaustion(crossingOf(forecaster.outlook(kpi, () => ({}))))}. `
      : '';
  const inScenario = (scenario: string): Exhaustion =>
    scenario === options.scenario
      ? atThreshold
      : crossingOf(forecaster.outlook(kpi, forecaster.adjustmentsIn(scenario)));

  return {
    ...presentState(kpi, outlook, limit, assessment),
    atThreshold,
    atLimit:
      // No future reaches the limit without passing the threshold.
      limit.threshold === 100 || (limit.threshold < 100 && atThreshold.probability === 0)
        ? atThreshold
        : asSupported(exhaustionAt(outlook, limit, 'limit', options.rule), outlook.checks),
    scenarios: options.scenarios.map(inScenario),
    orderBy:
      atThreshold.early === undefined || !isSupported(atThreshold, outlook.checks)
        ? undefined
        : atThreshold.early - options.leadDays * DAY,
    limitNeeded:
      limit.direction === 'above' && hasOwnSize(kpi, assessment.model)
        ? limitNeeded(outlook, limit, options.rule)
        : undefined,
    method: outlook.method,
    growth,
    checks: mergeChecks(outlook.checks, [adjustedCheck(adjustedBy, growth, without)]),
    notes: [...upgradeNotes(kpi, assessment), ...outlook.notes],
  };
}
