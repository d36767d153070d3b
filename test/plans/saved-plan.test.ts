import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PACKS } from '../../src/kpi/packs/index.ts';
import { parsePackFile } from '../../src/kpi/packs/pack-file.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { changeOf } from '../../src/plans/review/change.ts';
import { outcomeOf } from '../../src/plans/review/outcome.ts';
import { curveOf, reachesOf, TOLERANCE, valuesOfCurve } from '../../src/plans/saved/curve.ts';
import { DAY } from '../../src/series/time.ts';
import { chosenPack } from '../../src/study/pack.ts';
import { packPlan, unpackPlan } from '../../src/study/saved/packed-plan.ts';
import { parsePlanFile, planFileText } from '../../src/study/saved/plan-file.ts';
import { packFileOf } from '../../src/study/saved/stored-pack.ts';

const plan = parsePlanFile(readFileSync(new URL('fixtures/plan-1.json', import.meta.url), 'utf8'), 'plan');
const grid = { start: 0, step: { unit: 'day', count: 1 } };

describe('a kept forecast', () => {
  it('is within its tolerance on every day, through holidays, offsets, zeros and negatives', () => {
    const random = createRandom(3);
    for (let trial = 0; trial < 200; trial++) {
      const [size, slope, shift] = [
        10 ** (6 * random.uniform() - 3),
        random.normal() / 100,
        400 * random.uniform(),
      ];
      const values = Float64Array.from({ length: 1 + Math.floor(400 * random.uniform()) }, (_, day) =>
        random.uniform() < 0.02
          ? 0
          : size * (1 + slope * day) * (day % 7 > 4 ? 0.7 : 1) * (day > shift ? 0.5 : 1),
      );
      const kept = valuesOfCurve(curveOf(values, trial % 4 ? 7 : 1));
      const worst = Math.max(...values.map((value, day) => Math.abs(value - kept[day])));
      expect(worst).toBeLessThanOrEqual(TOLERANCE * Math.max(...values.map(Math.abs)));
    }
  });

  it('scores as the whole forecast would', () => {
    const random = createRandom(4);
    const point = Float64Array.from({ length: 365 }, (_, day) => (100 + day / 5) * (day % 7 > 4 ? 0.8 : 1));
    const moved = (value, day, z) => value * Math.exp(z * 0.03 * Math.sqrt(1 + day / 10));
    const bound = (z) => point.map((value, day) => moved(value, day, z));
    const bands = { point, lo80: bound(-1.28), hi80: bound(1.28), lo95: bound(-1.96), hi95: bound(1.96) };
    const values = point.map((value, day) => (day === 9 ? NaN : moved(value, day, random.normal())));
    const curve = curveOf(point, 7);
    const { steps, forecast, judged } = outcomeOf({ grid, values }, 0, {
      grid,
      point: curve,
      reaches: reachesOf(bands, curve),
    });
    const within = (low, high) =>
      values.filter((value, day) => value >= low[day] && value <= high[day]).length / 364;
    expect([steps, curve.exceptions]).toEqual([364, []]);
    expect(forecast).toBeCloseTo((point.reduce((a, b) => a + b) - point[9]) / 364, 1);
    expect(Math.abs(judged.within80 - within(bands.lo80, bands.hi80))).toBeLessThan(0.015);
    expect(Math.abs(judged.within95 - within(bands.lo95, bands.hi95))).toBeLessThan(0.015);
  });
});

describe('a saved plan', () => {
  const own = parsePackFile(
    '{"version": 1, "name": "ours", "extends": "lte-nr", "counters": [{"id": "X"}], "kpis": [{"id": "x", "formula": "X", "limit": 5}]}',
    'ours.json',
  );
  it.each([...PACKS, own].map((pack) => [pack.name, pack]))('keeps the pack %s', (_, pack) => {
    const packFile = { name: pack.name, text: JSON.stringify(packFileOf(pack)) };
    const back = chosenPack(
      parsePlanFile(planFileText({ ...plan, study: { ...plan.study, packFile } }), 'plan').study,
    );
    const compared = (each) => ({ ...each, title: undefined, vendors: each.vendors ?? [] });
    expect(compared(back)).toEqual(compared(pack));
  });

  const random = createRandom(5);
  const large = {
    ...plan,
    resources: Array.from({ length: 900 }, (_, i) => ({
      ...plan.resources[0],
      element: `=基站 "${i}"`,
      threshold: random.uniform(),
    })),
  };
  const parts = packPlan(large);

  it('comes back whole from cells in any order', () => {
    expect(parts.length).toBeGreaterThan(2);
    expect(unpackPlan(['A title', ...parts.toReversed()], 'The sheet').resources).toEqual(large.resources);
  });

  it.each([
    ['a part is deleted', parts.slice(1), /1 part of \d+ cannot be found/],
    ['a part is edited', parts.with(1, parts[1].slice(0, -9)), /part 2 has been edited/],
    ['all are cleared', ['A title'], /emptied/],
    ['they are newer', parts.map((part) => part.replace('hp1', 'hp2')), /newer Headroom/],
  ])('names the cause where %s', (_, texts, cause) => {
    expect(() => unpackPlan(texts, 'The sheet')).toThrow(cause);
  });
});

describe('a change', () => {
  const at = (day) => day && day * DAY;
  const dates = (start) => (status, probability, early?, likely?, late?) => ({
    ...{ status, probability, early: at(early), likely: at(likely), late: at(late) },
    ...{ start: start * DAY, end: (start + 365) * DAY },
  });
  const [was, now] = [dates(0), dates(30)];
  const vague = was('runs out', 1, 100, 200, 300);
  const sure = was('runs out', 1, 190, 200, 210);
  const over = was('already over', 1, -9, -9, -9);

  it.each([
    ['same', vague, now('runs out', 1, 90, 160, 230)],
    ['sooner', sure, now('runs out', 1, 150, 160, 170)],
    ['same', sure, now('runs out', 1, 180, 186, 195)],
    ['later', vague, now('runs out', 0.9, 220, 310)],
    ['sooner', vague, now('already over', 1, 20, 20, 20)],
    ['same', was('runs out', 1, 10, 20, 30), now('already over', 1, 25, 25, 25)],
    ['same', was('at risk', 0.45, 200), now('runs out', 0.55, 210, 380)],
    ['new', was('at risk', 0.2, 300), now('runs out', 1, 90, 120, 150)],
    ['same', was('runs out', 0.55, 200, 350), now('at risk', 0.45, 220)],
    ['cleared', vague, now('at risk', 0.2, 330)],
    ['cleared', over, now('not within the horizon', 0)],
    ['same', over, now('runs out', 1, 31, 35, 60)],
    ['later', over, now('runs out', 1, 100, 150, 200)],
  ])('is %s (%#)', (change, before, after) => {
    expect(changeOf(before, after, DAY)).toBe(change);
  });

  it('counts sooner once the saved forecast has missed most of its days', () => {
    expect(changeOf(vague, now('runs out', 1, 90, 160, 230), DAY, 0.2)).toBe('sooner');
  });
});
