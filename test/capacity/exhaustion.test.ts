import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_RULE, exhaustionOf, sustainedLevel } from '../../src/capacity/exhaustion.ts';
import { pairPaths } from '../../src/forecast/element/pair-paths.ts';
import { givenPaths } from '../support/given-paths.ts';
import { DAILY, day, filled, rising, START } from './helpers.ts';

const futuresOf = (history, paths, step = DAILY) => ({
  grid: { start: START, step },
  history: Float64Array.from(history),
  paths: givenPaths(paths.map((path) => Float64Array.from(path))),
});

/** Against a level of 5. */
function exhaustion(history, paths, { direction = 'above', rule = DEFAULT_RULE, step = DAILY } = {}) {
  const levels = { now: 5, ahead: new Float64Array(paths[0].length).fill(5) };
  return exhaustionOf(futuresOf(history, paths, step), levels, direction, rule);
}

const QUIET = filled(10, () => 0);
const overOn = (...days) => filled(20, (i) => (days.includes(i) ? 9 : 0));

describe('the rule of 3 days in 7', () => {
  it('dates exhaustion at the third day over', () => {
    expect(exhaustion(QUIET, [overOn(2, 5, 8)])).toMatchObject({
      status: 'runs out',
      likely: day(18),
      probability: 1,
    });
  });

  it('ignores spikes that are further apart, and values that only touch the level', () => {
    const result = exhaustion(QUIET, [overOn(2, 5, 9), filled(20, () => 5)]);
    expect(result).toEqual({ status: 'not within the horizon', probability: 0 });
  });

  it('counts the last days of the history', () => {
    expect(exhaustion(QUIET.with(8, 9).with(9, 9), [overOn(1)]).likely).toBe(day(11));
  });

  it('says since when a resource is over, and forgets an overload that has ended', () => {
    expect(exhaustion([0, 0, 9, 9, 9, 9, NaN, 9], [overOn()])).toMatchObject({
      status: 'already over',
      likely: day(4),
      probability: 1,
    });
    expect(exhaustion([9, 9, 9, 9, 0, 0, 0, 0, 0], [overOn()]).status).toBe('not within the horizon');
  });

  it('can be set, and turned round where lower is worse', () => {
    expect(exhaustion(QUIET, [overOn(4)], { rule: { days: 1, of: 1 } }).likely).toBe(day(14));
    expect(exhaustion([9, 9], [[9, 1, 1, 9, 1]], { direction: 'below' }).likely).toBe(day(6));
  });

  it('takes one month over as enough', () => {
    expect(exhaustion([0, 0], [overOn(1)], { step: { unit: 'month', count: 1 } }).likely).toBe(
      Date.UTC(2024, 3, 1),
    );
  });
});

describe('dates over paths', () => {
  const crossingAt = (step) => overOn(step - 2, step - 1, step);

  it('are the 10th, 50th and 90th percentile', () => {
    const result = exhaustion(
      QUIET,
      filled(10, (i) => crossingAt(11 - i)),
    );
    expect(result).toMatchObject({ early: day(12), likely: day(16), late: day(20) });
  });

  it('leave out a percentile that is past the horizon', () => {
    const result = exhaustion(
      QUIET,
      filled(10, (i) => (i < 3 ? crossingAt(4 + i) : overOn())),
    );
    expect(result).toEqual({ status: 'at risk', early: day(14), probability: 0.3 });
  });
});

it('finds the sustained level as the highest third-highest of any week', () => {
  const values = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 7, maxLength: 60 });
  const agrees = (path) => {
    const thirds = filled(path.length - 6, (i) => path.slice(i, i + 7).sort((a, b) => b - a)[2]);
    return sustainedLevel(Float64Array.from(path), DAILY, 'above', DEFAULT_RULE) === Math.max(...thirds);
  };
  fc.assert(fc.property(values, agrees), { seed: 3 });
});

it('pairs high futures with low ones when the histories moved against each other', () => {
  const history = rising(60, 0, 0, 1);
  const paths = filled(20, (i) => [i]);
  const paired = pairPaths(
    futuresOf(history, paths),
    futuresOf(
      history.map((value) => -value),
      paths,
    ),
  );
  expect(paired.all().map(([value]) => value)).toEqual(filled(20, (i) => 19 - i));
});

it('dates a crossing as counting every window does, the last days of the history included', () => {
  const days = (length) =>
    fc.array(fc.constantFrom(0, 0, 5, 9, NaN), { minLength: length, maxLength: length });
  const rules = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.nat(6))
    .map(([days, more]) => ({ days, of: days + more }));
  const agrees = (history, path, rule) => {
    const found = exhaustion(history, [path], { rule });
    fc.pre(found.status !== 'already over');
    const all = [...history, ...path];
    const first = all.findIndex(
      (_, i) =>
        i >= history.length &&
        all.slice(Math.max(0, i + 1 - rule.of), i + 1).filter((value) => value > 5).length >= rule.days,
    );
    expect(found.likely).toBe(first < 0 ? undefined : day(first));
  };
  fc.assert(fc.property(days(8), days(15), rules, agrees), { seed: 4, numRuns: 500 });
});
