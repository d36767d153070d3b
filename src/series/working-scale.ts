import { scratchArray } from '../numeric/scratch.ts';

/** Logs are taken of the value plus this share of the mean, so that zeros and idle hours do not dominate. */
const USUAL_OFFSET = 0.1;

/** An invertible change of scale on which season, growth and noise roughly add up. */
export interface WorkingScale {
  /** Whether differences on it are ratios of the values. */
  isLog: boolean;
  unit: number;
  /** Added to a value, in units, before its logarithm is taken. */
  offset: number;
  to(value: number): number;
  from(scaled: number): number;
}

export const PLAIN_SCALE: WorkingScale = {
  isLog: false,
  unit: 1,
  offset: 0,
  to: (value) => value,
  from: (scaled) => scaled,
};

/** Logs for a series that is never negative, such as traffic, and not otherwise, as for dBm. Both lose the unit. */
export function workingScale(values: Float64Array, offsetShare = USUAL_OFFSET): WorkingScale {
  let isSigned = false;
  let total = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    isSigned ||= values[i] < 0;
    total += Math.abs(values[i]);
    count++;
  }
  const unit = total / count;
  if (!(unit > 0)) return PLAIN_SCALE;
  if (isSigned)
    return { isLog: false, unit, offset: 0, to: (value) => value / unit, from: (scaled) => scaled * unit };
  return {
    isLog: true,
    unit,
    offset: offsetShare,
    to: (value) => Math.log(Math.max(0, value) / unit + offsetShare),
    from: (scaled) => (Math.exp(scaled) - offsetShare) * unit,
  };
}

/** `scale.to` of every value, without a call for each. Scratch. */
export function toScale(values: Float64Array, { isLog, unit, offset }: WorkingScale): Float64Array {
  const scaled = scratchArray(values.length);
  for (let i = 0; i < values.length; i++)
    scaled[i] = isLog ? Math.log((values[i] < 0 ? 0 : values[i]) / unit + offset) : values[i] / unit;
  return scaled;
}

/** `scale.from` of every value, in place. */
export function fromScale(scaled: Float64Array, { isLog, unit, offset }: WorkingScale): Float64Array {
  for (let i = 0; i < scaled.length; i++)
    scaled[i] = (isLog ? Math.exp(scaled[i]) - offset : scaled[i]) * unit;
  return scaled;
}
