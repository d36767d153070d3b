import { describe, expect, it } from 'vitest';
import { fitAuto } from '../../src/forecast/auto/auto.ts';
import { foldsOf } from '../../src/forecast/backtest.ts';
import { fitAndBacktest } from '../../src/forecast/fit-method.ts';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { findMethod } from '../../src/forecast/methods.ts';
import { samplePaths } from '../../src/forecast/paths.ts';
import { prepare } from '../../src/forecast/prepare.ts';
import { createRandom } from '../../src/numeric/random.ts';
import {
  average,
  DAILY,
  hourly,
  HOURLY,
  MONTHLY,
  noisy,
  seriesOf,
  START,
  WEEKLY,
  weekly,
  worstError,
} from './made-up.ts';

const auto = (values, horizon, step = DAILY, request = {}) =>
  forecastSeries(seriesOf(values, step), { method: 'auto', horizon, ...request });
const wave = (t, period) => 1 + 0.2 * Math.sin((2 * Math.PI * t) / period + 1);

describe('backtests', () => {
  // Spikes, gaps, a step and an event sit next to the origins, where cleaning would most like to look ahead.
  const history = noisy(200, (t) => (t < 125 ? 100 : 150) * weekly(t)).map((value, t) =>
    t % 18 === 9 ? 3 * value : t % 18 === 8 ? NaN : value,
  );
  const plan = { grid: { start: START, step: DAILY }, occurrences: [{ name: 'Fair', from: 134, to: 139 }] };
  const trialsOf = (id, values) =>
    fitAndBacktest(findMethod(id), values, plan, prepare(values, plan), {
      horizon: 28,
      step: DAILY,
      maseScale: 1,
    }).trials;

  it.each(['auto', 'ets', 'sarima'])('of %s forecast the same whatever follows each origin', (id) => {
    const trials = trialsOf(id, history);
    expect(trials.length).toBeGreaterThanOrEqual(3);
    trials.forEach(({ fold, forecast }, i) => {
      const origin = fold.prepared.values.length;
      const otherFuture = history.map((value, t) => (t < origin ? value : 900 + 400 * (t % 5)));
      const other = trialsOf(id, otherFuture)[i];
      expect(other.fold.actual).not.toEqual(fold.actual);
      expect(other.fold.prepared).toEqual(fold.prepared);
      expect(other.forecast).toEqual(forecast);
    });
  });

  it('test on raw values, from the middle of the history to its end', () => {
    const folds = foldsOf(history, { ...plan, occurrences: [] }, 28, 5);
    expect(folds.map((fold) => fold.prepared.values.length)).toEqual([100, 118, 136, 154, 172]);
    expect(folds[4].actual).toEqual(history.slice(172));
  });
});

describe('Auto', () => {
  it.each([
    ['compound growth', 365, 365, DAILY, (t) => 100 * 1.4 ** (t / 365) * weekly(t)],
    ['straight growth', 365, 365, DAILY, (t) => (100 + t / 3) * weekly(t)],
    ['growth seen for only 14 weeks', 98, 180, DAILY, (t) => (100 + t / 6) * weekly(t)],
    ['a steady fall', 200, 90, DAILY, (t) => (300 - t / 2) * weekly(t)],
    ['growth that has stopped', 730, 180, DAILY, (t) => 100 + Math.min(t, 350) / 4],
    ['a yearly wave seen three times', 1095, 365, DAILY, (t) => 100 * wave(t, 365.25) * weekly(t)],
    ['two seasons of hourly data', 672, 168, HOURLY, (t) => 100 * hourly(t) * weekly(Math.floor(t / 24))],
    ['24 months', 24, 12, MONTHLY, (t) => (100 + 2 * t) * wave(t, 12)],
    ['three years of weeks', 156, 26, WEEKLY, (t) => (100 + t / 4) * wave(t, 52.18)],
  ])('carries on %s', (_, length, horizon, step, course) => {
    const { point } = auto(noisy(length, course, 0.02), horizon, step).forecast;
    expect(worstError(point, course, length)).toBeLessThan(0.09);
  });

  it('does not carry on a surge', () => {
    const passed = noisy(365, (t) => (t > 335 && t < 352 ? 150 : 100));
    expect(auto(passed, 365).forecast.point.at(-1)).toBeLessThan(108);
    const rising = noisy(365, (t) => 100 + 3 * Math.max(0, t - 351));
    expect(Math.max(...auto(rising, 365).forecast.point)).toBeLessThan(140);
  });

  it('does not repeat a swing that came only once', () => {
    const once = noisy(730, (t) => 100 + 30 * Math.exp(-(((t - 450) / 25) ** 2)));
    expect(worstError(auto(once, 180).forecast.point, () => 100, 0)).toBeLessThan(0.05);
  });

  it('leaves growth out when told to', () => {
    const { point } = auto(
      noisy(365, (t) => 100 + t / 4),
      365,
      DAILY,
      { settings: { growth: 'off' } },
    ).forecast;
    expect(point.at(-1)).toBeLessThan(195);
  });

  it('lets an observation reach its own fitted value only through the parameters', () => {
    const values = noisy(140, (t) => 100 * weekly(t));
    const fittedAt = (series) => fitAuto(series, { seasons: [7], step: DAILY }, [], 1).model.fitted[100];
    expect(Math.abs(fittedAt(values.with(100, values[100] + 10)) - fittedAt(values))).toBeLessThan(1);
  });

  it('forecasts the same without its fitted values', () => {
    const values = noisy(140, (t) => 100 * weekly(t));
    const brief = auto(values, 28, DAILY, { skipsFit: true });
    expect(brief.forecast).toEqual(auto(values, 28).forecast);
    expect([brief.fitted.length, brief.fit.mape, brief.tables]).toEqual([0, NaN, []]);
  });

  it('ranks its members, and gives the weight to one that is clearly best', () => {
    const drifting = noisy(700, (t) => 100 * Math.exp(0.4 * Math.sin(t / 3.8)), 0.01);
    const [{ rows, reading }] = auto(drifting, 48, HOURLY).tables;
    const errors = rows.map((row) => row[2]);
    expect(errors).toEqual(errors.toSorted((a, b) => a - b));
    expect(rows.reduce((total, row) => total + (row[1] || 0), 0)).toBeCloseTo(100, 6);
    expect(rows.find((row) => row[0] === 'Seasonal regression')[1]).toBeGreaterThan(80);
    expect(reading).toMatch(/5 backtests of 48 steps, Seasonal regression was the best/);
  });
});

