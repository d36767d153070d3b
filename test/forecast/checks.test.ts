import { describe, expect, it } from 'vitest';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { createRandom } from '../../src/numeric/random.ts';
import {
  average,
  checkIds,
  DAILY,
  day,
  forecastAmong,
  hourly,
  HOURLY,
  noisy,
  seriesOf,
  weekly,
  worstError,
} from './made-up.ts';

const LOAD = { kpi: 'PRB %', meaning: { kind: 'load', min: 0, max: 100, bad: 'above' } };
const THROUGHPUT = { kpi: 'Throughput', meaning: { kind: 'quality', min: 0, max: Infinity, bad: 'below' } };
const AUTO = { method: 'auto', horizon: 28 };

const course = (t) => 40 * weekly(t);
const run = (values, request = {}, more = {}) =>
  forecastSeries(seriesOf(values, DAILY, more), { ...AUTO, ...request });
/** 182 days, of which those from `from` on are scaled. */
const scaledFrom = (from, factor, seed = 1) =>
  noisy(182, (t) => course(t) * (t >= from ? factor : 1), 0.04, seed);
const leftOut = ({ cleaning }) =>
  cleaning.changes.filter(({ reason }) => reason === 'outage').map(({ index }) => index);

describe('an ordinary history', () => {
  it.each([0.02, 0.1, 0.2])('with noise of %d raises no check, and loses no day', (noise) => {
    for (let seed = 1; seed <= 12; seed++) {
      const result = run(
        noisy(420, (t) => course(t) * 1.3 ** (t / 365), noise, seed),
        { horizon: 365 },
      );
      expect([seed, checkIds(result), leftOut(result)]).toEqual([seed, [], []]);
    }
  });

  it.each([7, 14])('of %i days may end on a quiet weekend', (days) => {
    expect(leftOut(run(noisy(days, course)))).toEqual([]);
  });

  it('may be closed every Sunday, or empty every night', () => {
    const office = run(noisy(182, (t) => (t % 7 === 6 ? 0 : 50)));
    expect([checkIds(office), leftOut(office)]).toEqual([[], []]);
    expect(office.forecast.point[6]).toBeLessThan(1);
    const nights = noisy(24 * 42, (t) => (t % 24 < 6 ? 0 : 10 + 3 * (t % 24)));
    expect(checkIds(forecastSeries(seriesOf(nights, HOURLY), AUTO))).toEqual([]);
  });
});

describe('short-history', () => {
  it.each([
    [7, 7, false],
    [7, 28, true],
    [28, 140, false],
    [28, 365, true],
    [90, 365, false],
  ])('for %i days and a horizon of %i is %s', (days, horizon, isRaised) => {
    expect(checkIds(run(noisy(days, course), { horizon })).includes('short-history')).toBe(isRaised);
  });

  it('says how far the history reaches, and how much is needed', () => {
    const [check] = run(noisy(7, course), { horizon: 365 }).checks;
    expect(check).toMatchObject({
      reach: day(13),
      text: expect.stringMatching(/7 days of history.*73 days at least/),
    });
  });
});

describe('outage', () => {
  it.each(['auto', 'naive', 'holt-winters', 'ets', 'arma'])('at the end is left out by %s', (method) => {
    const result = run(scaledFrom(177, 0), { method });
    expect(leftOut(result)).toEqual([177, 178, 179, 180, 181]);
    expect(checkIds(result)).toEqual(['outage']);
    expect(average(result.forecast.point)).toBeGreaterThan(28);
  });

  it('stays in with the filter off, and the check says so', () => {
    const result = run(scaledFrom(177, 0), { method: 'naive', outliers: { filter: 'off' } });
    expect(result.forecast.point[0]).toBe(0);
    expect(result.checks[0].text).toMatch(/is in the fit/);
  });

  it('is a retirement after two weeks', () => {
    const result = run(scaledFrom(162, 0));
    expect(average(result.forecast.point)).toBeLessThan(1);
    expect(result.checks[0].text).toMatch(/taken as retired/);
  });

  it('is left out without a check once it is long past', () => {
    const result = run(noisy(182, (t) => (t >= 60 && t < 70 ? 0 : course(t))));
    expect([leftOut(result).length, checkIds(result)]).toEqual([10, []]);
  });

  it('is found to the hour', () => {
    const values = noisy(24 * 28, (t) => (t >= 24 * 26 + 21 ? 0 : 50 * hourly(t)));
    const result = forecastSeries(seriesOf(values, HOURLY), { method: 'holt-winters', horizon: 24 });
    expect(leftOut(result)[0]).toBe(24 * 26 + 21);
    expect(average(result.forecast.point) / 50).toBeCloseTo(1, 1);
  });

  it('leaves out a last day cut short, with a note', () => {
    const result = run(scaledFrom(181, 0.5), { method: 'holt-winters' });
    expect([leftOut(result), checkIds(result)]).toEqual([[181], []]);
    expect(result.notes.join()).toMatch(/cut short: 2023-07-02/);
  });

  it('learns from the network of a failed export that one element cannot show', () => {
    const cells = Array.from({ length: 12 }, (_, i) => seriesOf(scaledFrom(181, 0.84, i + 1)));
    expect(leftOut(forecastSeries(cells[0], AUTO))).toEqual([]);
    expect(leftOut(forecastAmong(cells, AUTO))).toEqual([181]);
  });

  it('leaves out the zeros of a throughput, but not those of an availability', () => {
    const values = noisy(182, (t) => (t % 5 < 2 ? 0 : 20));
    expect(average(run(values, {}, THROUGHPUT).forecast.point) / 20).toBeCloseTo(1, 1);
    expect(leftOut(run(values, {}, { ...THROUGHPUT, kpi: 'Availability' }))).toEqual([]);
  });
});

