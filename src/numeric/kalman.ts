import { scratchArray } from './scratch.ts';

/**
 * A hidden signal that is observed with white noise. Each value of the signal is `persistence` times the one
 * `stride` steps earlier, plus a shock. Variances are multiples of the noise's.
 */
export interface SignalModel {
  /** 1 for a level; a season's length for a separate signal at each point of that season. */
  stride: number;
  /** φ; 1 is a random walk. */
  persistence: number;
  shockVariance: number;
  /** How far from zero the signal may start. */
  initialVariance: number;
}

/** Smooths series of one length, reusing its working arrays. */
export class KalmanSmoother {
  private readonly variances: Float64Array;
  private readonly pulls: Float64Array;

  constructor(length: number) {
    this.variances = scratchArray(length);
    this.pulls = scratchArray(length);
  }

  /** Writes to `signal` its expected value at each step given all observations, of which NaN are missing. */
  smooth(observed: Float64Array, model: SignalModel, signal: Float64Array): void {
    this.predict(observed, model, signal);
    this.revise(observed, model, signal);
  }

  /** The filter: each step's signal, and its variance, given the steps before it. */
  private predict(observed: Float64Array, model: SignalModel, signal: Float64Array): void {
    const { stride, persistence, shockVariance, initialVariance } = model;
    const { variances } = this;
    signal.fill(0, 0, stride);
    variances.fill(initialVariance, 0, stride);
    for (let t = 0; t + stride < observed.length; t++) {
      let mean = signal[t];
      let variance = variances[t];
      if (!Number.isNaN(observed[t])) {
        // With unit noise, the gain is also the variance that is left after the observation.
        variance /= variance + 1;
        mean += variance * (observed[t] - mean);
      }
      signal[t + stride] = persistence * mean;
      variances[t + stride] = persistence * persistence * variance + shockVariance;
    }
  }

  /** The backward pass: `pulls` (r) sums what a step and the later ones say against its prediction. */
  private revise(observed: Float64Array, { stride, persistence }: SignalModel, signal: Float64Array): void {
    const { variances, pulls } = this;
    for (let t = observed.length - 1; t >= 0; t--) {
      let pull = t + stride < observed.length ? persistence * pulls[t + stride] : 0;
      if (!Number.isNaN(observed[t])) pull = (pull + observed[t] - signal[t]) / (variances[t] + 1);
      pulls[t] = pull;
      signal[t] += variances[t] * pull;
    }
  }
}
