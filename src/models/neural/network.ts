import { lbfgs } from '../../numeric/lbfgs.ts';
import type { Random } from '../../numeric/random.ts';

/** Rows of inputs, one after another, and the value that each should predict. */
export interface Examples {
  inputs: Float64Array;
  targets: Float64Array;
  /** Inputs in a row. */
  width: number;
}

/** The prediction for the row of inputs that starts at `offset`. */
export type Predictor = (inputs: Float64Array, offset: number) => number;

const SETTLED_GAIN = 1e-7;

/**
 * tanh to ten digits: a Padé approximant at a quarter of the argument, doubled twice. `Math.tanh` is several
 * times slower, and its last bit differs between browsers, which training would blow up into another forecast.
 */
export function tanh(x: number): number {
  if (x > 13) return 1;
  if (x < -13) return -1;
  const quarter = x / 4;
  const square = quarter * quarter;
  const top = quarter * (135135 + square * (17325 + square * (378 + square)));
  const bottom = 135135 + square * (62370 + square * (3150 + square * 28));
  const halfTop = 2 * top * bottom;
  const halfBottom = top * top + bottom * bottom;
  return (2 * halfTop * halfBottom) / (halfTop * halfTop + halfBottom * halfBottom);
}

/**
 * The shape of a feed-forward network with tanh hidden layers and one linear output. Its weights are held
 * outside, in one array: layer by layer and node by node, each node's input weights and then its bias.
 */
export class Network {
  readonly weightCount: number;
  private readonly sizes: readonly number[];
  /** Where each layer's weights start; layer 0, the inputs, has none. */
  private readonly starts: number[] = [0];
  private readonly outputs: Float64Array[];
  /** The derivative of the prediction by each node's weighted sum. */
  private readonly deltas: Float64Array[];

  constructor(inputCount: number, hidden: readonly number[]) {
    this.sizes = [inputCount, ...hidden, 1];
    let count = 0;
    for (let layer = 1; layer < this.sizes.length; layer++) {
      this.starts.push(count);
      count += this.sizes[layer] * (this.sizes[layer - 1] + 1);
    }
    this.weightCount = count;
    this.outputs = this.sizes.map((size) => new Float64Array(size));
    this.deltas = this.sizes.map((size) => new Float64Array(size));
  }

  /** Small enough that every node starts where tanh is not flat. */
  randomWeights(random: Random): Float64Array {
    const weights = new Float64Array(this.weightCount);
    for (let layer = 1, at = 0; layer < this.sizes.length; layer++) {
      const fanIn = this.sizes[layer - 1] + 1;
      for (let i = 0; i < this.sizes[layer] * fanIn; i++) {
        weights[at++] = (2 * random.uniform() - 1) / Math.sqrt(fanIn);
      }
    }
    return weights;
  }

  predict(weights: Float64Array, inputs: Float64Array, offset: number): number {
    const last = this.sizes.length - 1;
    for (let layer = 1, at = 0; layer <= last; layer++) {
      const source = layer === 1 ? inputs : this.outputs[layer - 1];
      const from = layer === 1 ? offset : 0;
      const fanIn = this.sizes[layer - 1];
      const output = this.outputs[layer];
      for (let node = 0; node < output.length; node++, at += fanIn + 1) {
        let sum = weights[at + fanIn];
        for (let i = 0; i < fanIn; i++) sum += weights[at + i] * source[from + i];
        output[node] = layer === last ? sum : tanh(sum);
      }
    }
    return this.outputs[last][0];
  }

  /** Adds `factor` times the gradient of the prediction just made from the same weights and inputs. */
  addGradient(
    weights: Float64Array,
    inputs: Float64Array,
    offset: number,
    factor: number,
    gradient: Float64Array,
  ): void {
    const last = this.sizes.length - 1;
    this.deltas[last][0] = factor;
    for (let layer = last; layer >= 1; layer--) {
      const source = layer === 1 ? inputs : this.outputs[layer - 1];
      const from = layer === 1 ? offset : 0;
      const fanIn = this.sizes[layer - 1];
      const deltas = this.deltas[layer];
      for (let node = 0, at = this.starts[layer]; node < deltas.length; node++, at += fanIn + 1) {
        const delta = deltas[node];
        for (let i = 0; i < fanIn; i++) gradient[at + i] += delta * source[from + i];
        gradient[at + fanIn] += delta;
      }
      if (layer > 1) this.propagateBack(weights, layer);
    }
  }

  /** Half the sum of squared errors, E_D. Its gradient is written to `gradient`, if one is given. */
  dataError(weights: Float64Array, { inputs, targets, width }: Examples, gradient?: Float64Array): number {
    gradient?.fill(0);
    let sum = 0;
    for (let row = 0; row < targets.length; row++) {
      const error = this.predict(weights, inputs, row * width) - targets[row];
      sum += error * error;
      if (gradient) this.addGradient(weights, inputs, row * width, error, gradient);
    }
    return sum / 2;
  }

  /** E_D + decay · E_W, where E_W is half the sum of squared weights, and its gradient. */
  penalisedError(weights: Float64Array, examples: Examples, decay: number, gradient: Float64Array): number {
    let error = this.dataError(weights, examples, gradient);
    for (let i = 0; i < weights.length; i++) {
      error += (decay * weights[i] * weights[i]) / 2;
      gradient[i] += decay * weights[i];
    }
    return error;
  }

  /** Lowers `penalisedError` by moving `weights`. */
  train(weights: Float64Array, examples: Examples, decay: number, mostSteps: number): void {
    lbfgs(
      (point, gradient) => this.penalisedError(point, examples, decay, gradient),
      weights,
      (step, gain, error) => step >= mostSteps || gain <= SETTLED_GAIN * error,
    );
  }

  private propagateBack(weights: Float64Array, layer: number): void {
    const deltas = this.deltas[layer];
    const below = this.outputs[layer - 1];
    for (let i = 0; i < below.length; i++) {
      let sum = 0;
      for (let node = 0, at = this.starts[layer] + i; node < deltas.length; node++, at += below.length + 1) {
        sum += weights[at] * deltas[node];
      }
      this.deltas[layer - 1][i] = sum * (1 - below[i] * below[i]);
    }
  }
}
