import { describe, expect, it } from 'vitest';
import { describePattern } from '../../src/hotspots/patterns.ts';
import { kilometresBetween, positionOf } from '../../src/hotspots/proximity.ts';
import reference from './fixtures/reference.json';
import { networkOf, rank } from './networks.ts';

const QUICK = { model: 'average', backtest: false };
const entries = (tally) =>
  Object.fromEntries([...tally.entries()].filter(([value, count]) => value > 0 && count > 0));

describe('dynamics', () => {
  it('count hot hours, days, weeks, spells and patterns', async () => {
    // An office that is hot for 14 hours of each working day, a stadium that was hot one weekend, and a quiet sector.
    const isHot = [
      (day, hour) => day % 7 < 5 && hour >= 7 && hour < 21,
      (day) => day === 5 || day === 6,
      () => false,
    ];
    const dataset = networkOf(
      { sectors: 3, days: 21, hourly: true },
      (sector, step) => 100 * +isHot[sector](Math.floor(step / 24), step % 24),
    );
    const { dynamics } = await rank(dataset, { ...QUICK, hotAbove: 0.4 });
    expect(entries(dynamics.hotStepsPerDay)).toEqual({ 14: 15, 24: 2 });
    expect(entries(dynamics.stepRuns)).toEqual({ 14: 15, 48: 1 });
    expect(entries(dynamics.hotDaysPerWeek)).toEqual({ 5: 3, 2: 1 });
    expect(entries(dynamics.dayRuns)).toEqual({ 5: 3, 2: 1 });
    expect(dynamics.hotWeeksPerSector).toEqual([2, 0, 0, 1]);
    expect(
      dynamics.patterns.map((each) => [describePattern(each.pattern), each.weeks, each.steadiness]),
    ).toEqual([
      ['Mon–Fri', 3, 1],
      ['Sat, Sun', 1, 0],
    ]);
    expect(dynamics.distances).toEqual([]);
  });

  it('correlate sectors by their distance where there are coordinates', async () => {
    const dataset = networkOf({ sectors: 4, days: 14 }, (sector, day) => 100 * ((day + (sector >> 1)) % 2));
    dataset.elements.forEach(
      (element, i) => (element.attributes = { Latitude: i < 2 ? '60' : '60,03', 'Site lon': '25' }),
    );
    expect((await rank(dataset, QUICK)).dynamics.distances).toMatchObject([
      { from: 0, pairs: 2, meanCorrelation: 1 },
      { from: 2, to: 5, pairs: 4, meanCorrelation: -1 },
    ]);
  });

  it("measure scikit-learn's great-circle distance", () => {
    const [a, b] = reference.distance.places.map(([latitude, longitude]) => ({ latitude, longitude }));
    expect(kilometresBetween(a, b)).toBeCloseTo(reference.distance.kilometres, 8);
  });

  it.each([
    { latency: '20', colony: '30' },
    { lat: '0', lon: '0' },
    { lat: '6672000', lon: '385000' },
  ])('find no position in %o', (attributes) => {
    expect(positionOf({ name: 'S', attributes })).toBeUndefined();
  });

  it.each([
    [0b0000000, 'None'],
    [0b1111111, 'Every day'],
    [0b1011101, 'Mon, Wed–Fri, Sun'],
  ])('put the pattern %i into words', (pattern, words) => expect(describePattern(pattern)).toBe(words));
});
