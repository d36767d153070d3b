import { fitLine, mean } from '../../numeric/descriptive.ts';
import { classicalDecomposition, seasonallyAdjust } from '../../series/classical-decomposition.ts';
import { estimateEts, type EtsEstimate } from './ets-estimate.ts';
import type { EtsFilter } from './ets-filter.ts';
import {
  compounds,
  etsLabel,
  etsParameterCount,
  hasDamping,
  type EtsForm,
  type EtsParameters,
} from './ets-form.ts';
import { isStable } from './ets-stability.ts';

// In units of deviance: enough to rank the forms, and then enough to settle the winner.
const ROUGH = 0.02;
const FINE = 1e-4;
/** A form this far behind in AICc is not tried with a trend: all forms gain about the same from one. */
const HOPELESS = 12;
/** A form this close to the best could still overtake it once both are settled. */
const CLOSE = 2;

export interface EtsCandidate extends EtsEstimate {
  aicc: number;
  stable: boolean;
}

type Gains = Pick<EtsParameters, 'alpha' | 'beta' | 'gamma' | 'phi'>;

const USUAL_GAINS: Gains = { alpha: 0.2, beta: 0.002, gamma: 0.04, phi: 0.95 };

/** Fits those of `forms` that have a chance, and returns them best first. List simpler trends first. */
export function searchEts(filter: EtsFilter, forms: readonly EtsForm[], season: number): EtsCandidate[] {
  const tried = new Map<string, EtsCandidate>();
  const ranked = (): EtsCandidate[] => [...tried.values()].sort(byMerit);
  const startOf = startingPoints(filter.values, season);

  function attempt(form: EtsForm, start: EtsParameters, tolerance: number): void {
    const candidate = judge(filter, estimateEts(filter, form, start, tolerance));
    const known = tried.get(etsLabel(form));
    if (!known || byMerit(candidate, known) < 0) tried.set(etsLabel(form), candidate);
  }
  function attemptNew(wanted: (form: EtsForm) => boolean): void {
    for (const form of forms.filter((other) => !tried.has(etsLabel(other)) && wanted(other))) {
      const relative = ranked().find(
        (other) => other.form.season === form.season && other.deviance < Infinity,
      );
      attempt(form, startOf(form, relative ? inherit(relative.parameters) : USUAL_GAINS), ROUGH);
    }
  }

  attemptNew((form) => form.trend === forms[0].trend);
  const [leader, ...others] = ranked();
  const hopeful = [leader, ...others.filter((other) => other.aicc < leader.aicc + HOPELESS)];
  attemptNew((form) =>
    hopeful.some((other) => other.form.error === form.error && other.form.season === form.season),
  );
  // A trend that matters can hide the season and the kind of error, so the forms dropped get another chance.
  const [best] = ranked();
  if (best.aicc < leader.aicc - HOPELESS) attemptNew((form) => form.trend === best.form.trend);

  const bar = ranked()[0].aicc + CLOSE;
  for (const { form, parameters, aicc } of ranked()) if (aicc <= bar) attempt(form, parameters, FINE);
  return ranked();
}

/** Fits one known form again, from the gains that it had on an earlier part of the series. */
export function refitEts(filter: EtsFilter, form: EtsForm, gains: Gains, season: number): EtsCandidate {
  return judge(filter, estimateEts(filter, form, startingPoints(filter.values, season)(form, gains), ROUGH));
}

function judge(filter: EtsFilter, estimate: EtsEstimate): EtsCandidate {
  const size = etsParameterCount(estimate.form, estimate.parameters.indices.length);
  const { length } = filter.values;
  const aicc = estimate.deviance + (2 * size * length) / Math.max(0.5, length - size - 1);
  return { ...estimate, aicc, stable: aicc < Infinity && isStable(estimate.parameters) };
}

function byMerit(a: EtsCandidate, b: EtsCandidate): number {
  return Number(b.stable) - Number(a.stable) || a.aicc - b.aicc || 0;
}

/** A related form's gains, moved off the edges, where a search is slow to get going. */
function inherit(related: Gains): Gains {
  const alpha = Math.max(0.01, Math.min(0.95, related.alpha));
  return { ...USUAL_GAINS, alpha, beta: 0.01 * alpha, gamma: Math.max(0.002, related.gamma) };
}

/** Initial states from a classical decomposition, which is worked out once for each kind of season. */
function startingPoints(
  values: Float64Array,
  season: number,
): (form: EtsForm, gains: Gains) => EtsParameters {
  const decompositions = new Map<EtsForm['season'], { indices: Float64Array; adjusted: Float64Array }>();
  decompositions.set('none', { indices: Float64Array.of(0), adjusted: values });

  return (form, gains) => {
    if (form.season !== 'none' && !decompositions.has(form.season)) {
      const { indices } = classicalDecomposition(values, season, form.season);
      decompositions.set(form.season, { indices, adjusted: seasonallyAdjust(values, indices, form.season) });
    }
    const { indices, adjusted } = decompositions.get(form.season)!;
    const hasTrend = form.trend !== 'none';
    const early = adjusted.subarray(0, Math.ceil(2 / gains.alpha));
    const average = mean(early);
    const step = hasTrend ? fitLine(hasDamping(form) ? adjusted.subarray(0, 40) : adjusted).slope : 0;
    const level = average - (step * (early.length + 1)) / 2;
    const safe = level > average / 2 || form.error === 'additive';
    const slope = safe ? step : 0;
    return {
      alpha: gains.alpha,
      beta: hasTrend ? gains.beta : 0,
      gamma: form.season === 'none' ? 0 : gains.gamma,
      phi: hasDamping(form) ? gains.phi : 1,
      level: safe ? level : average,
      slope: compounds(form) ? 1 + slope / mean(adjusted) : slope,
      indices,
    };
  };
}
