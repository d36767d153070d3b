import { describeGrowth } from '../../models/components/steady-growth.ts';
import type { FitOptions, FittedModel, Method } from '../../models/method.ts';
import { stepLength, YEAR, type Step } from '../../series/time.ts';
import { naiveError } from '../accuracy.ts';
import { foldsOf, type Fold, type Trial } from '../backtest.ts';
import { combine, sharesOf, weightsFrom, type MemberTrial } from './combine.ts';
import { leaderboard } from './leaderboard.ts';
import { fitMembers, MEMBERS, type Members } from './members.ts';

export const AUTO_ORIGINS = 5;
const DAILY: Step = { unit: 'day', count: 1 };
const USUAL_HORIZON = 28;
/** The share of swings that repeat, above which a yearly pattern is a large part of the model. */
const STRONG_YEAR = 0.5;
/** In per cent a year. */
const GROWTH_WORTH_A_NOTE = 3;

export const AUTO: Method = {
  id: 'auto',
  name: 'Auto',
  description: 'Tests several methods on your own history and combines them. The right choice for most KPIs.',
  group: 'auto',
  settings: [
    {
      key: 'growth',
      label: 'Growth',
      hint: 'Auto carries growth on as far as it has been steady. Turn it off to set Manual Growth yourself.',
      kind: 'choice',
      choices: ['auto', 'off'],
    },
    {
      key: 'yearly',
      label: 'Yearly pattern',
      hint: 'Auto repeats the swings that came again a year later. It needs 15 months of history.',
      kind: 'choice',
      choices: ['auto', 'off'],
    },
  ],
  minimumLength: () => 4,
  fallback: 'naive',
  fit(values, options) {
    const { seasons, step = DAILY, horizon = USUAL_HORIZON } = options;
    const rules = {
      grid: { start: 0, step },
      occurrences: [],
      seasons,
      outliers: { filter: 'off' },
    } as const;
    const folds = foldsOf(values, rules, horizon, AUTO_ORIGINS);
    return fitAuto(values, options, folds, naiveError(values, seasons[0] ?? 1)).model;
  },
};

/**
 * Weighs the members by their errors on `folds`. The trials are Auto's own backtest: at each origin it is weighted
 * only by errors known by then. `maseScale` is MASE's denominator.
 */
export function fitAuto(
  values: Float64Array,
  options: FitOptions,
  folds: readonly Fold[],
  maseScale: number,
): { model: FittedModel; trials: Trial[]; repeatsYear: boolean } {
  const { step = DAILY, horizon = USUAL_HORIZON } = options;
  const memberTrials: MemberTrial[] = [];
  const trials = folds.map((fold): Trial => {
    const { values: known, seasons } = fold.prepared;
    const members = fitMembers(known, { ...options, seasons, step });
    const forecasts = members.forecasts(fold.actual.length);
    const forecast = combine(forecasts, weightsFrom(memberTrials, known.length), members);
    memberTrials.push({ origin: known.length, forecasts, actual: fold.actual });
    return { fold, forecast };
  });

  const members = fitMembers(values, { ...options, step });
  const weights = weightsFrom(memberTrials, values.length);
  const shares = sharesOf(weights, members, horizon);
  const model: FittedModel = {
    label: 'Auto',
    parameters: {
      ...Object.fromEntries(MEMBERS.map(({ name }, member) => [`${name}, weight`, shares[member]])),
      alpha: members.alpha,
      ...describeGrowth(members.growth, members.scale, step),
      'yearly pattern, share repeated': members.yearly?.strength ?? 0,
    },
    parameterCount: members.parameterCount,
    fitted: combine(members.fitted(), weights, members, () => 1),
    notes: notesOn(
      members,
      options.seasons.filter((season) => values.length < 2 * season),
      step,
    ),
    forecast: (steps) => combine(members.forecasts(steps), weights, members),
    tables: [leaderboard(trials, memberTrials, shares, maseScale)],
  };
  return { model, trials, repeatsYear: (members.yearly?.strength ?? 0) > STRONG_YEAR };
}

function notesOn({ scale, growth }: Members, unusedSeasons: readonly number[], step: Step): string[] {
  const notes = unusedSeasons.map(
    (season) => `The season of ${season} steps was left out: it needs two full cycles.`,
  );
  if (!scale.isLog) notes.push('The series has negative values, so the additive form was used, not logs.');
  const percent = Math.round((100 * growth.slope * YEAR) / stepLength(step));
  if (growth.isAssumed && percent >= GROWTH_WORTH_A_NOTE) {
    notes.push(
      `The level wanders too much to measure growth, so ${percent}% a year is assumed. For none, turn off Auto’s growth setting.`,
    );
  }
  return notes;
}
