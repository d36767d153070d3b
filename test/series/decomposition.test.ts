import { describe, expect, it } from 'vitest';
import { finiteValues } from '../../src/numeric/descriptive.ts';
import { classicalDecomposition, pastOnlyIndices } from '../../src/series/classical-decomposition.ts';
import { mstl, stl } from '../../src/series/stl.ts';
import { expectNear } from '../support/closeness.ts';
import reference from './fixtures/decompositions.json';

describe.each(reference.single)('with a season of $season', ({ season, ...r }) => {
  const values = Float64Array.from(r.values);

  it("STL gives R's season and trend", () => {
    const { seasonal, trend } = stl(values, season);
    expectNear(seasonal, r.stl.seasonal, 1e-6);
    expectNear(trend, r.stl.trend, 1e-6);
  });

  it("robust STL gives R's season and trend", () => {
    const { seasonal, trend } = stl(values, season, { seasonWindow: 7, trendWindow: 21, robustRounds: 4 });
    expectNear(seasonal, r.robust.seasonal, 1e-4);
    expectNear(trend, r.robust.trend, 1e-4);
  });

  it.each(['additive', 'multiplicative'])("the %s classical decomposition is R's", (form) => {
    const { indices, trend } = classicalDecomposition(values, season, form);
    expectNear(indices, r[form].indices, 1e-6);
    expectNear(finiteValues(trend), r[form].trend, 1e-6);
  });

  it.each(['additive', 'multiplicative'])('past-only %s indices are those of the series so far', (form) => {
    const expected = values.map(
      (_, t) => classicalDecomposition(values.subarray(0, t), season, form).indices[t % season],
    );
    expectNear(pastOnlyIndices(values, season, form).subarray(2 * season), expected.subarray(2 * season));
  });
});

describe('MSTL', () => {
  const values = Float64Array.from(reference.double.values);

  it("gives R's two seasons and trend", () => {
    const { seasonals, trend } = mstl(values, reference.double.seasons);
    seasonals.forEach((seasonal, rank) => expectNear(seasonal, reference.double.seasonals[rank], 1e-6));
    expectNear(trend, reference.double.trend, 1e-6);
  });

  it.each([[[]], [[6]], [[6, 24]], [[6, 100]]])('adds up to the series with seasons %j', (seasons) => {
    const parts = mstl(values, seasons);
    expect(parts.seasons).toEqual(seasons.filter((season) => season !== 100));
    expectNear(
      parts.trend.map((level, t) => level + parts.seasonal[t] + parts.remainder[t]),
      values,
    );
  });

  it('stays finite when robust rounds find most of the remainder to be zero', () => {
    const spike = new Float64Array(70).fill(9, 30, 31);
    expect(mstl(spike, [7], { robustRounds: 5 }).trend.every(Number.isFinite)).toBe(true);
  });
});
