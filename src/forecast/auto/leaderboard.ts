import { counted } from '../../common/text.ts';
import type { ModelTable } from '../../models/method.ts';
import { pooledAccuracy, type Trial } from '../backtest.ts';
import type { Accuracy } from '../result.ts';
import type { MemberTrial } from './combine.ts';
import { MEMBERS } from './members.ts';

/** Ranks the members by their backtest, beside the combination and the seasonal naive yardstick. */
export function leaderboard(
  trials: readonly Trial[],
  memberTrials: readonly MemberTrial[],
  shares: readonly number[],
  scale: number,
): ModelTable {
  const scoreOf = (forecastAt: (trial: Trial, i: number) => Float64Array): Accuracy =>
    pooledAccuracy(
      trials.map((trial, i) => ({ fold: trial.fold, forecast: forecastAt(trial, i) })),
      scale,
    );
  const members = MEMBERS.map(({ name, strength }, member) => ({
    name,
    why: strength,
    share: 100 * shares[member],
    score: scoreOf((_, i) => memberTrials[i].forecasts[member]),
  }));
  const auto = {
    name: 'Auto',
    why: 'The weighted combination',
    share: NaN,
    score: scoreOf((trial) => trial.forecast),
  };
  const yardstick = {
    name: 'Seasonal naive',
    why: 'A yardstick: repeats the last season',
    share: 0,
    score: scoreOf(repeatLastSeason),
  };
  const ranked = [auto, ...members, yardstick].sort((a, b) => a.score.mae - b.score.mae);
  const best = ranked.find((entry) => members.some((member) => member === entry)) ?? members[0];
  const leader = members.reduce((a, b) => (b.share > a.share ? b : a));
  return {
    title: 'Leaderboard',
    reading:
      trials.length === 0
        ? 'The history is too short to backtest, so no method is preferred for its record.'
        : readingOf(trials, best.name, leader),
    headers: ['Method', 'Weight %', 'MAE', 'WAPE %', 'MASE', 'What it does'],
    rows: ranked.map(({ name, share, score, why }) => [name, share, score.mae, score.wape, score.mase, why]),
  };
}

function readingOf(trials: readonly Trial[], best: string, leader: { name: string; share: number }): string {
  const test = `In ${counted(trials.length, 'backtest')} of ${counted(trials[0].forecast.length, 'step')}`;
  const share = `${Math.round(leader.share)}% of the weight`;
  if (leader.name === best) return `${test}, ${best} was the best of Auto's methods, and has ${share}.`;
  return `${test}, ${best} was the best of Auto's methods, but the level wanders, so ${leader.name} has ${share}.`;
}

function repeatLastSeason({ fold: { prepared, actual } }: Trial): Float64Array {
  const { values, seasons } = prepared;
  const season = seasons.findLast((length) => length <= values.length) ?? 1;
  return actual.map((_, i) => values[values.length - season + (i % season)]);
}
