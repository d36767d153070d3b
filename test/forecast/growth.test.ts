import fc from 'fast-check';
import { inverse, determinant, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { learn, summarise } from '../../src/forecast/learn/learn.ts';
import { earlierMedians, recentMedian } from '../../src/models/components/averages.ts';
import { Whitener } from '../../src/models/growth/whitener.ts';
import { average, DAILY, noisy, seriesOf, weekly } from './made-up.ts';

const growing = (perYear, days) => (t) => 100 * (1 + perYear) ** ((t - days + 1) / 365) * weekly(t);
const cell = (seed, values, more = {}) => seriesOf(values, DAILY, { element: `cell${seed}`, ...more });
const cells = (count, days, level, noise, more = {}, first = 0) =>
  Array.from({ length: count }, (_, i) => cell(first + i, noisy(days, level, noise, 1 + first + i), more));

function together(all, { pool = true, target, ...asked } = {}) {
  const request = { method: 'auto', horizon: 365, ...asked };
  const members = all.map((series) => ({
    element: series.element,
    parents: series.parents ?? [],
    summary: summarise(series, request),
    target,
  }));
  const learnt = learn(members, { pool });
  return all.map((series, i) => forecastSeries(series, { ...request, learnt: learnt[i] }));
}

const growthsOf = (results) => results.map(({ growth }) => growth.perYear);
const weekFrom = (result, day) => average(result.forecast.point.subarray(day, day + 7));

describe('learning from the network', () => {
  it('finds growth that no one noisy cell can show', () => {
    const all = cells(30, 150, growing(0.9, 150), 0.3);
    const miss = (results) =>
      average(growthsOf(results).map((growth) => Math.abs(Math.log1p(growth) - Math.log(1.9))));
    const pooled = together(all);
    expect(miss(pooled)).toBeLessThan(0.17);
    expect(miss(together(all, { pool: false }))).toBeGreaterThan(1.5 * miss(pooled));
    expect(pooled.filter(({ growth }) => growth.source === 'parent').length).toBeGreaterThan(25);
  });

  it('lets a cell fall in a growing network', () => {
    const [falling, ...others] = together([
      ...cells(1, 365, growing(-0.5, 365), 0.07),
      ...cells(12, 365, growing(0.3, 365), 0.07, {}, 1),
    ]);
    expect(falling.growth).toEqual({ perYear: expect.closeTo(-0.5, 1), source: 'history' });
    for (const growth of growthsOf(others)) expect(growth).toBeCloseTo(0.3, 1);
  });

  it('gives a new cell the growth of its own region', () => {
    const region = (name, perYear, first) =>
      cells(8, 300, growing(perYear, 300), 0.05, { parents: [name] }, first).map((series, i) =>
        i === 0 ? { ...series, values: series.values.fill(NaN, 0, 280) } : series,
      );
    const results = together([...region('North', 0.7, 0), ...region('South', 0, 8)]);
    expect(results[0].growth).toMatchObject({ source: 'parent', parent: 'North' });
    expect(results[0].growth.perYear).toBeGreaterThan(0.5);
    expect(Math.abs(results[8].growth.perYear)).toBeLessThan(0.08);
  });

  it('is not bent by cells that stop reporting', () => {
    const stopped = cells(4, 220, growing(0.5, 220), 0.015).map((series) => ({
      ...series,
      values: series.values.fill(NaN, 185),
    }));
    for (const result of together([...cells(3, 220, growing(0, 220), 0.015, {}, 4), ...stopped]).slice(
      0,
      3,
    )) {
      expect(Math.abs(result.growth.perYear)).toBeLessThan(0.03);
      expect(result.checks).toEqual([]);
    }
  });

  it('gives the same numbers in any order', () => {
    const all = [0.1, 0.5, -0.2, 0.3, 0.2, 0.9].map((rate, i) =>
      cell(i, noisy(120, growing(rate, 120), 0.1, i)),
    );
    expect(together(all.toReversed()).toReversed()).toEqual(together(all));
  });

  it('leaves a classical method as it is', () => {
    const all = cells(6, 120, growing(0.5, 120), 0.1);
    const [pooled, alone] = [true, false].map((pool) => together(all, { pool, method: 'holt-winters' })[0]);
    expect([pooled.forecast, pooled.growth]).toEqual([alone.forecast, alone.growth]);
  });

  it('copes with series that are empty, constant, zero, negative or brief', () => {
    const shapes = [
      () => NaN,
      () => 5,
      () => 0,
      (t) => Math.sin(t) - 0.5,
      (t) => 1 + t,
      (t) => +(t % 9 === 0),
    ];
    const histories = fc.array(fc.tuple(fc.constantFrom(...shapes), fc.nat(90)), {
      minLength: 3,
      maxLength: 7,
    });
    const staysFinite = (chosen, target) => {
      const members = chosen.map(([shape, start], i) => ({
        element: `${i}`,
        parents: [],
        summary: summarise(
          cell(
            i,
            Array.from({ length: 92 }, (_, t) => (t < start ? NaN : shape(t))),
          ),
          { method: 'auto', horizon: 9 },
        ),
        target,
      }));
      for (const { growth } of learn(members, { pool: true }))
        expect(
          Object.values(growth?.growth ?? {})
            .flat()
            .filter(Number.isNaN),
        ).toEqual([]);
    };
    const targets = fc.constantFrom(undefined, { group: '', perYear: 0.3 });
    fc.assert(fc.property(histories, targets, staysFinite), { seed: 1, numRuns: 60 });
  });
});

describe('one series', () => {
  const alone = (values, kpi = 'traffic') => together([cell(0, values, { kpi })])[0];

  it('is assumed to grow only if it is demand', () => {
    const values = noisy(30, () => 2, 0.2);
    expect(alone(values).growth.perYear).toBeGreaterThan(0.1);
    expect(alone(values).notes.join()).toMatch(/mostly what is usual for demand/);
    expect(Math.abs(alone(values, 'Drop rate (%)').growth.perYear)).toBeLessThan(0.02);
  });

  it('carries on a straight climb that has lasted three weeks', () => {
    const { forecast } = alone(
      noisy(21, (t) => 500 + 5 * t, 0.002),
      'Disk used GB',
    );
    expect(forecast.point[59] / 900).toBeCloseTo(1, 1);
  });

  it('follows a trend that began lately, and says so', () => {
    const result = alone(noisy(200, (t) => 500 + 2 * Math.max(0, t - 136), 0.004));
    expect(result.forecast.point[89] / 806).toBeCloseTo(1, 1);
    expect(result.checks).toEqual([{ id: 'trend-change', text: expect.stringMatching(/around 2023-05-/) }]);
  });

  it('shows the growth that its forecast has', () => {
    const result = alone(noisy(365, growing(0.4, 365), 0.03));
    expect(weekFrom(result, 357) / weekFrom(result, 0)).toBeCloseTo(1 + result.growth.perYear, 1);
  });
});

describe.each(['auto', 'linear', 'holt-winters'])('a growth target, with %s,', (method) => {
  it.each([true, false])('sets the total and keeps the differences (learning: %s)', (pool) => {
    const all = [0, 0.2, 0.6, 0.1].map((rate, i) =>
      cell(
        i,
        noisy(364, (t) => (1 + i) * growing(rate, 364)(t), 0.02, i),
      ),
    );
    const results = together(all, { pool, method, horizon: 372, target: { group: 'North', perYear: 0.8 } });
    const total = (day) => average(results.map((result) => weekFrom(result, day)));
    expect(Math.abs(total(182) / total(0) / 1.8 ** 0.5 - 1)).toBeLessThan(0.02);
    expect(Math.abs(total(364) / total(0) / 1.8 - 1)).toBeLessThan(0.02);
    const [flat, , fast] = growthsOf(results);
    expect((1 + fast) / (1 + flat)).toBeGreaterThan(1.45);
    expect(results[0].growth).toMatchObject({ source: 'planner', parent: 'North' });
  });
});

describe('the numerics', () => {
  it('whiten as the inverse of the covariance matrix does', () => {
    const years = Float64Array.from([-12, -11, -10, -7, -6, -5, -4, -2, -1, 0], (weeks) => weeks / 52);
    const values = noisy(10, () => 1, 0.3);
    const whitener = new Whitener({ values, years, jumps: new Float64Array(10) });
    whitener.assume({ variance: 3, years: 0.05 }, 20);
    const errors = new Float64Array(10);
    whitener.whiten(values, errors);

    const covariance = new Matrix(10, 10).apply(function (i, j) {
      const swing = 3 * Math.exp(-Math.abs(years[i] - years[j]) / 0.05);
      this.set(i, j, 1e7 + 20 * (years[Math.min(i, j)] - years[0]) + swing + +(i === j));
    });
    const column = Matrix.columnVector([...values]);
    const squares = column.transpose().mmul(inverse(covariance)).mmul(column).get(0, 0);
    expect(errors.reduce((total, error) => total + error * error, 0)).toBeCloseTo(squares, 5);
    expect(whitener.logDeterminant).toBeCloseTo(Math.log(determinant(covariance)), 5);
  });

  it('keep a running median that equals one taken afresh', () => {
    const values = noisy(200, (t) => 10 + Math.sin(t / 9), 0.2);
    const running = earlierMedians(values, 10, 7);
    for (let i = 7; i < 200; i += 5)
      expect(running[i]).toBeCloseTo(recentMedian(values.subarray(0, i), 10), 10);
  });
});
