import { fitLine, mean } from '../../numeric/descriptive.ts';
import { classicalDecomposition, seasonallyAdjust } from '../../series/classical-decomposition.ts';
import { compounds, hasDamping, type EtsForm, type EtsParameters } from './ets-form.ts';

export type EtsGains = Pick<EtsParameters, 'alpha' | 'beta' | 'gamma' | 'phi'>;

/** Adds initial states to a guess at the gains. */
export type StartMaker = (form: EtsForm, gains: EtsGains) => EtsParameters;

/** The likelihood often has a peak near each of these. */
export const GUESSES: readonly EtsGains[] = [
  { alpha: 0.2, beta: 0.002, gamma: 0.02, phi: 0.95 },
  { alpha: 0.7, beta: 0.4, gamma: 0.02, phi: 0.9 },
  { alpha: 0.25, beta: 0.04, gamma: 0.4, phi: 0.95 },
  { alpha: 0.02, beta: 0.002, gamma: 0.02, phi: 0.97 },
  { alpha: 0.9, beta: 0.002, gamma: 0.05, phi: 0.85 },
  { alpha: 0.07, beta: 0.06, gamma: 0.02, phi: 0.85 },
];

/** A related form's gains with a slow trend, moved off the edges, where a search is slow to get going. */
export function inherit(related: EtsGains): EtsGains {
  const alpha = Math.max(0.01, Math.min(0.95, related.alpha));
  return { alpha, beta: 0.01 * alpha, gamma: Math.max(0.002, related.gamma), phi: GUESSES[0].phi };
}

/** Each state is estimated from as much of the series' beginning as its gain lets it remember. */
export function createStartMaker(values: Float64Array, season: number): StartMaker {
  const decompositions = new Map<string, { indices: Float64Array; adjusted: Float64Array }>();

  function decompose(
    kind: EtsForm['season'],
    gamma: number,
  ): { indices: Float64Array; adjusted: Float64Array } {
    if (kind === 'none') return { indices: Float64Array.of(0), adjusted: values };
    const span = gamma > 0.15 ? 3 * season : values.length;
    const key = `${kind} ${span}`;
    if (!decompositions.has(key)) {
      const { indices } = classicalDecomposition(values.subarray(0, span), season, kind);
      decompositions.set(key, { indices, adjusted: seasonallyAdjust(values, indices, kind) });
    }
    return decompositions.get(key)!;
  }

  return (form, gains) => {
    const { indices, adjusted } = decompose(form.season, gains.gamma);
    const hasTrend = form.trend !== 'none';
    const phi = hasDamping(form) ? gains.phi : 1;
    const slopeMemory = Math.ceil(2 / (1 - phi + gains.beta / gains.alpha));
    const step = hasTrend ? fitLine(adjusted.subarray(0, Math.max(5, slopeMemory))).slope : 0;
    const early = adjusted.subarray(0, Math.ceil(2 / gains.alpha));
    const average = mean(early);
    const level = average - (step * (early.length + 1)) / 2;
    // Relative errors and growth ratios need the level to stay well above zero.
    const safe = level > average / 2 || (form.error === 'additive' && !compounds(form));
    const slope = safe ? step : 0;
    return {
      alpha: gains.alpha,
      beta: hasTrend ? gains.beta : 0,
      gamma: form.season === 'none' ? 0 : gains.gamma,
      phi,
      level: safe ? level : average,
      slope: compounds(form) ? 1 + slope / mean(adjusted) : slope,
      indices,
    };
  };
}
