import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chiSquareTail, normalCdf, normalQuantile } from '../../src/numeric/distributions.ts';

// The expected values are from R's qnorm, pnorm and pchisq.
describe('distributions', () => {
  it.each([
    [0.975, 1.959963984540054],
    [1e-10, -6.361340902404056],
    [0.4999, -0.000250662830088008],
  ])('the normal quantile of %f is %f', (probability, z) => {
    expect(normalQuantile(probability)).toBeCloseTo(z, 12);
  });

  it.each([
    [-1.96, 0.02499789514822043],
    [3, 0.99865010196837],
  ])('the normal share below %f is %f', (z, share) => {
    expect(normalCdf(z)).toBeCloseTo(share, 13);
  });

  it.each([
    [18.307, 10, 0.0500005890913981],
    [3, 10, 0.981424063777859],
    [400, 336, 0.00931541361195929],
  ])('the chi-square tail above %f with %i degrees of freedom is %f', (statistic, degrees, share) => {
    expect(chiSquareTail(statistic, degrees)).toBeCloseTo(share, 11);
  });

  it('the normal quantile undoes the cdf', () => {
    const undoes = (z) => Math.abs(normalQuantile(normalCdf(z)) - z) < 1e-9;
    fc.assert(fc.property(fc.double({ min: -20, max: 4, noNaN: true }), undoes), { seed: 1 });
  });

  it('gives the limits at the ends, and NaN beyond them', () => {
    expect([0, 1, -0.1, 1.1, NaN].map(normalQuantile)).toEqual([-Infinity, Infinity, NaN, NaN, NaN]);
    expect([-Infinity, 0, Infinity].map(normalCdf)).toEqual([0, 0.5, 1]);
  });
});
