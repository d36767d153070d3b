import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { optionsOf } from '../../src/hotspots/classifiers.ts';
import { byFeature } from '../../src/hotspots/features.ts';
import { averagePrecision } from '../../src/hotspots/metrics.ts';
import { binMatrix } from '../../src/hotspots/trees/bins.ts';
import { forestScores, growForest } from '../../src/hotspots/trees/forest.ts';
import { mean } from '../../src/numeric/descriptive.ts';
import reference from './fixtures/reference.json';

const labels = Uint8Array.from(reference.labels);
const binned = (inputs, rows) => binMatrix(byFeature(Float32Array.from(inputs), rows));
const matrix = binned(reference.train, labels.length);
const test = Float32Array.from(reference.test);
const WHOLE_TREE = { trees: 1, featuresPerSplit: 4, leastLeafShare: 0, bootstrap: false };

describe('a tree', () => {
  it("is scikit-learn's tree when it may try every feature", () => {
    const tree = growForest(matrix, labels, { ...WHOLE_TREE, leastLeafShare: 0.08 }, 0);
    expect(tree.trees[0].features).toHaveLength(reference.tree.nodes);
    expect([...forestScores(tree, test)]).toEqual(
      reference.tree.scores.map((score) => expect.closeTo(score, 6)),
    );
    expect([...tree.importance]).toEqual(reference.tree.importance.map((share) => expect.closeTo(share, 9)));
  });

  it('separates any rows that differ, whatever their size, when its leaves may be small', () => {
    const values = fc.uniqueArray(fc.float({ noNaN: true, noDefaultInfinity: true }), {
      minLength: 2,
      maxLength: 60,
      comparator: (a, b) => a === b,
    });
    fc.assert(
      fc.property(values, (inputs) => {
        const alternating = Uint8Array.from(inputs, (_, i) => i % 2);
        const tree = growForest(binned(inputs, inputs.length), alternating, WHOLE_TREE, 0);
        expect([...forestScores(tree, Float32Array.from(inputs))]).toEqual([...alternating]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('takes a missing value for a low one', () => {
    const tree = growForest(binned([NaN, 1, 2, 8, 9], 5), Uint8Array.of(0, 0, 0, 1, 1), WHOLE_TREE, 0);
    expect([...forestScores(tree, Float32Array.of(NaN, 4.9, 5.1))]).toEqual([0, 0, 1]);
  });
});

describe('a forest', () => {
  it("agrees with scikit-learn's to within the luck of the draws", () => {
    const forest = growForest(matrix, labels, { ...optionsOf('rf-raw', 4), trees: 400 }, 0);
    const [ours, theirs] = [forestScores(forest, test), Float64Array.from(reference.forest.scores)];
    const truth = Uint8Array.from(reference.testLabels);
    expect(mean(ours.map((score, i) => Math.abs(score - theirs[i])))).toBeLessThan(0.015);
    expect(Math.abs(averagePrecision(ours, truth) - averagePrecision(theirs, truth))).toBeLessThan(0.02);
    forest.importance.forEach((share, i) =>
      expect(Math.abs(share - reference.forest.importance[i])).toBeLessThan(0.02),
    );
  });

  it('grows the same trees from the same seed, however many there are', () => {
    const grow = (trees, seed) =>
      growForest(matrix, labels, { ...optionsOf('rf-raw', 4), trees }, seed).trees;
    expect(grow(5, 1).slice(0, 2)).toEqual(grow(2, 1));
    expect(grow(2, 2)).not.toEqual(grow(2, 1));
  });
});

describe('binning', () => {
  it('keeps the order of many distinct values, in bins of about one size', () => {
    const { codes } = binned(
      Array.from({ length: 5120 }, (_, i) => Math.exp(i / 100)),
      5120,
    );
    expect(codes).toEqual(codes.toSorted());
    const sizes = Array.from({ length: 256 }, (_, bin) => codes.filter((code) => code === bin).length);
    expect(Math.max(...sizes)).toBeLessThan(25);
  });
});
