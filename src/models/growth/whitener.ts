import { scratchArray } from '../../numeric/scratch.ts';
import type { Observed } from './observed.ts';

/** The variance of a level of which nothing is known: at the start, and after a jump. */
const DIFFUSE = 1e7;

/**
 * The Kalman filter of a random walk, a fading swing and white noise of variance 1. It turns a series into
 * independent errors, so that least squares on filtered series is generalised least squares on the originals.
 */
export class Whitener {
  /** Of the observations' covariance. */
  logDeterminant = 0;
  /** For each period: the swing's decay, the gains of the level and of the swing, and the error's scale. */
  private readonly steps: Float64Array;
  private readonly observed: Observed;

  constructor(observed: Observed) {
    this.observed = observed;
    this.steps = scratchArray(4 * observed.years.length);
  }

  /** `walk` is the random walk's variance in a year. */
  assume(swing: { variance: number; years: number }, walk: number): void {
    const { steps } = this;
    const { years, jumps } = this.observed;
    let levelVariance = DIFFUSE;
    let covariance = 0;
    let swingVariance = swing.variance;
    let determinant = 1;
    this.logDeterminant = 0;
    for (let k = 0, lastGap = 0, decay = 1; k < years.length; k++) {
      const gap = k > 0 ? years[k] - years[k - 1] : 0;
      if (Math.abs(gap - lastGap) > 1e-9) decay = Math.exp(-gap / swing.years);
      lastGap = gap;
      levelVariance += walk * gap + jumps[k] * DIFFUSE;
      covariance *= decay;
      swingVariance = swing.variance + (swingVariance - swing.variance) * decay * decay;
      const errorVariance = levelVariance + 2 * covariance + swingVariance + 1;
      const levelGain = (levelVariance + covariance) / errorVariance;
      const swingGain = (covariance + swingVariance) / errorVariance;
      steps[4 * k] = decay;
      steps[4 * k + 1] = levelGain;
      steps[4 * k + 2] = swingGain;
      steps[4 * k + 3] = errorVariance < DIFFUSE ? 1 / Math.sqrt(errorVariance) : 0;
      levelVariance -= levelGain * levelGain * errorVariance;
      covariance -= levelGain * swingGain * errorVariance;
      swingVariance -= swingGain * swingGain * errorVariance;
      determinant *= errorVariance;
      if (determinant < 1e200) continue;
      this.logDeterminant += Math.log(determinant);
      determinant = 1;
    }
    this.logDeterminant += Math.log(determinant);
  }

  /** Writes the errors from period `from` on, for `values` that are constant up to it. */
  whiten(values: Float64Array, errors: Float64Array, from = 0): void {
    const { steps } = this;
    let level = values[from];
    let swing = 0;
    for (let k = from; k < values.length; k++) {
      swing *= steps[4 * k];
      const error = values[k] - level - swing;
      errors[k] = error * steps[4 * k + 3];
      level += steps[4 * k + 1] * error;
      swing += steps[4 * k + 2] * error;
    }
  }
}
