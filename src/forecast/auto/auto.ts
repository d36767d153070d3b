import { growthOf } from '../../models/growth/estimate.ts';
import { withoutTrend, yearlyGrowth, type Growth } from '../../models/growth/growth.ts';
import { levelsOf } from '../../models/growth/levels.ts';
import type { FitOptions, FittedModel, Method } from '../../models/method.ts';
import type { Step } from '../../series/time.ts';
import { naiveError } from '../accuracy.ts';
import { foldsOf, type Fold, type Trial } from '../backtest.ts';
import { combine, sharesOf, weightsFrom, type MemberTrial } from './combine.ts';
import { leaderboard } from './leaderboard.ts';
import { fitMembers, MEMBERS, type Members } from './members.ts';

const ORIGINS = { fewest: 2, most: 5 };
const DAILY: Step = { unit: 'day', count: 1 };
const USUAL_HORIZON = 28;
/** The share of swings that repeat, above which a yearly pattern is a large part of the model. */
const STRONG_YEAR = 0.5;

export const AUTO: Method = {
  id: 'auto',
  name: 'Auto',
  description: 'Tests several methods on your own history and combines them. The right choice for most KPIs.',
  group: 'auto',
  settings: [
    {
      key: 'growth',
      label: 'Growth',
      hint: 'Auto learns growth from the element and its neighbours. Turn it off to set Manual Growth yourself.',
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
    const folds = foldsOf(values, rules, horizon, autoOrigins(values.length, horizon));
    return fitAuto(values, options, folds, naiveError(values, seasons[0] ?? 1)).model;
  },
};

/** As many as the later half of the history holds tests: one that overlaps the others adds little but time. */
export function autoOrigins(length: number, horizon: number): number {
  return Math.max(ORIGINS.fewest, Math.min(ORIGINS.most, Math.floor(length / 2 / horizon)));
}

/**
 * Weighs the members by their errors on `folds`. The trials are Auto's own backtest: at each origin it is weighted
 * only by errors known by then. `maseScale` is MASE's denominator.
 */
export function fitAuto(
  values: Float64Array,
  options: FitOptions,
  folds: readonly Fold[],
  maseScale: number,
): { model: FittedModel; trials: Trial[]; repeatsYear: boolean; growth: Growth } {
  const { step = DAILY, horizon = USUAL_HORIZON } = options;
  const ownGrowth = (known: Float64Array): Growth =>
    growthOf(levelsOf(known, step, options.settings?.yearly !== 'off'), options.growthPrior ?? 'unknown');
  const asSet = (growth: Growth): Growth =>
    options.settings?.growth === 'off' && !growth.plan ? withoutTrend(growth) : growth;
  const memberTrials: MemberTrial[] = [];
  const trials = folds.map((fold): Trial => {
    const { values: known, seasons } = fold.prepared;
    // What the network taught has seen past this origin.
    const members = fitMembers(known, { ...options, seasons, step }, asSet(ownGrowth(known)));
    const scaled = members.forecasts(fold.actual.length);
    const combined = combine(scaled, weightsFrom(memberTrials, known.length), members);
    const [forecast, ...forecasts] = [combined, ...scaled].map((each) =>
      members.restored(each, known.length),
    );
    memberTrials.push({ origin: known.length, forecasts, actual: fold.actual });
    return { fold, forecast };
  });

  const growth = asSet(options.growth ?? ownGrowth(values));
  const members = fitMembers(values, { ...options, step }, growth);
  const weights = weightsFrom(memberTrials, values.length);
  const shares = sharesOf(weights, members, horizon);
  let fitted: Float64Array | undefined;
  const model: FittedModel = {
    label: 'Auto',
    parameters: {
      ...Object.fromEntries(MEMBERS.map(({ name }, member) => [`${name}, weight`, shares[member]])),
      alpha: members.alpha,
      'growth, % a year': 100 * yearlyGrowth(growth),
      'yearly pattern, share repeated': members.yearly?.strength ?? 0,
    },
    parameterCount: members.parameterCount,
    get fitted() {
      return (fitted ??= members.restored(combine(members.fitted(), weights, members, true), 0));
    },
    notes: notesOn(
      members,
      options.seasons.filter((season) => values.length < 2 * season),
    ),
    forecast: (steps) => members.restored(combine(members.forecasts(steps), weights, members), values.length),
    growthPerYear: yearlyGrowth(growth),
    get tables() {
      return [leaderboard(trials, memberTrials, shares, maseScale)];
    },
  };
  return { model, trials, growth, repeatsYear: (members.yearly?.strength ?? 0) > STRONG_YEAR };
}

function notesOn({ scale }: Members, unusedSeasons: readonly number[]): string[] {
  const notes = unusedSeasons.map(
    (season) => `The season of ${season} steps was left out: it needs two full cycles.`,
  );
  if (!scale.isLog) notes.push('The series has negative values, so the additive form was used, not logs.');
  return notes;
}
