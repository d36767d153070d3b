import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { maximum } from '../../../src/numeric/descriptive.ts';
import { createRandom } from '../../../src/numeric/random.ts';
import { expectNear } from '../../support/closeness.ts';
import { IDS, methodOf, traffic } from './made-up.ts';

const WEEKLY = { seasons: [7] };

const AWKWARD_SHAPES = [
  (t) => t,
  (t) => 5 + (t % 2),
  (t) => 1.2 ** t,
  (t) => 1000 * 0.7 ** t,
  (t, random) => -100 + random.normal(),
  (t, random) => 1e9 + random.normal(),
  (t, random) => Math.exp(4 * random.normal()),
  (t, random) => (t === 1 || random.uniform() < 0.1 ? 1 + random.below(9) : 0),
  (t) => (t === 0 ? 1e6 : 1),
];

describe.each(IDS)('%s', (id) => {
  const method = methodOf(id);

  it.each([1e-6, 1e12])('gives the same forecast, scaled, for the series times %d', (factor) => {
    for (const seed of [1, 2, 3]) {
      const values = traffic({ seed, noise: 0.05 * seed });
      const scaled = method.fit(
        values.map((value) => value * factor),
        WEEKLY,
      );
      expectNear(
        scaled.forecast(60).map((value) => value / factor),
        method.fit(values, WEEKLY).forecast(60),
        1e-6,
      );
    }
  });

  it('stays within reach of the history for a year of hours', () => {
    for (const seed of [1, 2, 3]) {
      const values = traffic({ length: 510 + 5 * seed, seasons: [24, 168], slope: 0, noise: 0.01, seed });
      const model = method.fit(values, { seasons: [24, 168] });
      // Three weeks of a wave leave a slight overall slope, which a year magnifies.
      expect(maximum(model.forecast(8760).map(Math.abs))).toBeLessThan(15 * maximum(values));
    }
  });

  it('gives finite numbers for awkward series of any allowed length, and leaves them unchanged', () => {
    const seasonChoices = fc.constantFrom([], [2], [7], [12], [4, 12]);
    const extras = fc.constantFrom(0, 0, 1, 2, 9, 50);
    const property = fc.property(
      fc.constantFrom(...AWKWARD_SHAPES),
      seasonChoices,
      extras,
      fc.nat(),
      (shape, seasons, extra, seed) => {
        const random = createRandom(seed);
        const values = Float64Array.from({ length: method.minimumLength({ seasons }) + extra }, (_, t) =>
          shape(t, random),
        );
        const copy = values.slice();
        const model = method.fit(values, { seasons, horizon: 365 });
        const numbers = Object.values(model.parameters).filter((value) => typeof value === 'number');
        const ahead = [model.forecast(365), model.standardErrors?.(365) ?? []];
        for (const part of [...ahead, numbers, model.fitted.subarray(-1)])
          expect(part.every(Number.isFinite)).toBe(true);
        expect(model.fitted.length).toBe(values.length);
        expect(values).toEqual(copy);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 120 });
  });

  it('does not let a fitted value see its own observation', () => {
    const values = traffic({ length: 420 });
    const before = method.fit(values, WEEKLY).fitted;
    for (const t of [200, 416, 419]) {
      const after = method.fit(values.with(t, values[t] + 10), WEEKLY).fitted;
      // Only the estimated parameters can pass on a trace of it.
      expect(Math.abs(after[t] - before[t])).toBeLessThan(0.4);
    }
  });

  it('forecasts much the same from an earlier fit as from scratch', () => {
    const values = traffic();
    const { warmStart } = method.fit(values.subarray(0, 120), WEEKLY);
    expectNear(
      method.fit(values, { ...WEEKLY, warmStart }).forecast(14),
      method.fit(values, WEEKLY).forecast(14),
      0.02,
    );
  });
});

describe.each(['moving-average', 'holt-winters', 'ets', 'theta'])(
  '%s, which has one season and two forms,',
  (id) => {
    const method = methodOf(id);

    it.each([0, -95])('takes the additive form, with a note, when a value is %i', (value) => {
      const model = method.fit(traffic().with(30, value), {
        ...WEEKLY,
        settings: { form: 'multiplicative' },
      });
      expect(model.label).toMatch(/additive|ETS\(A,\w+,A\)/);
      expect(model.notes.join()).toContain('additive form was used');
    });

    it.each([
      [24, [24]],
      [168, [24, 168]],
    ])('takes the season of %i when the waves are %j, and says so', (season, waves) => {
      const values = traffic({ length: 840, seasons: [24], slope: 0 });
      const weekends = values.map((value, t) => (waves.includes(168) && t % 168 >= 120 ? value / 2 : value));
      const model = method.fit(weekends, { seasons: [24, 168] });
      expect(model.parameters.season).toBe(season);
      expect(model.notes.join()).toContain(`it took ${season}`);
    });
  },
);
