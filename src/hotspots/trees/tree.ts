import type { Random } from '../../numeric/random.ts';
import { thresholdBetween, type BinnedMatrix } from './bins.ts';
import { packRow, Splitter, type ClassWeights, type Span } from './splitter.ts';

export interface TreeOptions {
  /** How many features are tried at each split. */
  featuresPerSplit: number;
  /** No leaf holds less than this share of the total weight. */
  leastLeafShare: number;
  /** Grows on rows drawn with replacement. */
  bootstrap: boolean;
}

/** Nodes by index, the root first. */
export interface Tree {
  /** -1 at a leaf. */
  features: Int32Array;
  /** The threshold; at a leaf, the positive share of its weight. */
  values: Float32Array;
  /** The child for values up to the threshold. The other child follows it. */
  children: Int32Array;
}

function drawSample(
  labels: Uint8Array,
  bootstrap: boolean,
  random: Random,
): { sample: Int32Array; root: Span } {
  const rows = labels.length;
  const draws = new Uint8Array(rows);
  for (let i = 0; i < rows; i++) draws[bootstrap ? random.below(rows) : i]++;
  const sample = new Int32Array(rows);
  let size = 0;
  let positives = 0;
  for (let row = 0; row < rows; row++) {
    if (draws[row] > 0) sample[size++] = packRow(row, draws[row], labels[row]);
    positives += draws[row] * labels[row];
  }
  return { sample, root: { from: 0, to: size, negatives: rows - positives, positives } };
}

/** Tries features in random order, and goes past `count` only while none of them can split the node. */
function searchFeatures(
  splitter: Splitter,
  span: Span,
  order: Int32Array,
  count: number,
  random: Random,
): void {
  splitter.reset();
  for (let i = 0; i < order.length && (i < count || splitter.feature < 0); i++) {
    const pick = i + random.below(order.length - i);
    const feature = order[pick];
    order[pick] = order[i];
    order[i] = feature;
    splitter.tryFeature(feature, span);
  }
}

/** Grows a classification tree. `gains` is how much impurity each feature removed. */
export function growTree(
  matrix: BinnedMatrix,
  labels: Uint8Array,
  weights: ClassWeights,
  options: TreeOptions,
  random: Random,
): { tree: Tree; gains: Float64Array } {
  const { sample, root } = drawSample(labels, options.bootstrap, random);
  const totalWeight = root.negatives * weights.negative + root.positives * weights.positive;
  const leastWeight = Math.max(options.leastLeafShare * totalWeight, Number.EPSILON);
  const splitter = new Splitter(matrix, sample, weights, leastWeight);
  const order = new Int32Array(matrix.features).map((_, feature) => feature);
  const gains = new Float64Array(matrix.features);
  const features: number[] = [];
  const values: number[] = [];
  const children: number[] = [];

  // Children join the end of the list that is being walked, so the tree grows level by level.
  const spans = [root];
  for (const span of spans) {
    const no = span.negatives * weights.negative;
    const yes = span.positives * weights.positive;
    const canSplit = no > 0 && yes > 0 && no + yes >= 2 * leastWeight;
    if (canSplit) searchFeatures(splitter, span, order, options.featuresPerSplit, random);
    const feature = canSplit ? splitter.feature : -1;
    features.push(feature);
    children.push(spans.length);
    if (feature < 0) {
      values.push(yes / (no + yes));
    } else {
      values.push(thresholdBetween(matrix, feature, splitter.lowerBin, splitter.upperBin));
      gains[feature] += Math.max(0, (no * yes) / (no + yes) - splitter.impurity);
      spans.push(...splitter.divide(span));
    }
  }
  const tree = {
    features: new Int32Array(features),
    values: new Float32Array(values),
    children: new Int32Array(children),
  };
  return { tree, gains };
}

/** Adds the tree's score for each row of `inputs`, which holds one row after another, to `totals`. */
export function addTreeScores(tree: Tree, inputs: Float32Array, totals: Float64Array): void {
  const { features, values, children } = tree;
  const width = inputs.length / totals.length;
  for (let row = 0, start = 0; row < totals.length; row++, start += width) {
    let node = 0;
    for (let feature = features[0]; feature >= 0; feature = features[node]) {
      node = children[node] + Number(inputs[start + feature] > values[node]);
    }
    totals[row] += values[node];
  }
}
