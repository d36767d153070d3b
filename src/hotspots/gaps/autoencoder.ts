import { dot } from '../../numeric/least-squares.ts';
import type { Random } from '../../numeric/random.ts';
import { WEEK_DAYS } from '../targets.ts';
import { createLayers, inputSize, runLayers, Trainer, type Layer } from './dense-network.ts';
import { paddedSize } from './matrix-products.ts';

const BATCH = 128;
/** The encoder's four layers, each half the last. */
const ENCODER = [64, 32, 16, 8];
const LEARNING_RATE = 0.004;
const MOST_UPDATES = 400;
/** Training stops after about this many multiplications, a few seconds' work, however wide a slice is. */
const MOST_WORK = 8e9;
/** Keeps one spike from ruling the loss. */
const LARGEST_Z = 6;

/** What turns a week's z-scores back into values. */
interface Scale {
  mean: number;
  deviation: number;
}

function scaleOf(week: Float64Array): Scale {
  let count = 0;
  let mean = 0;
  let squares = 0;
  for (let i = 0; i < week.length; i++) {
    if (Number.isNaN(week[i])) continue;
    const step = week[i] - mean;
    mean += step / ++count;
    squares += step * (week[i] - mean);
  }
  return { mean: count > 0 ? mean : NaN, deviation: Math.sqrt(squares / count) };
}

function zScore(value: number, { mean, deviation }: Scale): number {
  const z = deviation > 0 ? (value - mean) / deviation : value * 0;
  return Math.max(-LARGEST_Z, Math.min(LARGEST_Z, z));
}

/** Writes one KPI's week as the network takes it: z-scored, with the last value carried into each gap. */
function writeInput(week: Float64Array, into: Float64Array, at: number): Scale {
  const scale = scaleOf(week);
  for (let i = 0, carried = 0; i < week.length; i++) {
    if (!Number.isNaN(week[i])) carried = zScore(week[i], scale);
    into[at + i] = carried;
  }
  return scale;
}

/** 1 for each hidden step: runs of up to a day, over up to half of the slice. */
export function hideRuns(steps: number, share: number, stepsPerDay: number, random: Random): Uint8Array {
  const hidden = new Uint8Array(steps);
  for (let left = Math.floor(share * steps + random.uniform()); left > 0;) {
    const length = Math.min(left, Math.round(stepsPerDay ** random.uniform()));
    const from = random.below(steps - length + 1);
    hidden.fill(1, from, from + length);
    left -= length;
  }
  return hidden;
}

/** One row of a batch: a random week of a sector, with values hidden in the input and present in the target. */
function writeExample(
  series: readonly Float64Array[],
  stepsPerDay: number,
  random: Random,
  input: Float64Array,
  target: Float64Array,
): void {
  const steps = WEEK_DAYS * stepsPerDay;
  const from = random.below(series[0].length / stepsPerDay - WEEK_DAYS + 1) * stepsPerDay;
  const hidden = hideRuns(steps, random.uniform() ** 2 / 2, stepsPerDay, random);
  const week = new Float64Array(steps);
  series.forEach((values, kpi) => {
    for (let i = 0; i < steps; i++) week[i] = hidden[i] ? NaN : values[from + i];
    const scale = writeInput(week, input, kpi * steps);
    for (let i = 0; i < steps; i++) target[kpi * steps + i] = zScore(values[from + i], scale);
  });
}

/** A denoising autoencoder of one-week slices of all KPIs. Each sector is its series, at least a week long. */
export function trainAutoencoder(
  sectors: readonly Float64Array[][],
  stepsPerDay: number,
  random: Random,
  onProgress?: (share: number) => void,
): Layer[] {
  const width = paddedSize(sectors[0].length * WEEK_DAYS * stepsPerDay);
  const layers = createLayers([width, ...ENCODER, ...ENCODER.slice(0, -1).reverse(), width], random);
  const workPerUpdate = 3 * BATCH * layers.reduce((count, layer) => count + layer.weights.length, 0);
  // As many updates as slices show each slice a batch's worth of times; more would only learn them by heart.
  const slices = sectors.length * (sectors[0][0].length / stepsPerDay - WEEK_DAYS + 1);
  const updates = Math.min(MOST_UPDATES, slices, Math.ceil(MOST_WORK / workPerUpdate));
  const trainer = new Trainer(layers, BATCH);
  const inputs = new Float64Array(BATCH * width);
  const targets = new Float64Array(BATCH * width).fill(NaN);
  for (let update = 0; update < updates; update++) {
    for (let at = 0; at < inputs.length; at += width) {
      const series = sectors[random.below(sectors.length)];
      writeExample(series, stepsPerDay, random, inputs.subarray(at), targets.subarray(at));
    }
    trainer.backPropagate(inputs, targets);
    trainer.update(LEARNING_RATE * (1 - update / updates));
    onProgress?.(update / updates);
  }
  return layers;
}

/**
 * Fills the gaps of the KPIs at the indices `wanted`, each day's from the week that ends on it, or from the first
 * week. A KPI with no value in that week stays missing.
 */
export function autoencoderFill(
  layers: readonly Layer[],
  series: readonly Float64Array[],
  wanted: readonly number[],
  stepsPerDay: number,
): Map<number, Float64Array> {
  const steps = WEEK_DAYS * stepsPerDay;
  const slices: { from: number; fillFrom: number }[] = [];
  for (let from = 0; from + steps <= series[0].length; from += stepsPerDay) {
    const fillFrom = from === 0 ? 0 : from + steps - stepsPerDay;
    if (wanted.some((kpi) => series[kpi].subarray(fillFrom, from + steps).includes(NaN)))
      slices.push({ from, fillFrom });
  }
  const width = inputSize(layers[0]);
  const inputs = new Float64Array(paddedSize(slices.length) * width);
  const scales = slices.map(({ from }, row) =>
    series.map((values, kpi) =>
      writeInput(values.subarray(from, from + steps), inputs, row * width + kpi * steps),
    ),
  );

  // The last layer is the costly one, so it is worked out only where a value is missing.
  const { weights, biases } = layers[layers.length - 1];
  const decoded = runLayers(layers.slice(0, -1), inputs);
  const rowOf = (matrix: Float64Array, row: number): Float64Array =>
    matrix.subarray(row * ENCODER[0], (row + 1) * ENCODER[0]);
  const fill = (kpi: number): Float64Array => {
    const filled = series[kpi].slice();
    slices.forEach(({ from, fillFrom }, row) => {
      const { mean, deviation } = scales[row][kpi];
      for (let i = fillFrom; i < from + steps; i++) {
        if (!Number.isNaN(filled[i])) continue;
        const output = kpi * steps + i - from;
        filled[i] = mean + deviation * (biases[output] + dot(rowOf(weights, output), rowOf(decoded, row)));
      }
    });
    return filled;
  };
  return new Map(wanted.map((kpi) => [kpi, fill(kpi)]));
}
