import { describe, expect, it } from 'vitest';
import { autocorrelations, partialAutocorrelations } from '../../src/series/autocorrelation.ts';
import { adfTest, kpssTest, ljungBoxTest } from '../../src/series/statistical-tests.ts';
import { expectNear } from '../support/closeness.ts';
import reference from './fixtures/test-statistics.json';

const TESTS = { ljungBox: (values) => ljungBoxTest(values, 10, 2), adf: adfTest, kpss: kpssTest };

describe.each(reference)('on the $name series', (r) => {
  const values = Float64Array.from(r.values);

  it("the ACF and PACF are R's", () => {
    const acf = autocorrelations(values, 15);
    expectNear(acf, r.acf);
    expectNear(partialAutocorrelations(acf).subarray(1), r.pacf);
  });

  it.each(Object.keys(TESTS))("the %s test gives R's statistic and p-value in any unit", (name) => {
    for (const factor of [1, 1e-6, 1e12]) {
      const { statistic, pValue } = TESTS[name](values.map((value) => value * factor));
      expect(statistic).toBeCloseTo(r[name].statistic, 6);
      expect(pValue).toBeCloseTo(r[name].pValue, 6);
    }
  });
});

describe('a series that cannot be tested', () => {
  it.each([
    ['constant', new Float64Array(50).fill(0.1)],
    ['empty', new Float64Array(0)],
  ])('gets no p-value from ADF or KPSS when it is %s', (_, values) => {
    expect([adfTest(values).pValue, kpssTest(values).pValue]).toEqual([NaN, NaN]);
  });

  it('gets none from ADF when it is a straight line, or from Ljung-Box when it is shorter than the lags', () => {
    expect(adfTest(Float64Array.from({ length: 50 }, (_, t) => 3 * t)).pValue).toBeNaN();
    expect(ljungBoxTest(Float64Array.of(1, 3, 2), 10).pValue).toBeNaN();
  });
});

it('the ACF leaves out pairs with a missing value, and is zero for a constant', () => {
  expectNear(autocorrelations(Float64Array.of(1, -1, NaN, -1, 1), 2), [1, -0.5, 0.25]);
  expectNear(autocorrelations(new Float64Array(30).fill(0.1), 2), [1, 0, 0]);
});
