import { normalQuantile } from '../numeric/distributions.ts';
import { createRandom, type Random } from '../numeric/random.ts';
import { varianceAt, Z80 } from './error-process.ts';
import type { SeriesForecast } from './result.ts';

const Z95 = normalQuantile(0.975);
const STOCK_SIZE = 1 << 14;

let stock: Float32Array | undefined;

/**
 * Possible futures, before adjustments. Each is a standard normal course with the result's mix of noise, wandering
 * level and uncertain slope, read off the forecast's bounds; so at every step the paths agree with the intervals.
 */
export function samplePaths(result: SeriesForecast, count: number, seed: number): Float64Array[] {
  const { point, lo80, hi80, lo95, hi95 } = result.forecast;
  const { errorProcess, range } = result;
  const horizon = point.length;
  const { persistence } = errorProcess;
  const noiseShock = Math.sqrt(errorProcess.noise * (1 - persistence ** 2));
  const walkShock = Math.sqrt(errorProcess.walk);
  const toStandard = point.map((_, i) => 1 / Math.sqrt(varianceAt(errorProcess, i + 1) || 1));
  const random = createRandom(seed);
  const shocks = (stock ??= evenNormals(STOCK_SIZE, createRandom(1)));
  const slopes = evenNormals(count, random);
  const levels = evenNormals(count, random);
  const { min, max } = range;
  // A bound that was cut off at the KPI's range says nothing of the tail, which continues the inner slope.
  const lowTail = lo95.map((low, i) =>
    low > min ? (lo80[i] - low) / (Z95 - Z80) : tail(point[i], lo80[i], low),
  );
  const highTail = hi95.map((high, i) =>
    high < max ? (high - hi80[i]) / (Z95 - Z80) : tail(point[i], hi80[i], high),
  );

  const all = new Float64Array(count * horizon);
  return Array.from({ length: count }, (_, number) => {
    const path = all.subarray(number * horizon, (number + 1) * horizon);
    const slope = slopes[number] * Math.sqrt(errorProcess.slope);
    let level = levels[number] * Math.sqrt(errorProcess.level);
    let noise = 0;
    // Shocks are picked from a stock by a linear congruential generator: several times quicker than new draws.
    let bits = random.below(2 ** 31);
    for (let i = 0; i < horizon; i++) {
      bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
      noise = persistence * noise + noiseShock * shocks[bits >>> 18];
      bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
      level += slope + walkShock * shocks[bits >>> 18];
      const z = (level + noise) * toStandard[i];
      let value: number;
      if (z > Z80) value = hi80[i] + (z - Z80) * highTail[i];
      else if (z < -Z80) value = lo80[i] + (z + Z80) * lowTail[i];
      else value = point[i] + (z / Z80) * (z > 0 ? hi80[i] - point[i] : point[i] - lo80[i]);
      path[i] = value < min ? min : value > max ? max : value;
    }
    return path;
  });
}

function tail(point: number, bound80: number, bound95: number): number {
  return Math.max(Math.abs(bound80 - point) / Z80, Math.abs(bound95 - bound80) / (Z95 - Z80));
}

/** Evenly spaced normal quantiles in random order: a few hundred of them cover the tails as they should. */
function evenNormals(count: number, random: Random): Float32Array {
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const place = random.below(i + 1);
    values[i] = values[place];
    values[place] = normalQuantile((i + 0.5) / count);
  }
  return values;
}
