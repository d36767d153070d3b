import { fitLine, mean } from '../../numeric/descriptive.ts';
import {
  centredMovingAverage,
  classicalDecomposition,
  removeSeason,
  type SeasonalForm,
} from '../../series/classical-decomposition.ts';
import type { LevelAndSlope } from './level-trend.ts';
import type { Smoothing } from './tuning.ts';

/** The states at the end of the first cycle, where smoothing begins. */
export interface Start extends LevelAndSlope {
  kind: 'textbook' | 'averaging';
  form: SeasonalForm;
  indices: Float64Array;
}

/** From a classical decomposition of the first two cycles, as R does it. */
export function textbookStart(values: Float64Array, season: number, form: SeasonalForm): Start {
  const half = season >> 1;
  const { trend, indices } = classicalDecomposition(values.subarray(0, 2 * season), season, form);
  const { intercept, slope } = fitLine(trend.subarray(half, -half));
  return { kind: 'textbook', form, indices, slope, level: intercept - slope };
}

/**
 * Two noisy cycles make a poor start, and small gains never shake it off. This one takes the history's overall
 * slope, and lets each index be the plain mean of the cycles so far until gamma would move it faster.
 */
export function averagingStart(
  values: Float64Array,
  season: number,
  form: SeasonalForm,
  slope = overallSlope(values, season),
): Start {
  const cycle = values.subarray(0, season);
  const middle = mean(cycle);
  const floor = form === 'multiplicative' ? middle / 2 : -Infinity;
  const levelAt = (t: number): number => Math.max(floor, middle + slope * (t - (season - 1) / 2));
  const indices = cycle.map((value, t) => removeSeason(value, levelAt(t), form));
  return { kind: 'averaging', form, indices, slope, level: levelAt(season - 1) };
}

function overallSlope(values: Float64Array, season: number): number {
  const half = season >> 1;
  return fitLine(centredMovingAverage(values, season).subarray(half, -half)).slope;
}

/** The recursions over one series, with their buffers kept between runs. */
export class HoltWintersFilter {
  level = 0;
  slope = 0;
  readonly fitted: Float64Array;
  /** The index that each step used, followed by those of the coming cycle. */
  readonly indices: Float64Array;
  private readonly values: Float64Array;

  constructor(values: Float64Array, season: number) {
    this.values = values;
    this.fitted = new Float64Array(values.length).fill(NaN);
    this.indices = new Float64Array(values.length + season);
  }

  /** Returns the sum of squared one-step errors after the first cycle. */
  run(start: Start, { alpha, beta, gamma, phi }: Smoothing): number {
    const { values, fitted, indices } = this;
    const season = start.indices.length;
    const additive = start.form === 'additive';
    const slopeGain = alpha * beta;
    let { level, slope } = start;
    let sse = 0;
    indices.set(start.indices, season);
    for (let t = season, cycle = 2; t < values.length; cycle++) {
      const seasonGain = start.kind === 'averaging' ? Math.max(gamma, 1 / cycle) : gamma;
      for (const end = Math.min(values.length, t + season); t < end; t++) {
        const value = values[t];
        const index = indices[t];
        const base = level + phi * slope;
        const prediction = additive ? base + index : base * index;
        const change = (additive ? value - index : value / index) - base;
        level = base + alpha * change;
        slope = phi * slope + slopeGain * change;
        indices[t + season] = index + seasonGain * ((additive ? value - level : value / level) - index);
        fitted[t] = prediction;
        sse += (value - prediction) * (value - prediction);
      }
      // A level at or below zero would turn a multiplicative season upside down.
      if (!additive && !(level > 0)) return Infinity;
    }
    this.level = level;
    this.slope = slope;
    return sse;
  }
}
