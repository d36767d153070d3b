import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import { Coverage, LEAST_COVERAGE, statisticOfWhole, type Statistic } from './aggregate-rules.ts';
import type { Series } from './dataset.ts';
import { ruleOverTime } from './meaning.ts';
import { HOUR, stepLength, type Grid } from './time.ts';

function stepsInHour({ step }: Grid): number {
  const steps = HOUR / stepLength(step);
  if (Number.isInteger(steps)) return steps;
  throw new HeadroomError(
    'usage',
    `A busy hour needs hourly or finer data, but the step is ${counted(step.count, step.unit)}. Use max instead.`,
  );
}

function hourValue(values: Float64Array, start: number, steps: number, rule: Statistic): number {
  if (steps === 1) return values[start] ?? NaN;
  const whole = statisticOfWhole(values, start, start + steps, rule);
  if (!Number.isNaN(whole)) return whole;
  const coverage = new Coverage();
  for (let i = start; i < start + steps; i++) coverage.add(values[i] ?? NaN, 1);
  return coverage.share < LEAST_COVERAGE ? NaN : coverage.result(rule);
}

/** The index at which the highest or lowest clock hour of each period begins; the earliest, if several tie. */
export function busyHours(series: Series, bounds: readonly number[], isLowest = false): Float64Array {
  const steps = stepsInHour(series.grid);
  const rule = { kind: ruleOverTime(series.meaning) };
  const { values } = series;
  return new Float64Array(bounds.length - 1).map((_, period) => {
    let busiest = NaN;
    let peak = -Infinity;
    for (let start = bounds[period]; start < bounds[period + 1]; start += steps) {
      const value = (isLowest ? -1 : 1) * hourValue(values, start, steps, rule);
      if (!(value > peak)) continue;
      busiest = start;
      peak = value;
    }
    return busiest;
  });
}

/** The series' value in each of the hours that begin at the given indices. */
export function valuesAtHours(series: Series, hours: Float64Array): Float64Array {
  const steps = stepsInHour(series.grid);
  const rule = { kind: ruleOverTime(series.meaning) };
  const { values } = series;
  return hours.map((start) => (Number.isNaN(start) ? NaN : hourValue(values, start, steps, rule)));
}
