import { maximum, minimum } from '../../numeric/descriptive.ts';
import type { Examples, Predictor } from './network.ts';

/** Bounds the cost of a fit: twelve weeks of hours. */
export const MOST_EXAMPLES = 2016;

/**
 * A series as a network sees it. Lagged values and the value to predict are measured from the level, the mean of
 * the `span` points before, so that what was learned at one level holds at another. A span of 0 keeps the level at 0.
 */
export class LaggedSeries {
  readonly examples: Examples;
  /** How far back a prediction looks. */
  private readonly reach: number;
  private readonly values: Float64Array;
  private readonly lags: readonly number[];
  private readonly span: number;
  /** The typical distance from the level, which is 1 to the network. */
  private readonly unit: number;
  private readonly lowest: number;
  private readonly highest: number;

  constructor(values: Float64Array, lags: readonly number[], span: number) {
    this.values = values;
    this.lags = lags;
    this.span = span;
    this.reach = Math.max(span, ...lags);
    const first = Math.max(this.reach, values.length - MOST_EXAMPLES);
    const distances = values.subarray(first).map((value, i) => value - this.levelAt(values, first + i));
    this.unit =
      Math.sqrt(distances.reduce((sum, distance) => sum + distance * distance, 0) / distances.length) || 1;

    const targets = distances.map((distance) => distance / this.unit);
    const inputs = new Float64Array(targets.length * lags.length);
    targets.forEach((_, row) => this.writeInputs(values, first + row, inputs, row * lags.length));
    this.examples = { inputs, targets, width: lags.length };
    this.lowest = minimum(targets);
    this.highest = maximum(targets);
  }

  /** Each point predicted from the true values before it; NaN until there are enough. */
  oneStep(predict: Predictor, values: Float64Array): Float64Array {
    const inputs = new Float64Array(this.lags.length);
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
    const inputs = new Float64Array(this.lags.length);
    const values = new Float64Array(this.reach + horizon);
    const levels = new Float64Array(horizon);
    values.set(this.values.subarray(-this.reach));
    for (let step = 0; step < horizon; step++) {
      levels[step] = this.writeInputs(values, this.reach + step, inputs, 0);
      values[this.reach + step] =
        levels[step] + this.unit * (this.bounded(predict(inputs, 0)) + (drawError?.() ?? 0));
    }
    return { values: values.subarray(this.reach), levels };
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

  private levelAt(values: Float64Array, index: number): number {
    let sum = 0;
    for (let i = index - this.span; i < index; i++) sum += values[i];
    return this.span > 0 ? sum / this.span : 0;
  }

  /** Gives the level that the inputs are measured from. */
  private writeInputs(values: Float64Array, index: number, inputs: Float64Array, offset: number): number {
    const level = this.levelAt(values, index);
    for (let i = 0; i < this.lags.length; i++)
      inputs[offset + i] = (values[index - this.lags[i]] - level) / this.unit;
    return level;
  }
}
