import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detectLevelShifts } from '../../src/series/level-shifts.ts';
import { robustFilter, windowFilter } from '../../src/series/outliers.ts';
import { detectSeasons } from '../../src/series/seasons.ts';
import { DAILY, hourly, HOURLY, MONTHLY, noisy, weekly } from '../forecast/made-up.ts';

const traffic = noisy(140, (t) => (100 + t / 4) * weekly(t));

describe('detectSeasons', () => {
  it('finds the week in daily data, despite growth, gaps and spikes', () => {
    const rough = traffic.map((value, t) => (t % 11 === 0 ? NaN : t % 37 === 0 ? 20 * value : value));
    expect(detectSeasons(rough, DAILY)).toEqual([7]);
  });

  it('finds the day and the week in hourly data, once there are two of each', () => {
    const lengths = [40, 100, 400];
    expect(lengths.map((length) => detectSeasons(noisy(length, hourly), HOURLY))).toEqual([
      [],
      [24],
      [24, 168],
    ]);
  });

  it('counts a day in steps of 15 minutes', () => {
    expect(
      detectSeasons(
        noisy(400, (t) => hourly(t / 4)),
        { unit: 'minute', count: 15 },
      ),
    ).toEqual([96]);
  });

  it('finds the year in 24 months', () => {
    expect(
      detectSeasons(
        noisy(24, (t) => 100 + 2 * t + 20 * Math.sin((Math.PI * t) / 6)),
        MONTHLY,
      ),
    ).toEqual([12]);
  });

  it('finds a cycle that is not the calendar’s', () => {
    expect(
      detectSeasons(
        noisy(100, (t) => [5, 9, 7, 3, 6][t % 5]),
        DAILY,
      ),
    ).toEqual([5]);
  });

  it('finds none in a line or a constant, and seldom one in noise', () => {
    expect(
      detectSeasons(
        noisy(100, (t) => 10 + t, 0),
        DAILY,
      ),
    ).toEqual([]);
    expect(
      detectSeasons(
        noisy(100, () => 7, 0),
        DAILY,
      ),
    ).toEqual([]);
    const found = Array.from({ length: 100 }, (_, seed) =>
      detectSeasons(
        noisy(100, () => 50, 0.1, seed),
        DAILY,
      ),
    );
    expect(found.filter((seasons) => seasons.length > 0).length).toBeLessThan(10);
  });
});

describe('the window filter', () => {
  const values = Float64Array.of(10, 12, 11, 13, 12, 11, 12, 11, 13, 12, 40, 12);

  it('sets its limits from the points before, and replaces by the value a week earlier', () => {
    const { values: cleaned, lower, upper, outliers } = windowFilter(values, DAILY, 4, 3);
    // The window 12, 11, 13, 12 has mean 12 and deviation √(2/3).
    expect(lower[10]).toBeCloseTo(12 - 3 * Math.sqrt(2 / 3), 9);
    expect(upper[10]).toBeCloseTo(12 + 3 * Math.sqrt(2 / 3), 9);
    expect(outliers).toEqual([10]);
    expect(cleaned).toEqual(values.with(10, 13));
  });

  it('judges the first points by the window after them, and takes the value a week later', () => {
    const { values: cleaned, outliers } = windowFilter(values.with(0, 90), DAILY, 4, 3);
    expect(outliers).toContain(0);
    expect(cleaned[0]).toBe(11);
  });

  it('goes back 168 steps in hourly data', () => {
    const load = noisy(400, hourly).with(300, 50);
    expect(windowFilter(load, HOURLY).values[300]).toBe(load[132]);
  });
});

describe('the robust filter', () => {
  it('replaces spikes and outages by about their ordinary value, and nothing else', () => {
    const { values, outliers } = robustFilter(traffic.with(30, 500).fill(0, 80, 83), DAILY, [7]);
    expect(outliers).toEqual([30, 80, 81, 82]);
    for (const i of outliers) expect(values[i] / traffic[i]).toBeCloseTo(1, 0.7);
  });

  it('takes neither busy hours nor weekends for outliers, but does take a busy night', () => {
    const load = noisy(672, (t) => 100 * hourly(t) * (t % 168 >= 120 ? 0.4 : 1), 0.05);
    expect(robustFilter(load.with(339, 120), HOURLY, [24, 168]).outliers).toEqual([339]);
  });

  it.each([4, 6, 30])('keeps a step that has held for %d days', (days) => {
    const stepped = traffic.map((value, t) => (t < 140 - days ? value : value / 2));
    expect(robustFilter(stepped, DAILY, [7]).outliers).toEqual([]);
  });

  it('leaves a mostly-zero counter alone', () => {
    const rejects = new Float64Array(100).map((_, t) => (t % 17 === 0 ? 300 : 0));
    expect(robustFilter(rejects, DAILY, []).outliers).toEqual([]);
  });

  it('changes only the points it lists, which lay outside its limits, and keeps gaps', () => {
    const point = fc.oneof(
      fc.integer({ min: -50, max: 1000 }),
      fc.integer({ min: 0, max: 3 }),
      fc.constant(NaN),
    );
    const property = fc.property(fc.array(point, { maxLength: 80, size: 'max' }), (list) => {
      const raw = Float64Array.from(list);
      const { values, lower, upper, outliers } = robustFilter(raw, DAILY, [7]);
      raw.forEach((value, i) => {
        if (!outliers.includes(i)) return expect(values[i]).toBe(value);
        expect(value < lower[i] || value > upper[i]).toBe(true);
        expect(values[i] >= lower[i] && values[i] <= upper[i]).toBe(true);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('detectLevelShifts', () => {
  const shiftsOf = (factor) =>
    detectLevelShifts(
      traffic.map((value, t) => value * factor(t)),
      DAILY,
      [7],
    );

  it('dates and sizes each lasting step', () => {
    const shifts = shiftsOf((t) => (t < 50 ? 1 : t < 100 ? 1.5 : 0.9));
    expect(shifts.map((shift) => shift.index)).toEqual([50, 100]);
    expect(shifts[0].after / shifts[0].before).toBeCloseTo(1.5, 1);
    expect(shifts[1].after / shifts[1].before).toBeCloseTo(0.6, 1);
  });

  it('reports neither growth nor a surge that has passed', () => {
    expect(shiftsOf((t) => 1.01 ** t)).toEqual([]);
    expect(shiftsOf((t) => (t >= 70 && t < 86 ? 1.6 : 1))).toEqual([]);
  });

  it('finds the hour of a step in hourly data', () => {
    const load = noisy(1000, (t) => hourly(t) * (t < 613 ? 100 : 160));
    expect(detectLevelShifts(load, HOURLY, [24, 168]).map((shift) => shift.index)).toEqual([613]);
  });
});
