import { normalQuantile } from '../numeric/distributions.ts';
import type { Bands, ValueRange } from './result.ts';

const [Z80, Z95] = [0.9, 0.975].map((probability) => normalQuantile(probability));

/**
 * The low and the high bound at any confidence, 0.9 for 90%. They lie on straight lines through the forecast and its
 * 80% and 95% bounds, against normal quantiles, as the sample paths do.
 */
export function boundsAt(
  { point, lo80, hi80, lo95, hi95 }: Bands,
  confidence: number,
  range: ValueRange,
): Float64Array[] {
  const z = normalQuantile((1 + confidence) / 2);
  const max = range.isMaxGuessed ? Infinity : range.max;
  const side = (at80: Float64Array, at95: Float64Array): Float64Array =>
    point.map((centre, i) => {
      const value =
        z <= Z80
          ? centre + ((at80[i] - centre) * z) / Z80
          : at80[i] + ((at95[i] - at80[i]) * (z - Z80)) / (Z95 - Z80);
      return Math.min(max, Math.max(range.min, value));
    });
  return [side(lo80, lo95), side(hi80, hi95)];
}