describe('recent-shift', () => {
  it.each([4, 10])('takes a load that halved %i days ago for an upgrade', (days) => {
    const result = run(scaledFrom(182 - days, 0.5), {}, LOAD);
    expect(checkIds(result)).toEqual(['recent-shift']);
    expect(worstError(result.forecast.point, (t) => course(t) / 2, 182)).toBeLessThan(0.1);
  });

  it('does not widen the bounds for an upgrade', () => {
    const width = ({ forecast }) => forecast.hi80[179] / forecast.point[179];
    const [upgraded, steady] = [0.5, 1].map((factor) => run(scaledFrom(150, factor), { horizon: 180 }, LOAD));
    expect(width(upgraded) / width(steady)).toBeCloseTo(1, 1);
  });

  it('takes traffic that halved four days ago for a fault, until the planner accepts it', () => {
    const values = scaledFrom(178, 0.5);
    expect(average(run(values).forecast.point)).toBeGreaterThan(37);
    const accepted = run(values, { shiftDecisions: [{ time: day(178), accepted: true }] });
    expect(average(accepted.forecast.point)).toBeLessThan(23);
    expect(checkIds(accepted)).toEqual([]);
  });

  it.each([10, 20, 35, 90])('keeps an upgrade of %i days ago out of the growth that is learnt', (days) => {
    const load = (factor, seed) =>
      seriesOf(
        noisy(270, (t) => 30 * 1.4 ** (t / 365) * (t < 270 - days ? factor : 1), 0.05, seed),
        DAILY,
        LOAD,
      );
    const result = forecastAmong([load(2, 1), ...[2, 3, 4, 5, 6, 7, 8].map((seed) => load(1, seed))], AUTO);
    expect(Math.abs(result.growth.perYear - 0.35)).toBeLessThan(0.12);
    expect(checkIds(result)).not.toContain('trend-change');
  });

  it('passes after three weeks', () => {
    expect(checkIds(run(scaledFrom(150, 0.5), {}, LOAD))).toEqual([]);
  });
});

describe('the start of history', () => {
  it('forgets all that came before', () => {
    const [a, b] = [0.2, 9].map((factor) =>
      run(
        noisy(182, (t) => course(t) * (t < 100 ? factor : 1)),
        { historyFrom: day(100) },
      ),
    );
    expect(a.grid.start).toBe(day(100));
    expect(a.forecast).toEqual(b.forecast);
  });

  it('must leave some values', () => {
    expect(() => run(noisy(50, course), { historyFrom: day(60) })).toThrow(/Let its history start earlier/);
  });
});

describe('saturated', () => {
  const capped = (ceiling) =>
    noisy(182, (t) => 2.4 * course(t), 0.06).map((value) => Math.min(ceiling, value));

  it('names a load at its bound, and traffic at a cap that only the values show', () => {
    expect(checkIds(run(capped(100), {}, LOAD))).toEqual(['saturated']);
    expect(run(capped(97.5)).checks[0].text).toMatch(/ceiling of 97.5/);
  });

  it('spares a quality that is always near 100%', () => {
    const meaning = { kind: 'quality', min: 0, max: 100, bad: 'below' };
    expect(checkIds(run(capped(100), {}, { kpi: 'Success rate', meaning }))).toEqual([]);
  });

  it('takes the growth that the ceiling hid from the network', () => {
    const load = (level, seed) =>
      seriesOf(
        noisy(270, (t) => level(t) * 1.5 ** (t / 365), 0.04, seed).map((value) => Math.min(100, value)),
        DAILY,
        LOAD,
      );
    const others = Array.from({ length: 12 }, (_, i) => load(() => 30, i + 2));
    const { growth } = forecastAmong([load((t) => (t < 240 ? 110 : 40), 1), ...others], AUTO);
    expect(growth.perYear).toBeGreaterThan(0.25);
  });
});

describe('cumulative', () => {
  const totals = (restart) => {
    let total = 0;
    return noisy(182, course).map((value, t) => (total = (t % restart === 0 ? 0 : total) + value));
  };

  it.each([Infinity, 30])('names a running total that restarts every %d days', (restart) => {
    expect(checkIds(run(totals(restart)))).toEqual(['cumulative']);
  });

  it('spares an amount that fills up', () => {
    expect(checkIds(run(totals(Infinity), {}, { kpi: 'Disk used GB' }))).toEqual([]);
  });
});

describe('a sparse counter', () => {
  const bursts = (length, chanceAt, seed) => {
    const random = createRandom(seed);
    return Float64Array.from({ length }, (_, t) =>
      random.below(100) < chanceAt(t) ? 1 + random.below(80) : 0,
    );
  };

  it.each([5, 20, 50])('with bursts on %i days of 100 is forecast at its mean', (chance) => {
    const ratios = [1, 2, 3, 4, 5, 6].map((seed) => {
      const result = run(bursts(365, () => chance, seed));
      expect([checkIds(result), result.cleaning.changes, result.levelShifts]).toEqual([[], [], []]);
      return average(result.forecast.point) / (0.405 * chance);
    });
    expect(Math.abs(average(ratios) - 1)).toBeLessThan(0.2);
  });

  it('keeps to the hours in which it bursts', () => {
    const values = bursts(24 * 60, (t) => (t % 24 >= 18 ? 40 : 0), 1);
    const { point } = forecastSeries(seriesOf(values, HOURLY), { method: 'auto', horizon: 24 }).forecast;
    expect(average(point.subarray(18))).toBeGreaterThan(10);
    expect(average(point.subarray(0, 18))).toBeLessThan(1);
  });
});
