import { describe, expect, it } from 'vitest';
import { lagRegression } from '../../../src/models/regression/lag-regression.ts';
import { seasonalRegression } from '../../../src/models/regression/seasonal-regression.ts';
import { DAILY, hourly, HOURLY, noisy, weekly, worstError } from '../../forecast/made-up.ts';
import lm from './fixtures/lm.json';

const near = (values) => values.map((value) => expect.closeTo(value, 7));

describe('lagRegression', () => {
  it.each([
    ['plain', Infinity],
    ['weighted', 30],
  ])('agrees with R’s %s lm', (name, halfLife) => {
    const model = lagRegression(Float64Array.from(lm.values), [7], halfLife);
    expect(model.lags).toEqual(lm.lags);
    expect([...model.coefficients]).toEqual(near(lm[name].coefficients));
    expect([...model.fitted().subarray(8)]).toEqual(near(lm[name].fitted));
    expect([...model.forecast(14)]).toEqual(near(lm[name].forecast));
  });

  it('stops a swing from growing', () => {
    const swelling = Float64Array.from({ length: 60 }, (_, t) => 1.05 ** t * Math.sin(t));
    const sizes = lagRegression(swelling, []).forecast(200).map(Math.abs);
    expect(Math.max(...sizes.subarray(-20))).toBeLessThan(Math.max(...sizes.subarray(0, 20)));
    expect(Math.max(...sizes)).toBeLessThan(1.05 ** 62);
  });

  it('takes the lags of both seasons of hourly data', () => {
    expect(lagRegression(noisy(700, hourly), [24, 168]).lags).toEqual([1, 2, 23, 24, 25, 168, 169]);
  });
});

describe('seasonal regression', () => {
  it('carries steady growth on for a year', () => {
    const course = (t) => 100 * 1.3 ** (t / 365) * weekly(t);
    const model = seasonalRegression.fit(noisy(365, course, 0.02), { seasons: [7], step: DAILY });
    expect(worstError(model.forecast(365), course, 365)).toBeLessThan(0.07);
  });

  it('does not explode over a year of hours after a late surge', () => {
    const values = noisy(700, (t) => 100 * hourly(t) * (1 + Math.max(0, t - 600) ** 2 / 1e4));
    expect(
      Math.max(...seasonalRegression.fit(values, { seasons: [24, 168], step: HOURLY }).forecast(8760)),
    ).toBeLessThan(1000);
  });

  it('turns additive for a zero, and says so', () => {
    const model = seasonalRegression.fit(noisy(60, weekly).with(9, 0), { seasons: [7] });
    expect(model.label).toContain('additive');
    expect(model.notes.join()).toContain('zeros or negative values');
  });
});
