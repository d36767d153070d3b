import { mean, variance } from '../numeric/descriptive.ts';
import { difference, medianSeason } from '../series/robust-baseline.ts';
import type { ErrorProcess } from './result.ts';

/** The variance of the error `steps` ahead. */
export function varianceAt({ noise, level, walk, slope }: ErrorProcess, steps: number): number {
  return noise + level + walk * steps + slope * steps * steps;
}

/** Splits a history's variation into noise and lasting changes of level. */
export function errorProcessOf(scaled: Float64Array, seasons: readonly number[]): ErrorProcess {
  let adjusted = scaled;
  for (const season of seasons) adjusted = difference(adjusted, medianSeason(adjusted, season));
  const spreadAt = (lag: number): number =>
    variance(difference(adjusted.subarray(lag), adjusted.subarray(0, -lag))) || mean(scaled.map(() => 0));
  const far = Math.max(2, Math.floor(scaled.length / 5));
  const noise = spreadAt(1) / 2;
  const walk = Math.max(0.002 * noise, (spreadAt(far) - 2 * noise) / far);
  return { noise, persistence: 0.3, level: 0.2 * noise, walk, slope: walk / scaled.length };
}
