import { summariseBacktest, type Backtest } from './backtest.ts';
import { calibrate, probabilityOf, type Calibration } from './calibration.ts';
import { scoresOn, type DayScores } from './candidates.ts';
import { chooseModel, type Choice } from './choice.ts';
import type { ClassifierScores, Importance } from './classifiers.ts';
import { isRankedOn, type Sector } from './sector.ts';
import { backtestOrigins, lastDay, type Study } from './study.ts';
import type { Target } from './targets.ts';
import { trialOn } from './trial.ts';

/** The answer for one target, as of the last day. */
export interface Ranking extends Choice {
  target: Target;
  /** Indices of the sectors, the likeliest first. The next two arrays follow this order. */
  order: Int32Array;
  scores: Float64Array;
  /** Present only if the scores are calibrated. */
  probabilities?: Float64Array;
  calibration: Calibration;
  backtest?: Backtest;
  /** Of the last day's classifiers, if any could be trained. */
  importance?: Importance;
}

/** `classified` holds the classifiers' scores by the day on which they were made. */
export function rankSectors(
  sectors: readonly Sector[],
  classified: ReadonlyMap<number, ClassifierScores>,
  study: Study,
  target: Target,
): Ranking {
  const madeOn = (day: number): DayScores => scoresOn(day, sectors, classified.get(day), study, target);
  const trials = backtestOrigins(study, target).map((day) =>
    trialOn(day, madeOn(day), sectors, study, target),
  );
  const today = lastDay(study);
  const candidates = madeOn(today);
  const choice = chooseModel(today, candidates, trials, study, target);

  // Baselines tie often; the sector nearer to its thresholds then goes first.
  const [chosen, margin] = [candidates.get(choice.model)!, candidates.get('margin')!];
  const order = [...sectors.keys()]
    .filter((index) => isRankedOn(sectors[index], today))
    .sort((a, b) => chosen[b] - chosen[a] || margin[b] - margin[a]);
  const scores = Float64Array.from(order, (index) => chosen[index]);
  const calibration = calibrate(choice.model, trials);
  const { curve } = calibration;
  return {
    ...choice,
    target,
    order: new Int32Array(order),
    scores,
    probabilities: curve && scores.map((score) => probabilityOf(curve, score)),
    calibration,
    backtest: summariseBacktest(trials, study, target),
  };
}
