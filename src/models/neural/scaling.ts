import { mean, minimum, standardDeviation } from '../../numeric/descriptive.ts';

/** The way to the scale that a network learns on, and the way back. */
export interface Scaling {
  scale(value: number): number;
  restore(scaled: number): number;
  /** The standard deviation, in the series' own unit, of a scaled value with a normal `error`. */
  restoreError(scaled: number, error: number): number;
}

/**
 * Training turns a difference in the last bit into another forecast. Rounding to this fraction of a standard
 * deviation gives it the very same inputs whether the series is in bytes or in terabytes.
 */
const RESOLUTION = 2 ** -14;

/** Standardises, after square roots if nothing is negative: busy hours of traffic vary more than quiet ones. */
export function fitScaling(values: Float64Array): Scaling {
  const isRoot = minimum(values) >= 0;
  const working = isRoot ? values.map(Math.sqrt) : values;
  const centre = mean(working);
  const spread = standardDeviation(working);
  return {
    scale(value) {
      const distance = (isRoot ? Math.sqrt(Math.max(value, 0)) : value) - centre;
      return spread > 0 ? Math.round(distance / spread / RESOLUTION) * RESOLUTION : 0;
    },
    restore(scaled) {
      const value = centre + scaled * spread;
      return isRoot ? Math.max(value, 0) ** 2 : value;
    },
    restoreError(scaled, error) {
      const deviation = error * spread;
      const root = Math.max(centre + scaled * spread, 0);
      return isRoot ? deviation * Math.sqrt(4 * root * root + 2 * deviation * deviation) : deviation;
    },
  };
}
