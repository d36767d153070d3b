import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { it } from 'vitest';
import { KalmanSmoother } from '../../src/numeric/kalman.ts';
import { expectNear } from '../support/closeness.ts';

/** The same expectation from the full covariance matrix. */
function smoothDensely(observed, { stride, persistence, shockVariance, initialVariance }) {
  const varianceAt = (t) =>
    t < stride ? initialVariance : persistence ** 2 * varianceAt(t - stride) + shockVariance;
  const covariance = (s, t) =>
    (s - t) % stride === 0 ? persistence ** (Math.abs(s - t) / stride) * varianceAt(Math.min(s, t)) : 0;
  const seen = [...observed.keys()].filter((t) => !Number.isNaN(observed[t]));
  const noisy = new Matrix(seen.map((s) => seen.map((t) => covariance(s, t) + Number(s === t))));
  const weights = solve(noisy, Matrix.columnVector(seen.map((t) => observed[t]))).to1DArray();
  return observed.map((_, t) => seen.reduce((sum, s, i) => sum + covariance(s, t) * weights[i], 0));
}

it('the Kalman smoother gives the expected signal given every observation', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const models = fc.record({
    stride: fc.integer({ min: 1, max: 4 }),
    persistence: between(0.1, 1),
    shockVariance: between(0.01, 5),
    initialVariance: between(0.01, 50),
  });
  const values = fc.array(fc.option(fc.integer({ min: -9, max: 9 }), { nil: NaN }), { maxLength: 20 });
  const agrees = fc.property(models, values, (model, rest) => {
    const observed = Float64Array.of(NaN, 3, ...rest);
    const signal = new Float64Array(observed.length);
    new KalmanSmoother(observed.length).smooth(observed, model, signal);
    expectNear(signal, smoothDensely(observed, model));
  });
  fc.assert(agrees, { seed: 2 });
});
