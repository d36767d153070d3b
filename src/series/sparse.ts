import { SPARSE } from './cleaning-priors.ts';

/**
 * Whether a series is a counter of rare things, such as rejected calls: often zero, and at no set times. Its bursts
 * are the signal, so they are neither outliers nor shifts. A cell that is idle every night is not sparse.
 */
export function isSparse(values: Float64Array, seasons: readonly number[]): boolean {
  let [known, zeros, lastZero] = [0, 0, -1];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < 0) return false;
    if (values[i] >= 0) known++;
    if (values[i] !== 0) continue;
    zeros++;
    lastZero = i;
  }
  if (zeros < SPARSE.shareOfZeros * known || lastZero < values.length - SPARSE.longestBurst) return false;
  const lag = seasons.at(-1) ?? SPARSE.lagWithoutSeason;
  let [bursts, passed] = [0, 0];
  for (let i = lag; i < values.length; i++) {
    if (!(values[i - lag] > 0 && values[i] >= 0)) continue;
    bursts++;
    if (values[i] === 0) passed++;
  }
  return passed > SPARSE.shareOfZeros * bursts;
}
