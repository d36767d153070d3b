import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HOUR } from '../../src/series/time.ts';
import { checkSleepOptions, SLEEP_DEFAULTS } from '../../src/sleep/options.ts';
import { upperBound } from '../../src/sleep/outlook.ts';
import { scheduleCells } from '../../src/sleep/schedule.ts';
import { groupIntoSectors, sectorHeaders } from '../../src/sleep/sectors.ts';

const OPTIONS = { ...SLEEP_DEFAULTS, kpi: 'users', threshold: 5 };
const cell = (name, attributes = {}) => ({ name, attributes });
const spans = ({ windows }) => windows.map(({ start, end }) => [start / HOUR, end / HOUR]);

/** Plans cells from their upper bounds, all in one sector if `sectorBy` says so. Null is a cell with no forecast. */
function schedule(bounds, options = {}, sectorBy = []) {
  const elements = Object.keys(bounds).map((name) => cell(name, { Sector: 'S' }));
  const outlooks = Object.entries(bounds)
    .filter(([, upper]) => upper)
    .map(([element, upper]) => ({
      element,
      model: '',
      upper: Float64Array.from(upper),
      meanUsers: upper.reduce((a, b) => a + b) / upper.length,
      busyUsers: Math.max(...upper),
    }));
  const terms = {
    options: { ...OPTIONS, horizon: outlooks[0].upper.length, ...options },
    start: 0,
    sectorBy,
    keptOn: new Set(options.keepOn),
  };
  return Object.fromEntries(
    scheduleCells(groupIntoSectors(elements, sectorBy), outlooks, terms).map((one) => [one.element, one]),
  );
}

describe('a cell alone', () => {
  it('sleeps in runs that are under the threshold and long enough, up to both ends of the plan', () => {
    const { a } = schedule({ a: [1, 4, 5, 2, 9, 3, 1, 2] });
    expect(spans(a)).toEqual([
      [0, 2],
      [5, 8],
    ]);
    expect(a.windows.map(({ peakUsers }) => peakUsers)).toEqual([4, 3]);
    expect(a.sleepHours).toBe(5);
  });

  it('stays on if the planner keeps it on', () => {
    expect(schedule({ a: [1, 1] }, { keepOn: ['a'] }).a).toMatchObject({ role: 'kept', windows: [] });
  });
});

describe('a sector', () => {
  it('keeps its busiest layer on, however quiet', () => {
    const { a, b } = schedule({ a: [1, 1], b: [2, 2] }, { layerCapacity: 10 }, ['Sector']);
    expect(b).toMatchObject({ role: 'covers', windows: [] });
    expect(a.windows).toMatchObject([{ hours: 2, coveredBy: 'b' }]);
  });

  it('lets the quietest layers sleep first, and counts the hours that there was no room for', () => {
    const { a, b } = schedule(
      { a: [3, 3, 3, 3], b: [2, 2, 2, 2], cover: [5, 5, 7, 7] },
      { layerCapacity: 10 },
      ['Sector'],
    );
    expect(spans(b)).toEqual([[0, 4]]);
    expect(spans(a)).toEqual([[0, 2]]);
    expect(a.blockedHours).toBe(2);
  });

  it('by default gives a layer no more users than it has in its busy hours', () => {
    expect(spans(schedule({ a: [3, 3, 3, 3], cover: [6, 6, 8, 9] }, {}, ['Sector']).a)).toEqual([[0, 2]]);
  });

  it('lets nothing sleep if the layer that must stay on has no forecast', () => {
    const { a, b } = schedule({ a: [1, 1], b: [2, 2], low: null }, { keepOn: ['low'] }, ['Sector']);
    expect([a.role, b.role, a.sleepHours + b.sleepHours]).toEqual(['uncovered', 'uncovered', 0]);
  });

  it('never has every layer asleep, nor the last one overloaded, nor a short or busy window', () => {
    const bounds = fc.array(fc.array(fc.nat(8), { minLength: 12, maxLength: 12 }), {
      minLength: 1,
      maxLength: 5,
    });
    const property = fc.property(
      bounds,
      fc.integer({ min: 1, max: 20 }),
      fc.integer({ min: 1, max: 3 }),
      (uppers, layerCapacity, shortestWindow) => {
        const cells = Object.values(schedule({ ...uppers }, { layerCapacity, shortestWindow }, ['Sector']));
        const cover = cells.find(({ role }) => role === 'covers');
        expect(cover.windows).toEqual([]);
        expect(cells.flatMap(spans).filter(([from, to]) => to - from < shortestWindow)).toEqual([]);
        for (let hour = 0; hour < 12; hour++) {
          const moved = cells
            .filter((one) => spans(one).some(([from, to]) => from <= hour && hour < to))
            .map(({ upper }) => upper[hour]);
          if (moved.length === 0) continue;
          expect(Math.max(...moved)).toBeLessThan(5);
          expect(moved.reduce((a, b) => a + b, cover.upper[hour])).toBeLessThanOrEqual(layerCapacity);
        }
      },
    );
    fc.assert(property, { seed: 1 });
  });
});

