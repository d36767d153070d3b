import { sum } from '../../numeric/descriptive.ts';
import { createRandom } from '../../numeric/random.ts';
import type { BinnedMatrix } from './bins.ts';
import { addTreeScores, growTree, type Tree, type TreeOptions } from './tree.ts';

export interface ForestOptions extends TreeOptions {
  trees: number;
}

export interface Forest {
  trees: Tree[];
  /** Each feature's share of the impurity removed, averaged over the trees. */
  importance: Float64Array;
}

/**
 * Classes are weighted by inverse frequency, so both must be among the labels. Each tree has its own seed: it is
 * the same tree wherever, and in whatever order, it is grown.
 */
export function growForest(
  matrix: BinnedMatrix,
  labels: Uint8Array,
  options: ForestOptions,
  seed: number,
): Forest {
  const positives = labels.reduce((count, label) => count + label, 0);
  const weights = {
    negative: labels.length / (labels.length - positives),
    positive: labels.length / positives,
  };
  const seeds = createRandom(seed);
  const importance = new Float64Array(matrix.features);
  const trees = Array.from({ length: options.trees }, () => {
    const { tree, gains } = growTree(matrix, labels, weights, options, createRandom(seeds.below(2 ** 31)));
    const total = sum(gains) || 1;
    gains.forEach((gain, feature) => (importance[feature] += gain / total / options.trees));
    return tree;
  });
  return { trees, importance };
}

/** A score from 0 to 1 for each row of `inputs`, which holds one row after another. */
export function forestScores(forest: Forest, inputs: Float32Array): Float64Array {
  const totals = new Float64Array(inputs.length / forest.importance.length);
  for (const tree of forest.trees) addTreeScores(tree, inputs, totals);
  return totals.map((total) => total / forest.trees.length);
}
