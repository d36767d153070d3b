import { lowest } from '../../numeric/descriptive.ts';
import { estimateEts, type EtsEstimate } from './ets-estimate.ts';
import type { EtsFilter } from './ets-filter.ts';
import { etsLabel, etsParameterCount, type EtsForm, type EtsParameters } from './ets-form.ts';
import { isStable } from './ets-stability.ts';
import { createStartMaker, GUESSES, inherit, type EtsGains } from './ets-start.ts';

// In units of deviance: enough to rank the forms, and then enough to settle the winner.
const ROUGH = 0.02;
const FINE = 1e-4;
/** A form this far behind in AICc is not tried with a trend: all forms gain about the same from one. */
const HOPELESS = 12;
/** A form this close to the best could still overtake it once both are settled. */
const CLOSE = 2;
/**
 * Relative errors on spiky data are smallest when predictions run high, and a slope that the level keeps undoing
 * buys just that. Such a slope adds up to far more than the level ever moved, and ruins the forecast.
 */
const MOST_OVERREACH = 1.5;

export interface EtsCandidate extends EtsEstimate {
  aicc: number;
  /** Why the fit should not be used, if there is a reason. */
  fault?: 'unstable' | 'false trend';
}

/**
 * Fits those of `forms` that have a chance, and returns them best first. List simpler trends first.
 * A `thorough` search also climbs from every guess for the leading form, in case a higher peak is elsewhere.
 */
export function searchEts(
  filter: EtsFilter,
  forms: readonly EtsForm[],
  season: number,
  thorough: boolean,
): EtsCandidate[] {
  const tried = new Map<string, EtsCandidate>();
  const ranked = (): EtsCandidate[] => [...tried.values()].sort(byMerit);
  const startOf = createStartMaker(filter.values, season);

  function attempt(form: EtsForm, start: EtsParameters, tolerance: number): void {
    const candidate = judge(filter, estimateEts(filter, form, start, tolerance));
    const known = tried.get(etsLabel(form));
    if (!known || isHigherPeak(candidate, known)) tried.set(etsLabel(form), candidate);
  }
  function attemptNew(wanted: (form: EtsForm) => boolean): void {
    for (const form of forms.filter((other) => !tried.has(etsLabel(other)) && wanted(other))) {
      const relative = ranked().find(
        (other) => other.form.season === form.season && other.deviance < Infinity,
      );
      const guesses = relative ? [inherit(relative.parameters), ...GUESSES.slice(1, 3)] : GUESSES.slice(0, 4);
      const starts = guesses.map((gains) => startOf(form, gains));
      attempt(
        form,
        lowest(starts, (start) => filter.deviance(form, start)),
        ROUGH,
      );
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

  const [{ form: likeliest }] = ranked();
  for (const gains of thorough ? GUESSES : []) attempt(likeliest, startOf(likeliest, gains), ROUGH);
  const [favourite] = ranked();
  for (const { form, parameters, aicc, fault } of ranked()) {
    if (aicc <= favourite.aicc + CLOSE && fault === favourite.fault) attempt(form, parameters, FINE);
  }
  return ranked();
}

/** Fits one known form again, from the gains that it had on an earlier part of the series. */
export function refitEts(filter: EtsFilter, form: EtsForm, gains: EtsGains, season: number): EtsCandidate {
  return judge(
    filter,
    estimateEts(filter, form, createStartMaker(filter.values, season)(form, gains), ROUGH),
  );
}

function judge(filter: EtsFilter, estimate: EtsEstimate): EtsCandidate {
  const size = etsParameterCount(estimate.form, estimate.parameters.indices.length);
  const { length } = filter.values;
  const aicc = estimate.deviance + (2 * size * length) / Math.max(0.5, length - size - 1);
  return { ...estimate, aicc, fault: faultOf(filter, estimate) };
}

function faultOf(filter: EtsFilter, { form, parameters, deviance }: EtsEstimate): EtsCandidate['fault'] {
  if (deviance === Infinity || !isStable(parameters)) return 'unstable';
  if (form.trend === 'none' || form.error === 'additive') return undefined;
  filter.deviance(form, parameters);
  return filter.trendOverreach(form, parameters.phi) > MOST_OVERREACH ? 'false trend' : undefined;
}

function isHigherPeak(candidate: EtsCandidate, known: EtsCandidate): boolean {
  const [unstable, wasUnstable] = [candidate.fault === 'unstable', known.fault === 'unstable'];
  return unstable === wasUnstable ? candidate.deviance < known.deviance : wasUnstable;
}

function byMerit(a: EtsCandidate, b: EtsCandidate): number {
  return Number(!b.fault) - Number(!a.fault) || a.aicc - b.aicc || 0;
}
