import { Autocovariances } from './autocovariance.ts';
import { activeLags } from './polynomial.ts';
import type { ArmaProcess } from './process.ts';

/** Once the error variance is this close to the shocks', the gains no longer change. */
const STEADY = 1 + 1e-11;
/** No error variance lies under the shocks', unless rounding has taken over. */
const BROKEN = 1 - 1e-4;

/**
 * The Kalman filter of a stationary ARMA process, in Chandrasekhar's form. The state's covariance changes by
 * a matrix of rank one at each step, so a step costs in proportion to the longest lag, not to its square.
 * Variances are multiples of the shocks'.
 */
export class ExactFilter {
  /** After a run: the next values, less the mean, as far ahead as the longest lag. */
  readonly predictions: Float64Array;
  /** After a run: the error variance of the first of them. */
  nextVariance = 1;
  /** After a run: the sum of the logs of the error variances. */
  logDeterminant = 0;
  private readonly process: ArmaProcess;
  private readonly covariances: Autocovariances;
  /** K: the covariances of the current error with the next values. */
  private readonly gains: Float64Array;
  /** L: the direction in which the state's covariance is changing. */
  private readonly changes: Float64Array;

  constructor(process: ArmaProcess) {
    const size = Math.max(process.ar.length - 1, process.ma.length - 1, 1);
    this.process = process;
    this.covariances = new Autocovariances(process, size);
    this.predictions = new Float64Array(size);
    this.gains = new Float64Array(size);
    this.changes = new Float64Array(size);
  }

  /**
   * Writes each one-step error over its standard deviation to `scaled`, and as it is to `errors` if given.
   * Returns the sum of squares of `scaled`, or Infinity for a process too near a unit root to compute.
   */
  run(values: Float64Array, scaled: Float64Array, errors?: Float64Array): number {
    const { predictions, gains, changes } = this;
    const { ar, mean } = this.process;
    const arLags = activeLags(ar);
    const last = predictions.length - 1;
    let variance = this.start(); // F
    let squares = 0;
    let determinant = 1;
    this.logDeterminant = 0;
    for (let t = 0; t < values.length; t++) {
      if (!(variance > BROKEN)) return Infinity;
      const error = values[t] - mean - predictions[0];
      const precision = 1 / variance;
      const surprise = error * precision;
      scaled[t] = error * Math.sqrt(precision);
      if (errors) errors[t] = error;
      squares += error * surprise;

      // The state shifts by one step, and the AR part supplies its new last element.
      let lastPrediction = 0;
      let lastChange = 0;
      for (let i = 0; i < arLags.length; i++) {
        const lag = arLags[i];
        lastPrediction -= ar[lag] * predictions[last + 1 - lag];
        lastChange -= ar[lag] * changes[last + 1 - lag];
      }
      if (variance < STEADY) {
        for (let i = 0; i < last; i++) predictions[i] = predictions[i + 1] + gains[i] * surprise;
        predictions[last] = lastPrediction + gains[last] * surprise;
        continue;
      }
      const partial = changes[0] * precision;
      for (let i = 0; i < last; i++) {
        const gain = gains[i];
        const change = changes[i + 1];
        predictions[i] = predictions[i + 1] + gain * surprise;
        gains[i] = gain - partial * change;
        changes[i] = change - partial * gain;
      }
      predictions[last] = lastPrediction + gains[last] * surprise;
      changes[last] = lastChange - partial * gains[last];
      gains[last] -= partial * lastChange;

      // A running product spares a logarithm at every step.
      determinant *= variance;
      if (determinant > 1e100) {
        this.logDeterminant += Math.log(determinant);
        determinant = 1;
      }
      variance *= 1 - partial * partial;
    }
    this.logDeterminant += Math.log(determinant);
    this.nextVariance = variance;
    return variance > BROKEN && squares < Infinity ? squares : Infinity;
  }

  /** Returns the variance of the first value. */
  private start(): number {
    this.covariances.update();
    const { values } = this.covariances;
    for (let i = 0; i < this.gains.length; i++) {
      this.predictions[i] = 0;
      this.gains[i] = this.changes[i] = values[i + 1];
    }
    return values[0];
  }
}