/** A level that wanders by 1% a day under 5% noise. */
function wandering(length, seed) {
  const random = createRandom(seed + 500);
  let level = 100;
  return noisy(length, (t) => (level *= 1 + 0.01 * random.normal()) * weekly(t), 0.05, seed);
}

describe('intervals', () => {
  it.each(['auto', 'holt-winters', 'naive'])('of %s cover about what they claim', (method) => {
    const inside = { 80: [], 95: [] };
    for (let seed = 0; seed < 60; seed++) {
      const { forecast, heldBack } = auto(wandering(228, seed), 28, DAILY, { method, holdout: 28 });
      for (const level of [80, 95]) {
        heldBack.forEach((value, i) =>
          inside[level].push(+(value >= forecast[`lo${level}`][i] && value <= forecast[`hi${level}`][i])),
        );
      }
    }
    expect(average(inside[80])).toBeGreaterThan(0.74);
    expect(average(inside[80])).toBeLessThan(0.88);
    expect(average(inside[95])).toBeGreaterThan(0.92);
  });

  it('are narrower at night than in the busy hour', () => {
    const { lo95, hi95 } = auto(
      noisy(672, (t) => 100 * hourly(t), 0.1),
      24,
      HOURLY,
    ).forecast;
    expect(hi95[3] - lo95[3]).toBeLessThan((hi95[15] - lo95[15]) / 3);
  });
});

describe('sample paths', () => {
  const result = structuredClone(auto(wandering(300, 1), 180));
  const paths = samplePaths(result, 2000, 7).all();

  it.each([0, 30, 179])('agree with the intervals %d steps on', (step) => {
    const shares = { lo95: 0.025, lo80: 0.1, point: 0.5, hi80: 0.9, hi95: 0.975 };
    for (const [band, share] of Object.entries(shares)) {
      const under = average(paths.map((path) => +(path[step] < result.forecast[band][step])));
      expect(Math.abs(under - share), band).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / paths.length));
    }
  });

  it('mostly stay high once they are high, but not from one day to the next without fail', () => {
    const isHigh = (path, step) => path[step] > result.forecast.point[step];
    const stays = average(paths.map((path) => +(isHigh(path, 150) === isHigh(path, 179))));
    expect(stays).toBeGreaterThan(0.7);
    expect(average(paths.map((path) => +(isHigh(path, 150) === isHigh(path, 151))))).toBeLessThan(0.97);
  });

  it('depend on the seed alone', () => {
    expect(samplePaths(result, 3, 7).all()).toEqual(samplePaths(result, 3, 7).all());
    expect(samplePaths(result, 3, 8).all()).not.toEqual(samplePaths(result, 3, 7).all());
  });

  it('keep to the KPI’s range', () => {
    const values = noisy(100, () => 97, 0.03).map((value) => Math.min(100, value));
    const nearFull = forecastSeries(seriesOf(values, DAILY, { kpi: 'Load (%)' }), {
      method: 'auto',
      horizon: 30,
    });
    expect(
      Math.max(
        ...samplePaths(nearFull, 100, 1)
          .all()
          .flatMap((path) => [...path]),
      ),
    ).toBe(100);
  });
});
