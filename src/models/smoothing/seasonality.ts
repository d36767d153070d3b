import { lowest, minimum } from '../../numeric/descriptive.ts';
import { centredMovingAverage, type SeasonalForm } from '../../series/classical-decomposition.ts';
import { usableSeasons } from '../../series/stl.ts';
import type { FitOptions, MethodSetting, SettingValue } from '../method.ts';

/** With fewer cycles than this, a longer season's pattern cannot be told from noise. */
const CYCLES_TO_PREFER_LONGER = 3;

export const FORMS: readonly SeasonalForm[] = ['additive', 'multiplicative'];

export const NOT_POSITIVE_NOTE =
  'The series has zeros or negative values, so the additive form was used instead of the multiplicative.';

export const BROKE_DOWN_NOTE =
  'The multiplicative form broke down close to zero, so the additive form was used.';

export function formSetting(whenAbsent: string): MethodSetting {
  return {
    key: 'form',
    label: 'Seasonal form',
    hint: `Multiplicative if the swings grow with the level. Default: ${whenAbsent}.`,
    kind: 'choice',
    choices: FORMS,
  };
}

/** The forms to try: the one asked for, or else `usual`, less what the values rule out. */
export function allowedForms(
  values: Float64Array,
  asked: SettingValue | undefined,
  usual = FORMS,
): { forms: readonly SeasonalForm[]; notes: string[] } {
  const forms = asked === undefined ? usual : FORMS.filter((form) => form === asked);
  if (!forms.includes('multiplicative') || minimum(values) > 0) return { forms, notes: [] };
  return { forms: ['additive'], notes: [NOT_POSITIVE_NOTE] };
}

/** Two cycles of the shortest season, and at least `least` points. */
export function twoCycles({ seasons }: FitOptions, least: number): number {
  return Math.max(least, 2 * (seasons[0] ?? 1));
}

/** For methods that model one season: the one whose mean cycle best predicts a cycle left out. 1 for none. */
export function chooseSeason(
  values: Float64Array,
  seasons: readonly number[],
): { season: number; notes: string[] } {
  const [shortest = 1, ...longer] = usableSeasons(values.length, seasons);
  const rivals = longer.filter((season) => values.length >= CYCLES_TO_PREFER_LONGER * season);
  let season = shortest;
  if (rivals.length > 0) {
    const detrended = withoutTrend(values, rivals[rivals.length - 1]);
    season = lowest([shortest, ...rivals], (candidate) => leftOutError(detrended, candidate));
  }
  if (seasons.length < 2) return { season, notes: [] };
  const reason = rivals.length > 0 ? 'it repeats best' : 'the history is too short for a longer one';
  return {
    season,
    notes: [`This method models one season. Of ${seasons.join(' and ')} it took ${season}: ${reason}.`],
  };
}

/**
 * A decomposition needs two cycles. Until it has them, the honest one-step prediction is the value one cycle
 * earlier, which is also what the method falls back on.
 */
export function startWithSeasonalNaive(
  fitted: Float64Array,
  values: Float64Array,
  season: number,
): Float64Array {
  fitted.fill(NaN, 0, season);
  fitted.set(values.subarray(0, season), season);
  return fitted;
}

function withoutTrend(values: Float64Array, season: number): Float64Array {
  const trend = centredMovingAverage(values, season);
  const half = season >> 1;
  const detrended = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    detrended[t] = values[t] - trend[Math.max(half, Math.min(values.length - 1 - half, t))];
  }
  return detrended;
}

/** The absolute error of predicting each point by the mean of the other cycles at its place. */
function leftOutError(detrended: Float64Array, season: number): number {
  let error = 0;
  for (let phase = 0; phase < season; phase++) {
    let total = 0;
    let count = 0;
    for (let t = phase; t < detrended.length; t += season, count++) total += detrended[t];
    for (let t = phase; t < detrended.length; t += season) {
      error += Math.abs(detrended[t] - (total - detrended[t]) / (count - 1));
    }
  }
  return error;
}
