/** p, q, P and Q: how many coefficients each of the model's four factors has. */
export type Terms = readonly [ar: number, ma: number, seasonalAr: number, seasonalMa: number];

/** The form of a stationary ARMA model, with no values yet. */
export interface Shape {
  terms: Terms;
  /** The spacing of the seasonal factors' lags; 1 where there are none. */
  season: number;
  /** Whether a mean is estimated. For a differenced series, that is a drift. */
  constant: boolean;
}

/** d and D. */
export interface Differences {
  ordinary: number;
  seasonal: number;
}

export const NO_DIFFERENCES: Differences = { ordinary: 0, seasonal: 0 };

/** In the order of `Terms`. */
export const FACTORS = [
  { name: 'ar', autoregressive: true },
  { name: 'ma', autoregressive: false },
  { name: 'sar', autoregressive: true },
  { name: 'sma', autoregressive: false },
] as const;

/**
 * A shape with values. `point` holds each factor's partial autocorrelations, then the mean if there is one.
 * Any partials between -1 and 1 give a stationary and invertible model, so a search needs only simple bounds.
 */
export interface Estimate {
  shape: Shape;
  point: Float64Array;
}

export function termCount({ terms }: Shape): number {
  return terms[0] + terms[1] + terms[2] + terms[3];
}

export function pointLength(shape: Shape): number {
  return termCount(shape) + Number(shape.constant);
}

/** The error variance counts too. */
export function parameterCount(shape: Shape): number {
  return pointLength(shape) + 1;
}

/** The longest AR lag. */
export function arReach({ terms, season }: Shape): number {
  return terms[0] + terms[2] * season;
}

/** The longest MA lag. */
export function maReach({ terms, season }: Shape): number {
  return terms[1] + terms[3] * season;
}

/** A start for `shape` from a similar model. Added terms are zero, which leaves the model as it was. */
export function reshaped(from: Estimate, shape: Shape, defaultMean: number): Estimate {
  const point = new Float64Array(pointLength(shape));
  let source = 0;
  let target = 0;
  shape.terms.forEach((count, factor) => {
    const had = from.shape.terms[factor];
    for (let i = 0; i < Math.min(count, had); i++) point[target + i] = from.point[source + i];
    source += had;
    target += count;
  });
  if (shape.constant) point[target] = from.shape.constant ? from.point[source] : defaultMean;
  return { shape, point };
}

/** White noise about `mean`. */
export function blankEstimate(shape: Shape, mean: number): Estimate {
  const point = new Float64Array(pointLength(shape));
  if (shape.constant) point[point.length - 1] = mean;
  return { shape, point };
}
