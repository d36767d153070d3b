import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_RULE, lastingCeiling, sustainedLevel } from '../../src/capacity/exhaustion.ts';
import { adjustPaths } from '../../src/forecast/adjust.ts';
import { triggerScanner } from '../../src/forecast/element/trigger-scanner.ts';
import { partOfPaths } from '../../src/forecast/futures.ts';
import { samplePaths } from '../../src/forecast/paths.ts';
import { evaluate } from '../../src/kpi/evaluate.ts';
import { parseFormula, replaceLeaves } from '../../src/kpi/formula.ts';
import { givenPaths } from '../support/given-paths.ts';

const LENGTH = 60;
const grid = { start: 0, step: { unit: 'day', count: 1 } };

/** Rises from 40 by one a day, with bounds that are wider above and are cut off at 0 and 100. */
function resultOf(
  width,
  errorProcess = { noise: 1, persistence: 0.4, level: 0.3, walk: 0.05, slope: 0.001 },
) {
  const band = (z) =>
    Float64Array.from({ length: LENGTH }, (_, i) => Math.min(100, Math.max(0, 40 + i + z * width)));
  const forecast = { point: band(0), lo80: band(-1), hi80: band(1.5), lo95: band(-1.7), hi95: band(3) };
  return { grid, history: new Float64Array(10), forecast, errorProcess, range: { min: 0, max: 100 } };
}

function stepsPast(paths, levels, sign) {
  const scan = paths.scanner(levels, sign);
  return Array.from({ length: paths.count }, (_, path) => {
    const steps = [];
    for (let step = scan(path, 0); step < paths.length; step = scan(path, step + 1)) steps.push(step);
    return steps;
  });
}

test('scanning finds just the steps whose values are past a level, also after adjustments and a silence', () => {
  const levels = fc.oneof(
    fc.integer({ min: -5, max: 105 }).map((whole) => whole + 0.123),
    fc.constantFrom(0, 100, NaN),
  );
  const offsets = fc.constantFrom(
    [],
    [{ amount: 0.37, relative: true }],
    [{ amount: -30.7, relative: false }],
    [{ amount: -1, relative: true }],
  );
  fc.assert(
    fc.property(
      fc.constantFrom(0, 4, 30),
      levels,
      fc.constantFrom(1, -1),
      offsets,
      fc.nat(9),
      (width, level, sign, offsets, first) => {
        const result = resultOf(width);
        const paths = partOfPaths(
          adjustPaths(samplePaths(result, 20, first), result, { offsets }),
          first,
          50,
        );
        const ahead = new Float64Array(50).fill(level);
        expect(stepsPast(paths, ahead, sign)).toEqual(stepsPast(givenPaths(paths.all()), ahead, sign));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('the paths agree with the bounds from the first step to the last, whichever error is the largest', () => {
  for (const largest of ['noise', 'level', 'walk', 'slope']) {
    const result = resultOf(0.2, {
      noise: 0.01,
      persistence: 0.7,
      level: 0.01,
      walk: 0.001,
      slope: 1e-5,
      [largest]: 1,
    });
    const paths = samplePaths(result, 4000, 3).all();
    for (const step of [0, 20, LENGTH - 2]) {
      const under = (band) =>
        paths.filter((path) => path[step] < result.forecast[band][step]).length / paths.length;
      expect(Math.abs(under('lo80') - 0.1), `${largest} at ${step}`).toBeLessThan(0.025);
      expect(Math.abs(under('hi80') - 0.9), `${largest} at ${step}`).toBeLessThan(0.025);
    }
  }
});

test('the lasting ceiling is passed by just under a tenth of all the paths', () => {
  for (const seed of [1, 2, 3]) {
    const paths = samplePaths({ ...resultOf(0.2), range: { min: 0, max: Infinity } }, 200, seed);
    const ceiling = lastingCeiling({ grid, paths }, DEFAULT_RULE);
    const peaks = paths.all().map((path) => sustainedLevel(path, grid.step, 'above', DEFAULT_RULE));
    expect(peaks.filter((peak) => peak > ceiling)).toHaveLength(19);
  }
});

test.each(['a > 70 and b < 75', 'a > 90 or b < 30', '(a > 60 and b > 2 * 30) or a < 35'])(
  '"%s" is scanned as its values say',
  (text) => {
    const formula = replaceLeaves(parseFormula(text), ({ name }) => ({ kind: 'leaf', leaf: name }));
    const parts = new Map(['a', 'b'].map((id, seed) => [id, samplePaths(resultOf(15), 40, seed)]));
    const whole = givenPaths(
      Array.from({ length: 40 }, (_, path) => evaluate(formula, LENGTH, (id) => parts.get(id).at(path))),
    );
    const levels = new Float64Array(LENGTH).fill(100);
    const expected = stepsPast(whole, levels, 1);
    expect(expected.flat().length).toBeGreaterThan(40);
    expect(stepsPast({ ...whole, scanner: () => triggerScanner(formula, parts, LENGTH) }, levels, 1)).toEqual(
      expected,
    );
  },
);
