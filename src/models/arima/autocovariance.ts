import { extendAutoregression } from '../../series/autocorrelation.ts';
import type { ArmaProcess } from './process.ts';

/** The autocovariances that a process has in theory, for shocks of unit variance. */
export class Autocovariances {
  /** By lag, from 0. */
  readonly values: Float64Array;
  private readonly process: ArmaProcess;
  private readonly arOnly: Float64Array;
  private readonly coefficients: Float64Array;
  private readonly partials: Float64Array;

  constructor(process: ArmaProcess, maxLag: number) {
    this.process = process;
    this.values = new Float64Array(maxLag + 1);
    this.arOnly = new Float64Array(maxLag + process.ma.length);
    this.coefficients = new Float64Array(process.ar.length - 1);
    this.partials = new Float64Array(process.ar.length - 1);
  }

  /** Follows the process's current coefficients: those of its AR part alone, blurred by its MA part. */
  update(): void {
    const { values, arOnly } = this;
    const { ma } = this.process;
    this.findPartials();
    this.findArOnly();
    for (let lag = 0; lag < values.length; lag++) values[lag] = 0;
    for (let shift = 0; shift < ma.length; shift++) {
      let weight = 0;
      for (let i = shift; i < ma.length; i++) weight += ma[i] * ma[i - shift];
      if (shift === 0) weight /= 2;
      for (let lag = 0; lag < values.length && weight !== 0; lag++) {
        values[lag] += weight * (arOnly[lag + shift] + arOnly[Math.abs(lag - shift)]);
      }
    }
  }

  /** Durbin-Levinson backwards. */
  private findPartials(): void {
    const { coefficients, partials } = this;
    for (let i = 0; i < coefficients.length; i++) coefficients[i] = -this.process.ar[i + 1];
    for (let order = coefficients.length - 1; order >= 0; order--) {
      const partial = (partials[order] = coefficients[order]);
      extendAutoregression(coefficients, order, -partial);
      const rescale = 1 / (1 - partial * partial);
      for (let i = 0; i < order; i++) coefficients[i] *= rescale;
    }
  }

  private findArOnly(): void {
    const { coefficients, partials, arOnly } = this;
    let unexplained = 1;
    for (let i = 0; i < partials.length; i++) unexplained /= 1 - partials[i] * partials[i];
    arOnly[0] = unexplained;
    for (let lag = 1; lag < arOnly.length; lag++) {
      const order = Math.min(lag - 1, partials.length);
      let covariance = 0;
      for (let i = 0; i < order; i++) covariance += coefficients[i] * arOnly[lag - 1 - i];
      if (order < partials.length) {
        covariance += partials[order] * unexplained;
        unexplained *= 1 - partials[order] * partials[order];
        extendAutoregression(coefficients, order, partials[order]);
      }
      arOnly[lag] = covariance;
    }
  }
}
