import { describe, expect, it } from 'vitest';
import { diagnose } from '../../src/forecast/diagnostics.ts';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { diagnosticItems, diagnosticsSheet } from '../../src/report/diagnostics.ts';
import { placeSheet } from '../../src/report/layout.ts';
import { expectNear } from '../support/closeness.ts';

const grid = { start: Date.UTC(2024, 0, 1), step: { unit: 'day', count: 1 } };

function diagnosed(length, valueAt, method, { element = 'Cell 1', seed = 5 } = {}) {
  const random = createRandom(seed);
  const values = Float64Array.from({ length }, (_, t) => valueAt(t, random.normal()));
  const request = { method, horizon: 7, outliers: { filter: 'off' } };
  return diagnose(forecastSeries({ element, kpi: 'volume', grid, values }, request));
}

const weekly = (t, noise) => 100 + 0.1 * t + (t % 7 > 4 ? -30 : 0) + 2 * noise;
const white = (_, noise) => 100 + noise;

describe('diagnostics', () => {
  const suited = diagnosed(280, weekly, 'sarima');

  it('split the history into parts that add up, and name its trend and season', () => {
    const { values, trend, seasonal, remainder, reading } = suited.decomposition;
    expectNear(
      trend.map((value, t) => value + seasonal[t] + remainder[t]),
      values,
    );
    expect(reading).toMatch(/strong trend.*strong season of 7 days/);
    expect(suited.acf.reading).toContain('7 days earlier');
    expect(suited.kpss.reading).toContain('level moves over time');
  });

  it('pass the errors of a method that suits the series, and fail those of one that misses its season', () => {
    // At the 5% level, about one sound fit in twenty fails by chance.
    const sound = Array.from({ length: 20 }, (_, seed) => diagnosed(280, weekly, 'sarima', { seed }));
    const saying = (key, words) => sound.filter((each) => each[key].reading.includes(words)).length;
    expect(saying('ljungBox', 'look like noise')).toBeGreaterThanOrEqual(17);
    expect(saying('residualAcf', 'No lag stands out')).toBeGreaterThanOrEqual(17);
    const unsuited = diagnosed(280, weekly, 'linear');
    expect(unsuited.ljungBox.reading).toContain('not pure noise');
    expect(unsuited.residualAcf.reading).toContain('7 days apart are linked');
  });

  it('find no pattern in noise, and no return to a line in a random walk', () => {
    const { acf, pacf, adf, qq } = diagnosed(300, white, 'mean');
    expect(acf.reading).toContain('no clear link');
    expect(pacf.reading).toContain('No earlier value');
    expect(adf.reading).toContain('returns to its trend line');
    expect(qq.reading).toContain('no larger than a bell curve');
    let level = 500;
    expect(diagnosed(300, (_, noise) => (level += noise), 'naive').adf.reading).toContain('may last');
  });

  it.each([
    [15, 'Sudden peaks'],
    [-15, 'Sudden dips'],
  ])('tell which tail is heavy when a few points move by %i', (jump, words) => {
    const { qq } = diagnosed(300, (t, noise) => white(t, noise) + (t === 90 || t === 205 ? jump : 0), 'mean');
    expect(qq.reading).toContain(words);
  });

  it('count no error where a gap was filled', () => {
    const whole = diagnosed(100, white, 'mean');
    const gappy = diagnosed(100, (t, noise) => (t >= 40 && t < 50 ? NaN : white(t, noise)), 'mean');
    expect(gappy.qq.observed.length).toBe(whole.qq.observed.length - 10);
  });

  it.each([
    ['constant', 60, () => 5],
    ['very short', 3, white],
  ])('decline to judge a %s series, and still make a sheet', (_, length, valueAt) => {
    const diagnostics = diagnosed(length, valueAt, 'naive');
    const items = diagnosticItems(diagnostics).slice(2);
    expect(items.filter(({ chart, reading }) => chart || !/too (short|few)/.test(reading))).toEqual([]);
    expect(placeSheet(diagnosticsSheet([diagnostics])).charts.length).toBe(2);
  });

  it("draw each series from its own rows of the sheet, and show SARIMA's candidates", () => {
    const second = diagnosed(90, white, 'mean', { element: 'Cell 2' });
    const sheet = diagnosticsSheet([suited, second]);
    const { items } = sheet;
    const { series, rows } = items.find(
      ({ kind, title }) => kind === 'chart' && /^Cell 2.*\(PACF\)/.test(title),
    );
    expect(series[0].column.values.slice(rows.from, rows.to)).toEqual(second.pacf.values);
    expect(items.some(({ title }) => title?.endsWith('SARIMA candidates'))).toBe(true);
    expect(placeSheet(sheet).charts.length).toBe(12);
  });
});
