import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import { Coverage, LEAST_COVERAGE, type Statistic } from './aggregate-rules.ts';
import type { Series } from './dataset.ts';
import { HOUR, stepLength, type Grid } from './time.ts';

const PEAK_NAME = /max|peak|最大|峰值/i;
const LEVEL_NAME =
  /avg|average|mean|(?<![a-z])(rate|ratio)|util|load|throughput|thp|users|bps|bit\/s|dbm|erl|平均|率/i;

function stepsInHour({ step }: Grid): number {
  const steps = HOUR / stepLength(step);
  if (Number.isInteger(steps)) return steps;
  throw new HeadroomError(
    'usage',
    `A busy hour needs hourly or finer data, but the step is ${counted(step.count, step.unit)}. Use max instead.`,
  );
}

/** How the parts of an hour make up the hour: counts and volumes add up, levels do not. */
function ruleWithinHour({ kpi, unit }: Series): Statistic {
  if (PEAK_NAME.test(kpi)) return { kind: 'max' };
  return { kind: unit === '%' || LEVEL_NAME.test(kpi) ? 'mean' : 'sum' };
}

function hourValue(values: Float64Array, start: number, steps: number, rule: Statistic): number {
  if (steps === 1) return values[start] ?? NaN;
  const coverage = new Coverage();
  for (let i = start; i < start + steps; i++) coverage.add(values[i] ?? NaN, 1);
  return coverage.share < LEAST_COVERAGE ? NaN : coverage.result(rule);
}

/** The index at which the highest clock hour of each period begins; the earliest, if several tie. */
export function busyHours(series: Series, bounds: readonly number[]): Float64Array {
  const steps = stepsInHour(series.grid);
  const rule = ruleWithinHour(series);
  return new Float64Array(bounds.length - 1).map((_, period) => {
    let busiest = NaN;
    let peak = -Infinity;
    for (let start = bounds[period]; start < bounds[period + 1]; start += steps) {
      const value = hourValue(series.values, start, steps, rule);
      if (value > peak) [busiest, peak] = [start, value];
    }
    return busiest;
  });
}

/** The series' value in each of the hours that begin at the given indices. */
export function valuesAtHours(series: Series, hours: Float64Array): Float64Array {
  const steps = stepsInHour(series.grid);
  const rule = ruleWithinHour(series);
  return hours.map((start) => (Number.isNaN(start) ? NaN : hourValue(series.values, start, steps, rule)));
}
