import { describe, expect, it } from 'vitest';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { METHODS } from '../../src/forecast/methods.ts';
import { scratchArray } from '../../src/numeric/scratch.ts';
import { formatTime, timeAt } from '../../src/series/time.ts';
import { average, day, MONTHLY, noisy, seriesOf, weekly } from './made-up.ts';

const LENGTH = 84;
const traffic = noisy(LENGTH, (t) => 100 * weekly(t));

function bufferSizes(value) {
  if (ArrayBuffer.isView(value)) return [value.buffer.byteLength];
  return value && typeof value === 'object' ? Object.values(value).flatMap(bufferSizes) : [];
}

describe.each(METHODS.map((method) => method.id))('%s', (method) => {
  /** Every result must also have finite bounds, in order, and hold no scratch array. */
  function run(series, request = {}) {
    const result = forecastSeries(series, { method, horizon: 14, ...request });
    const { lo95, lo80, point, hi80, hi95 } = result.forecast;
    const isSound = (value, i) =>
      Number.isFinite(hi95[i] - lo95[i]) &&
      lo95[i] <= lo80[i] &&
      lo80[i] <= value &&
      value <= hi80[i] &&
      hi80[i] <= hi95[i];
    expect(point.every(isSound)).toBe(true);
    expect(bufferSizes(result)).not.toContain(scratchArray(100).buffer.byteLength);
    return result;
  }
  let plain;
  const ordinary = () => (plain ??= run(seriesOf(traffic)));

  it('gives fit statistics, a held-out error and intervals that have width', () => {
    const { fit, heldOut, forecast, fitted } = ordinary();
    expect(fitted).toHaveLength(LENGTH);
    // The noise alone is 2.4% on average: a smaller error would mean that fitted values saw their observations.
    expect(fit.mape).toBeGreaterThan(1.5);
    expect(fit.mape).toBeLessThan(25);
    expect([fit.aic, fit.bic, fit.r2, fit.durbinWatson, heldOut.mase].every(Number.isFinite)).toBe(true);
    expect(forecast.hi80[0] - forecast.lo80[0]).toBeGreaterThan(2);
  });

  it.each([42.5, 0])('forecasts a constant %d as that constant', (constant) => {
    const { forecast } = run(seriesOf(new Float64Array(LENGTH).fill(constant)));
    for (const band of Object.values(forecast)) expect([...band]).toEqual(Array(14).fill(constant));
  });

  it('takes negative values, such as dBm', () => {
    const { forecast, label } = run(seriesOf(traffic.map((value) => value / 10 - 110)));
    expect(Math.abs(average(forecast.point) + 100)).toBeLessThan(3);
    expect(label).not.toMatch(/multiplicative|logs|\(M|M\)/i);
  });

  it('leaves zero actuals out of MAPE, counts the rest, and gives WAPE', () => {
    const { fit } = run(seriesOf(traffic.map((value, t) => ([60, 70].includes(t) ? 0 : value))));
    expect(fit.mapeCount).toBe(fit.observations - 2);
    expect(fit.mape).toBeLessThan(25);
    expect(fit.wape).toBeLessThan(25);
  });

  it.each([2, 3, 5])('fits %d points, or names the simpler method that did', (length) => {
    const result = run(seriesOf(traffic.slice(0, length)));
    if (result.method !== method) expect(result.notes.join()).toMatch(/needs \d+ points.*was used instead/);
    expect(Math.abs(result.forecast.point[0] - 107)).toBeLessThan(20);
  });

  it.each([1e-6, 1e12])('scales its forecast with a series times %d', (factor) => {
    const { forecast } = run(seriesOf(traffic.map((value) => value * factor)));
    for (const band of ['point', 'hi95']) {
      const errors = forecast[band].map((value, i) =>
        Math.abs(value / factor / ordinary().forecast[band][i] - 1),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-3);
    }
  });

  it.each([0, 400])('is barely moved by a last point of %d', (outlier) => {
    const { point } = run(seriesOf(traffic.with(-1, outlier))).forecast;
    expect(Math.abs(average(point) / average(ordinary().forecast.point) - 1)).toBeLessThan(0.06);
  });

  it('follows a lasting step, and cleans none of it away', () => {
    const { forecast, cleaning } = run(seriesOf(traffic.map((value, t) => (t < 66 ? value : 1.6 * value))));
    expect(cleaning.changes).toEqual([]);
    expect(Math.abs(average(forecast.point) / average(ordinary().forecast.point) - 1.6)).toBeLessThan(0.15);
  });

  it('keeps falling traffic at or above zero, for a year', () => {
    const { lo95, hi95 } = run(seriesOf(noisy(LENGTH, (t) => (100 - t) * weekly(t))), {
      horizon: 365,
    }).forecast;
    expect(Math.min(...lo95)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...hi95)).toBeLessThan(1000);
  });

  it('keeps a percentage at or under 100', () => {
    const rising = noisy(LENGTH, (t) => 88 + t / 8, 0.005).map((value) => Math.min(100, value));
    const { hi95 } = run(seriesOf(rising, undefined, { unit: '%' }), { horizon: 60 }).forecast;
    expect(Math.max(...hi95)).toBeLessThanOrEqual(100);
  });

  it('does not explode over a year of growth', () => {
    const { point, hi95 } = run(seriesOf(noisy(LENGTH, (t) => 100 * 1.003 ** t * weekly(t))), {
      horizon: 365,
    }).forecast;
    expect(Math.min(...point)).toBeGreaterThan(30);
    expect(Math.max(...point)).toBeLessThan(600);
    expect(Math.max(...hi95)).toBeLessThan(3000);
  });

  it('steps month-end dates by the calendar', () => {
    const grid = { start: Date.UTC(2021, 0, 31), step: MONTHLY, monthEnd: true };
    const values = noisy(36, (t) => 100 + t + 10 * Math.sin((Math.PI * t) / 6), 0.01).fill(NaN, 0, 3);
    const result = run(seriesOf(values, MONTHLY, { grid }), { horizon: 3 });
    const times = [0, 1, 2].map((i) => formatTime(timeAt(result.grid, result.history.length + i)));
    expect(times).toEqual(['2024-01-31', '2024-02-29', '2024-03-31']);
  });

  it('flags a late start and a stop, and invents no history for them', () => {
    const silence = Array(20).fill(NaN);
    const result = run(seriesOf([...silence, ...traffic, ...silence]));
    expect(result.reporting).toEqual({ beganAt: day(20), stoppedAfter: day(19 + LENGTH) });
    expect(result.notes.join()).toMatch(/Began late.*Stopped reporting/);
    expect(result.history).toEqual(traffic);
    expect(result.forecast).toEqual(ordinary().forecast);
  });
});