describe('the columns that name a sector', () => {
  const twoSites = (site, sectorOf) =>
    ['X', 'X', 'Y', 'Y'].map((name, i) => cell(`c${i}`, { [site]: name, 'Sector ID': sectorOf(name) }));

  it('are found by their headers, with the site only where sector names repeat', () => {
    expect(sectorHeaders(twoSites('eNodeB Name', () => '1'))).toEqual(['eNodeB Name', 'Sector ID']);
    expect(sectorHeaders(twoSites('Site', (site) => `${site}1`))).toEqual(['Sector ID']);
    expect(sectorHeaders([cell('a', { Site: 'X' })])).toEqual([]);
  });

  it('can be given in any case, or as none', () => {
    expect(
      sectorHeaders(
        twoSites('Site', () => '1'),
        ['sector id'],
      ),
    ).toEqual(['Site', 'Sector ID']);
    expect(
      sectorHeaders(
        twoSites('Site', () => '1'),
        [],
      ),
    ).toEqual([]);
  });

  it('are refused if unknown, or if they lump a whole network together', () => {
    expect(() =>
      sectorHeaders(
        twoSites('Site', () => '1'),
        ['Azimuth'],
      ),
    ).toThrow('Choose from: Site, Sector ID');
    expect(() => sectorHeaders(Array.from({ length: 30 }, (_, i) => cell(`c${i}`, { Sector: '1' })))).toThrow(
      'would have 30 cells',
    );
  });

  it('do not join cells that have a blank there', () => {
    const sectors = groupIntoSectors([cell('a', { Sector: '' }), cell('b')], ['Sector']);
    expect(sectors.map(({ name, cells }) => [name, cells.length])).toEqual([
      ['', 1],
      ['', 1],
    ]);
  });
});

describe('the upper bound', () => {
  it.each([
    [50, 11.349],
    [80, 12.563],
    [90, 13.29],
    [95, 13.92],
    [99, 15.152],
  ])('at %s percent is the top of that interval for normal errors', (confidence, bound) => {
    expect(
      upperBound(
        { point: Float64Array.of(10), hi80: Float64Array.of(12.5631), hi95: Float64Array.of(13.9199) },
        confidence,
      )[0],
    ).toBeCloseTo(bound, 2);
  });
});

describe('sleep options', () => {
  it.each([
    [{ threshold: 0 }, 'threshold'],
    [{ confidence: 100 }, 'confidence'],
    [{ horizon: 1000 }, 'hours ahead'],
    [{ horizon: 4, shortestWindow: 5 }, 'shortest window'],
    [{ watts: -1 }, 'watts'],
    [{ layerCapacity: NaN }, 'can carry'],
  ])('refuse %o', (change, words) => {
    expect(() => checkSleepOptions({ ...OPTIONS, ...change })).toThrow(words);
  });
});
