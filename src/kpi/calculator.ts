import { HeadroomError } from '../common/errors.ts';
import { memoised } from '../common/memoised.ts';
import type { AggregationRule, Period, Statistic } from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';
import type { Series } from '../series/dataset.ts';
import { isIdleAtZero } from '../series/meaning.ts';
import { orSkip } from '../series/skip.ts';
import { HOUR, stepLength, type Grid } from '../series/time.ts';
import { implausibility } from './binding/source.ts';
import { definedOnly, evaluate } from './evaluate.ts';
import { fillFormula, valuesOn, type FilledFormula } from './inputs.ts';
import type { Kpi } from './kpi.ts';
import { limitOf } from './limits.ts';
import type { KpiModel, PreparedElement } from './prepare-network.ts';
import { dividesByCounter, ofMeans } from './ratio-of-sums.ts';

/** With no rule, each KPI follows its own aggregation. */
export interface KpiPeriod {
  period: Period;
  rule?: AggregationRule;
}

/** Gives a KPI of one element, at the data's step or a longer one. Throws an `input` error if it has no values. */
type Calculator = (kpi: Kpi, period?: KpiPeriod) => Series;

type Values = Pick<Series, 'grid' | 'values'>;

const MEAN: Statistic = { kind: 'mean' };

/** Aggregates equally long columns in one go, so that they stay on one grid. Columns are named by their index. */
function aggregated(columns: Values[], period: Period, rule: AggregationRule): Values[] {
  const series = columns.map(({ grid, values }, i) => ({ element: '', kpi: String(i), grid, values }));
  const [{ grid, values }] = series;
  const table = { grid, length: values.length, elements: [], kpis: series.map(({ kpi }) => kpi), series };
  const result = aggregateTime(table, period, () => rule).dataset.series;
  if (result.length === series.length) return result;
  throw new HeadroomError('input', `It has no value for any ${period}.`);
}

/** An hour in which nobody used the element is not its worst. A period that was all idle stays zero. */
function lowestInUse({ grid, values }: Values, period: Period): Values {
  const inUse = values.map((value) => (value === 0 ? Number.MAX_VALUE : value));
  const [lowest] = aggregated([{ grid, values: inUse }], period, { kind: 'min' });
  return {
    grid: lowest.grid,
    values: lowest.values.map((value) => (value === Number.MAX_VALUE ? 0 : value)),
  };
}

function valuesOf({ grid, length, tree }: FilledFormula): Values {
  return { grid, values: definedOnly(evaluate(tree, length, (values) => values)) };
}

/** One element's faulty counters must not be ranked. A very low value may be true: it is what congestion looks like. */
function checkPlausible({ range, unit }: Kpi, { values }: Values): void {
  const reason =
    range && isAnyBeyond(values, range[1]) && implausibility(values, { range: [0, range[1]], unit });
  if (reason) throw new HeadroomError('input', `It ${reason}.`);
}

function isAnyBeyond(values: Float64Array, highest: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] < 0 || values[i] > highest) return true;
  return false;
}

function isWithinHour(grid: Grid): boolean {
  return stepLength(grid.step) < HOUR;
}

export function calculatorFor(model: KpiModel, element: PreparedElement): Calculator {
  const filled = memoised((kpi: Kpi) => fillFormula(kpi, element, model.periodSeconds));
  const native = memoised((kpi: Kpi) => {
    const own = valuesOf(filled(kpi));
    checkPlausible(kpi, own);
    return own;
  });
  const hourly = memoised((kpi: Kpi): Values => {
    if (!isWithinHour(native(kpi).grid)) return native(kpi);
    return kpi.aggregation === 'busy-hour-sum' ? by(kpi, 'hour', { kind: 'sum' }) : mean(kpi, 'hour');
  });

  function by(kpi: Kpi, period: Period, rule: Statistic): Values {
    return aggregated([native(kpi)], period, rule)[0];
  }

  function mean(kpi: Kpi, period: Period): Values {
    const isRatio = kpi.aggregation === 'ratio' || dividesByCounter(kpi.tree);
    return isRatio ? valuesOf(ofMeans(filled(kpi), period)) : by(kpi, period, MEAN);
  }

  /** The leader's hours; undefined if this element cannot have that KPI, as a fill factor with no limits. */
  function leadingHours(id: string | undefined, own: Values): Values | undefined {
    const leader = model.kpis.find((kpi) => kpi.id === id);
    if (!leader || stepLength(own.grid.step) !== HOUR) return undefined;
    const { grid, values } = own;
    return orSkip(() => ({
      grid,
      values: valuesOn({ ...hourly(leader), kpi: leader.id }, grid, values.length),
    }));
  }

  function atBusyHour(kpi: Kpi, period: Period, leaderId: string | undefined): Values {
    const own = hourly(kpi);
    const leader = leadingHours(leaderId, own);
    if (leader) return aggregated([own, leader], period, { kind: 'busy-hour', kpi: '1' })[0];
    if (limitOf(kpi, element.limits).direction === 'above')
      return aggregated([own], period, { kind: 'max' })[0];
    return isIdleAtZero(kpi.id, kpi.meaning)
      ? lowestInUse(own, period)
      : aggregated([own], period, { kind: 'min' })[0];
  }

  function byOwnRule(kpi: Kpi, period: Period): Values {
    const { aggregation = 'busy-hour' } = kpi;
    if (aggregation === 'busy-hour' || aggregation === 'busy-hour-sum')
      return atBusyHour(kpi, period, kpi.busyHourOf);
    return aggregation === 'ratio' || aggregation === 'mean'
      ? mean(kpi, period)
      : by(kpi, period, { kind: aggregation });
  }

  function over(kpi: Kpi, request?: KpiPeriod): Values {
    if (kpi.aggregation === 'busy-hour-sum' && stepLength(native(kpi).grid.step) <= HOUR) {
      return byOwnRule(kpi, !request || request.period === 'hour' ? 'day' : request.period);
    }
    if (!request) return native(kpi);
    const { period, rule } = request;
    if (stepLength(native(kpi).grid.step) >= stepLength({ unit: period, count: 1 })) return native(kpi);
    if (!rule) return byOwnRule(kpi, period);
    if (rule.kind === 'busy-hour') return atBusyHour(kpi, period, rule.kpi);
    if (rule.kind === 'mean') return mean(kpi, period);
    if (rule.kind !== 'sum' || isCount(kpi)) return by(kpi, period, rule);
    // Rates, ratios and peaks do not add up: each is what the period's summed counters give.
    return kpi.aggregation === 'max' || kpi.aggregation === 'min'
      ? byOwnRule(kpi, period)
      : mean(kpi, period);
  }

  return (kpi, period) => {
    const { grid, values } = over(kpi, period);
    if (values.every(Number.isNaN))
      throw new HeadroomError('input', 'Its formula gives no value at any time.');
    return { element: element.name, kpi: kpi.id, unit: kpi.unit, meaning: kpi.meaning, grid, values };
  };
}

function isCount(kpi: Kpi): boolean {
  return (
    kpi.aggregation === 'sum' || (!kpi.unit && kpi.aggregation !== 'ratio' && !dividesByCounter(kpi.tree))
  );
}
