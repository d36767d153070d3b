import { maximum, minimum } from '../../numeric/descriptive.ts';
import { lagSteps, type Lags } from './lags.ts';
import type { Examples, Predictor } from './network.ts';

/** Bounds the cost of a fit: twelve weeks of hours. */
export const MOST_EXAMPLES = 2016;
/** The most seasons in a seasonal mean. */
const MEAN_SEASONS = 8;

function meanBefore(values: Float64Array, index: number, count: number): number {
  let sum = 0;
  for (let i = index - count; i < index; i++) sum += values[i];
  return count > 0 ? sum / count : 0;
}

/**
 * A series as a network sees it. Lagged values and the value to predict are measured from the level, the mean of
 * the `span` points before, so that what was learned at one level holds at another. A span of 0 keeps the level at 0.
 */
export class LaggedSeries {
  readonly examples: Examples;
  /** The fewest points that a prediction needs before it. */
  private readonly reach: number;
  private readonly values: Float64Array;
  private readonly lags: readonly number[];
  /** The season whose means are inputs; 0 for none. */
  private readonly meanSeason: number;
  private readonly span: number;
  /** The typical distance from the level, which is 1 to the network. */
  private readonly unit: number;
  private readonly lowest: number;
  private readonly highest: number;

  constructor(values: Float64Array, lags: Lags, span: number) {
    this.values = values;
    this.lags = lagSteps(lags);
    this.meanSeason = lags.seasonalMeans ? lags.season : 0;
    this.span = span;
    this.reach = Math.max(span, this.meanSeason + 1, ...this.lags);
    const width = this.lags.length + (lags.seasonalMeans ? 2 : 0);
    const first = Math.max(this.reach, values.length - MOST_EXAMPLES);
    const distances = values.subarray(first).map((value, i) => value - meanBefore(values, first + i, span));
    this.unit =
      Math.sqrt(distances.reduce((sum, distance) => sum + distance * distance, 0) / distances.length) || 1;

    const targets = distances.map((distance) => distance / this.unit);
    const inputs = new Float64Array(targets.length * width);
    targets.forEach((_, row) => this.writeInputs(values, first + row, inputs, row * width));
    this.examples = { inputs, targets, width };
    this.lowest = minimum(targets);
    this.highest = maximum(targets);
  }

  /** Each point predicted from the true values before it; NaN until there are enough. */
  oneStep(predict: Predictor, values: Float64Array): Float64Array {
    const inputs = new Float64Array(this.examples.width);
    return values.map((_, index) => {
      if (index < this.reach) return NaN;
      return this.writeInputs(values, index, inputs, 0) + this.unit * this.bounded(predict(inputs, 0));
    });
  }

  /** Feeds each prediction back as the next input, with an error from `drawError` if there is one. */
  path(
    predict: Predictor,
    horizon: number,
    drawError?: () => number,
  ): { values: Float64Array; levels: Float64Array } {
    const inputs = new Float64Array(this.examples.width);
    const past = this.values.subarray(-Math.max(this.reach, MEAN_SEASONS * this.meanSeason + 1));
    const values = new Float64Array(past.length + horizon);
    const levels = new Float64Array(horizon);
    values.set(past);
    for (let step = 0; step < horizon; step++) {
      levels[step] = this.writeInputs(values, past.length + step, inputs, 0);
      values[past.length + step] =
        levels[step] + this.unit * (this.bounded(predict(inputs, 0)) + (drawError?.() ?? 0));
    }
    return { values: values.subarray(past.length), levels };
  }

  /**
   * The path without errors, and the `drift` that was taken out of it. The level adds up the network's every small
   * bias, so its changes count for less with each step.
   */
  forecast(predict: Predictor, horizon: number): { values: Float64Array; drift: Float64Array } {
    const { values, levels } = this.path(predict, horizon);
    const drift = new Float64Array(horizon);
    const damping = 1 - 1 / Math.max(1, this.span);
    for (let step = 1, weight = 1; step < horizon; step++, weight *= damping) {
      drift[step] = drift[step - 1] + (1 - weight) * (levels[step] - levels[step - 1]);
    }
    return { values: values.map((value, step) => value - drift[step]), drift };
  }

  /** On inputs unlike any that it has seen, a network can say anything. */
  private bounded(prediction: number): number {
    return Math.min(Math.max(prediction, this.lowest), this.highest);
  }

  /** Gives the level that the inputs are measured from. */
  private writeInputs(values: Float64Array, index: number, inputs: Float64Array, offset: number): number {
    const level = meanBefore(values, index, this.span);
    for (let i = 0; i < this.lags.length; i++)
      inputs[offset + i] = (values[index - this.lags[i]] - level) / this.unit;
    if (this.meanSeason > 0) this.writeSeasonalMeans(values, index, inputs, offset + this.lags.length);
    return level;
  }

  /** How far above their seasons' mean this time of the season, and the one before it, have usually been. */
  private writeSeasonalMeans(
    values: Float64Array,
    index: number,
    inputs: Float64Array,
    offset: number,
  ): void {
    const season = this.meanSeason;
    const count = Math.min(MEAN_SEASONS, Math.floor((index - 1) / season));
    const overall = meanBefore(values, index, count * season);
    for (let back = 0; back < 2; back++) {
      let sum = 0;
      for (let k = 1; k <= count; k++) sum += values[index - back - k * season];
      inputs[offset + back] = (sum / count - overall) / this.unit;
    }
  }
}
