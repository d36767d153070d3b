import { mean } from '../numeric/descriptive.ts';
import { badSide, includesThreshold, weightOf, type Rule } from './rules.ts';

export interface StepScores {
  /** The weighted share of rules broken at each step, of those whose KPI the sector has. */
  scores: Float64Array;
  /** The same with soft edges: a value at a threshold counts half, and one far from it as nearly 0 or 1. */
  nearness: Float64Array;
  /** For each rule, the share of the last day's steps at which it was broken. */
  brokenNow: number[];
}

/** The width of a soft edge, in spreads of the KPI across the network. */
const SOFTNESS = 0.25;

/** `series` and `spreads` are in the order of the rules. */
export function scoreSteps(
  rules: readonly Rule[],
  series: readonly Float64Array[],
  spreads: readonly number[],
  stepsPerDay: number,
): StepScores {
  const steps = series[0].length;
  const scores = new Float64Array(steps);
  const nearness = new Float64Array(steps);
  const weights = new Float64Array(steps);
  const brokenNow = rules.map((rule, index) => {
    const [side, weight, inclusive] = [badSide(rule), weightOf(rule), includesThreshold(rule)];
    const values = series[index];
    const edge = SOFTNESS * spreads[index];
    let broken = 0;
    for (let step = 0; step < steps; step++) {
      const excess = side * (values[step] - rule.threshold);
      if (Number.isNaN(excess)) continue;
      weights[step] += weight;
      nearness[step] += (weight * (1 + excess / (edge + Math.abs(excess)))) / 2;
      if (excess < 0 || (excess === 0 && !inclusive)) continue;
      scores[step] += weight;
      if (step >= steps - stepsPerDay) broken++;
    }
    return broken / stepsPerDay;
  });
  for (let step = 0; step < steps; step++) {
    scores[step] /= weights[step] || 1;
    nearness[step] /= weights[step] || 1;
  }
  return { scores, nearness, brokenNow };
}

export function dailyMeans(values: Float64Array, stepsPerDay: number): Float64Array {
  return new Float64Array(values.length / stepsPerDay).map((_, day) =>
    mean(values.subarray(day * stepsPerDay, (day + 1) * stepsPerDay)),
  );
}
