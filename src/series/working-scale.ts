import { finiteValues, mean, minimum } from '../numeric/descriptive.ts';

/** Logs are taken of the value plus this share of the mean, so that zeros and idle hours do not dominate. */
const USUAL_OFFSET = 0.1;

/** An invertible change of scale on which season, growth and noise roughly add up. */
export interface WorkingScale {
  /** Whether differences on it are ratios of the values. */
  isLog: boolean;
  to(value: number): number;
  from(scaled: number): number;
}

export const PLAIN_SCALE: WorkingScale = { isLog: false, to: (value) => value, from: (scaled) => scaled };

/** Logs for a series that is never negative, such as traffic; the values themselves otherwise, such as dBm. */
export function workingScale(values: Float64Array, offsetShare = USUAL_OFFSET): WorkingScale {
  const observed = finiteValues(values);
  const unit = mean(observed);
  if (!(unit > 0) || minimum(observed) < 0) return PLAIN_SCALE;
  return {
    isLog: true,
    to: (value) => Math.log(Math.max(0, value) / unit + offsetShare),
    from: (scaled) => (Math.exp(scaled) - offsetShare) * unit,
  };
}

export function toScale(values: Float64Array, scale: WorkingScale): Float64Array {
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = scale.to(values[i]);
  return scaled;
}

export function fromScale(scaled: Float64Array, scale: WorkingScale): Float64Array {
  const values = new Float64Array(scaled.length);
  for (let i = 0; i < scaled.length; i++) values[i] = scale.from(scaled[i]);
  return values;
}
