import { normalQuantile } from '../numeric/distributions.ts';
import { createRandom, type Random } from '../numeric/random.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { varianceAt, Z80 } from './error-process.ts';
import type { ErrorProcess, SeriesForecast, ValueRange } from './result.ts';

const Z95 = normalQuantile(0.975);
const STOCK_SIZE = 1 << 14;
/** Under the low 80% bound, up to the forecast, up to the high 80% bound, and over it. */
const PIECES = 4;

let stock: Float32Array | undefined;
const quantilesByCount = new Map<number, Float32Array>();

/** What the paths of one forecast have in common. */
interface PathShape {
  process: ErrorProcess;
  range: ValueRange;
  /** By step, what makes the error a standard normal one. */
  toStandard: Float64Array;
  /** By step and piece, the intercept and slope of the line from a standard normal error to a value. */
  lines: Float64Array;
}

/**
 * Possible futures, before adjustments. Each is a standard normal course with the result's mix of noise, wandering
 * level and uncertain slope, read off the forecast's bounds; so at every step the paths agree with the intervals.
 * They are scratch arrays.
 */
export function samplePaths(result: SeriesForecast, count: number, seed: number): Float64Array[] {
  const { errorProcess: process, range, forecast } = result;
  const horizon = forecast.point.length;
  const toStandard = scratchArray(horizon);
  for (let i = 0; i < horizon; i++) toStandard[i] = 1 / Math.sqrt(varianceAt(process, i + 1) || 1);
  const shape: PathShape = { process, range, toStandard, lines: linesOf(result) };
  const random = createRandom(seed);
  const slopes = evenNormals(count, random);
  const levels = evenNormals(count, random);
  const all = scratchArray(count * horizon);
  const paths: Float64Array[] = [];
  for (let i = 0; i < count; i++) {
    paths.push(all.subarray(i * horizon, (i + 1) * horizon));
    drawPath(paths[i], shape, levels[i], slopes[i], random.below(2 ** 31));
  }
  return paths;
}

function drawPath(
  path: Float64Array,
  { process, range: { min, max }, toStandard, lines }: PathShape,
  levelDraw: number,
  slopeDraw: number,
  seed: number,
): void {
  const shocks = (stock ??= evenNormals(STOCK_SIZE, createRandom(1)));
  const { persistence } = process;
  const noiseShock = Math.sqrt(process.noise * (1 - persistence * persistence));
  const walkShock = Math.sqrt(process.walk);
  const slope = slopeDraw * Math.sqrt(process.slope);
  const edge = +Z80;
  let level = levelDraw * Math.sqrt(process.level);
  let noise = 0;
  // Shocks are picked from a stock by a linear congruential generator: several times quicker than new draws.
  let bits = seed | 0;
  for (let i = 0; i < path.length; i++) {
    bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
    noise = persistence * noise + noiseShock * shocks[bits >>> 18];
    bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
    level += slope + walkShock * shocks[bits >>> 18];
    const z = (level + noise) * toStandard[i];
    // The piece is counted, since a processor cannot predict a branch on a random number.
    const line = 2 * (PIECES * i + +(z >= -edge) + +(z > 0) + +(z > edge));
    const value = lines[line] + z * lines[line + 1];
    path[i] = value < min ? min : value > max ? max : value;
  }
}

function linesOf({ forecast: { point, lo80, hi80, lo95, hi95 }, range }: SeriesForecast): Float64Array {
  const lines = scratchArray(2 * PIECES * point.length);
  for (let i = 0, at = 0; i < point.length; i++) {
    const lowTail = tailSlope(point[i], lo80[i], lo95[i], lo95[i] <= range.min);
    const highTail = tailSlope(point[i], hi80[i], hi95[i], hi95[i] >= range.max);
    lines[at++] = lo80[i] + Z80 * lowTail;
    lines[at++] = lowTail;
    lines[at++] = point[i];
    lines[at++] = (point[i] - lo80[i]) / Z80;
    lines[at++] = point[i];
    lines[at++] = (hi80[i] - point[i]) / Z80;
    lines[at++] = hi80[i] - Z80 * highTail;
    lines[at++] = highTail;
  }
  return lines;
}

/** A bound that was cut off at the KPI's range says nothing of the tail, which continues the inner slope. */
function tailSlope(point: number, bound80: number, bound95: number, isCutOff: boolean): number {
  const outer = Math.abs(bound95 - bound80) / (Z95 - Z80);
  return isCutOff ? Math.max(Math.abs(bound80 - point) / Z80, outer) : outer;
}

/** Evenly spaced normal quantiles in random order: a few hundred of them cover the tails as they should. */
function evenNormals(count: number, random: Random): Float32Array {
  const quantiles =
    quantilesByCount.get(count) ?? new Float32Array(count).map((_, i) => normalQuantile((i + 0.5) / count));
  quantilesByCount.set(count, quantiles);
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const place = random.below(i + 1);
    values[i] = values[place];
    values[place] = quantiles[i];
  }
  return values;
}
