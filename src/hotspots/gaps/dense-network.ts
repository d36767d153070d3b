import type { Random } from '../../numeric/random.ts';
import { multiplyTransposed, transposed } from './matrix-products.ts';

/** A dense layer with PReLU: an output below zero is multiplied by its own learned slope. */
export interface Layer {
  /** One row of input weights for each output. */
  weights: Float64Array;
  biases: Float64Array;
  /** Empty in the last layer, which is linear. */
  slopes: Float64Array;
}

/** A layer's outputs for a batch, before and after its activation. */
interface Pass {
  sums: Float64Array;
  outputs: Float64Array;
}

const PARAMETERS = ['weights', 'biases', 'slopes'] as const;
const FIRST_SLOPE = 0.25;
/** How slowly RMSprop forgets the size of past gradients (ρ). */
const MEMORY = 0.9;

/** `sizes` runs from the input to the output. */
export function createLayers(sizes: readonly number[], random: Random): Layer[] {
  return sizes.slice(1).map((size, i) => {
    const isLast = i === sizes.length - 2;
    const spread = (isLast ? 0.1 : 1) / Math.sqrt(sizes[i]);
    return {
      weights: new Float64Array(size * sizes[i]).map(() => spread * random.normal()),
      biases: new Float64Array(size),
      slopes: new Float64Array(isLast ? 0 : size).fill(FIRST_SLOPE),
    };
  });
}

export function inputSize(layer: Layer): number {
  return layer.weights.length / layer.biases.length;
}

function createPass(layer: Layer, rows: number): Pass {
  const size = rows * layer.biases.length;
  return { sums: new Float64Array(size), outputs: new Float64Array(size) };
}

function forward(layer: Layer, inputs: Float64Array, { sums, outputs }: Pass): Float64Array {
  const { biases, slopes } = layer;
  const isLinear = slopes.length === 0;
  multiplyTransposed(inputs, layer.weights, inputSize(layer), sums);
  for (let at = 0; at < sums.length;) {
    for (let unit = 0; unit < biases.length; unit++, at++) {
      const sum = (sums[at] += biases[unit]);
      outputs[at] = isLinear || sum > 0 ? sum : sum * slopes[unit];
    }
  }
  return outputs;
}

/** The outputs for each row of `inputs`. */
export function runLayers(layers: readonly Layer[], inputs: Float64Array): Float64Array {
  const rows = inputs.length / inputSize(layers[0]);
  return layers.reduce((values, layer) => forward(layer, values, createPass(layer, rows)), inputs);
}

function zeroed({ weights, biases, slopes }: Layer): Layer {
  const like = (values: Float64Array): Float64Array => new Float64Array(values.length);
  return { weights: like(weights), biases: like(biases), slopes: like(slopes) };
}

/** Trains layers in place by RMSprop on the squared error, with batches of one size. */
export class Trainer {
  /** Of the last batch's loss, in the layers' own shape. */
  readonly gradients: Layer[];

  private readonly layers: Layer[];
  private readonly meanSquares: Layer[];
  private readonly passes: Pass[];
  private readonly scratch: [Float64Array, Float64Array];
  private readonly rows: number;
  private updates = 0;

  constructor(layers: Layer[], rows: number) {
    this.layers = layers;
    this.rows = rows;
    this.gradients = layers.map(zeroed);
    this.meanSquares = layers.map(zeroed);
    this.passes = layers.map((layer) => createPass(layer, rows));
    const largest = Math.max(
      ...layers.flatMap((layer) => [
        layer.weights.length,
        rows * layer.biases.length,
        rows * inputSize(layer),
      ]),
    );
    this.scratch = [new Float64Array(largest), new Float64Array(largest)];
  }

  /** Sets `gradients`, and gives the loss: half the sum of squared errors. A NaN target adds nothing. */
  backPropagate(inputs: Float64Array, targets: Float64Array): number {
    const { layers, passes, scratch, rows } = this;
    // On the way back, each layer's outputs are overwritten by the loss's gradient with respect to them.
    const errors = layers.reduce((values, layer, i) => forward(layer, values, passes[i]), inputs);
    let loss = 0;
    for (let i = 0; i < errors.length; i++) {
      errors[i] = Number.isNaN(targets[i]) ? 0 : errors[i] - targets[i];
      loss += errors[i] ** 2 / 2;
    }
    for (let i = layers.length - 1; i >= 0; i--) {
      const size = layers[i].biases.length;
      const below = i > 0 ? passes[i - 1].outputs : inputs;
      const deltas = this.throughActivation(i);
      multiplyTransposed(
        transposed(deltas, size, scratch[0]),
        transposed(below, inputSize(layers[i]), scratch[1]),
        rows,
        this.gradients[i].weights,
      );
      if (i === 0) break;
      multiplyTransposed(
        deltas,
        transposed(layers[i].weights, inputSize(layers[i]), scratch[0]),
        size,
        below,
      );
    }
    return loss;
  }

  update(learningRate: number): void {
    // The running means start at zero, which would make the first steps too long.
    const rate = learningRate * Math.sqrt(1 - MEMORY ** ++this.updates);
    this.layers.forEach((layer, i) => {
      for (const name of PARAMETERS) {
        const values = layer[name];
        const gradient = this.gradients[i][name];
        const meanSquare = this.meanSquares[i][name];
        for (let at = 0; at < values.length; at++) {
          meanSquare[at] = MEMORY * meanSquare[at] + (1 - MEMORY) * gradient[at] * gradient[at];
          values[at] -= (rate * gradient[at]) / (Math.sqrt(meanSquare[at]) + 1e-8);
        }
      }
    });
  }

  private throughActivation(index: number): Float64Array {
    const { slopes } = this.layers[index];
    const { sums, outputs: deltas } = this.passes[index];
    const gradient = this.gradients[index];
    gradient.biases.fill(0);
    gradient.slopes.fill(0);
    for (let at = 0; at < deltas.length;) {
      for (let unit = 0; unit < gradient.biases.length; unit++, at++) {
        if (slopes.length > 0 && sums[at] <= 0) {
          gradient.slopes[unit] += deltas[at] * sums[at];
          deltas[at] *= slopes[unit];
        }
        gradient.biases[unit] += deltas[at];
      }
    }
    return deltas;
  }
}
