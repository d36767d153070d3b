import { mean, sampleStandardDeviation } from 'simple-statistics';
import { counted } from '../common/text.ts';
import type { CandidateId, DayScores } from './candidates.ts';
import { AUTO, isBaseline, isClassifier } from './models.ts';
import { firstTrainingDay, outcomeDelay, type Study } from './study.ts';
import { WEEK_DAYS, type Target } from './targets.ts';
import { precisionsOf, trialsOf, type Trial } from './trial.ts';

export interface Choice {
  model: CandidateId;
  /** Why, in sentences. */
  reason: string;
}

/** Trained and untrained models err differently, so their blend is the choice to beat. */
const BLEND = 'forests+margin';
/** `average` puts first the sectors that are hot already, which is no answer to "become hot". */
const FALLBACK: Record<Target, CandidateId> = { be: 'average', become: 'margin' };
const FEWEST_TRIALS = 3;
/** In average precision. */
const LEAST_LEAD = 0.005;

const shown = (precision: number): string => precision.toFixed(3);

/** The rival with the highest precision among those that beat the favourite by more than luck would. */
function clearWinner(
  favourite: CandidateId,
  rivals: readonly CandidateId[],
  trials: readonly Trial[],
): CandidateId {
  const toBeat = precisionsOf(favourite, trials);
  let best = { model: favourite, lead: LEAST_LEAD };
  for (const model of rivals) {
    const leads = precisionsOf(model, trials).map((precision, i) => precision - toBeat[i]);
    const standardError = sampleStandardDeviation(leads) / Math.sqrt(leads.length);
    if (mean(leads) > Math.max(best.lead, standardError)) best = { model, lead: mean(leads) };
  }
  return best.model;
}

function byBacktest(
  favourite: CandidateId,
  available: readonly CandidateId[],
  trials: readonly Trial[],
): Choice {
  const rivals = available.filter(
    (model) => model !== 'random' && trialsOf(model, trials).length === trials.length,
  );
  const model = clearWinner(favourite, rivals, trials);
  const precision = (id: CandidateId): number => mean(precisionsOf(id, trials));
  const baseline = rivals.filter(isBaseline).reduce((a, b) => (precision(b) > precision(a) ? b : a));
  const result = `Over ${counted(trials.length, 'backtest day')} its average precision was ${shown(precision(model))}`;
  const reason =
    model === favourite
      ? `${result}, and no other model was clearly better. The best baseline, ${baseline}, had ${shown(precision(baseline))}.`
      : `${result}, clearly above the ${shown(precision(favourite))} of ${favourite}.`;
  return { model, reason };
}

/** Why no classifier can be relied on, given whether any could be trained. */
function shortfall(study: Study, target: Target, day: number, isTrained: boolean): string {
  const needed = firstTrainingDay(study, target) + (study.model === AUTO ? WEEK_DAYS : 1);
  if (isTrained || day < firstTrainingDay(study, target)) {
    return `There is too little history to learn from: ${counted(day + 1, 'day')}, where this horizon needs ${needed}.`;
  }
  return target === 'be'
    ? 'There is no hot sector to learn from, or none that is not hot. Check the rules and the hot threshold.'
    : 'No sector became hot in the days that can be learned from.';
}

/** What `auto` ranks by on `day`. Of the trials it reads only those whose outcome was known by then. */
export function chooseAuto(
  day: number,
  scores: DayScores,
  trials: readonly Trial[],
  study: Study,
  target: Target,
): Choice {
  const known = trials.filter((trial) => trial.day + outcomeDelay(study, target) <= day);
  const available = [...scores.keys()];
  const isTrained = scores.has(BLEND);
  const tested = trialsOf(BLEND, known);
  if (isTrained && tested.length >= FEWEST_TRIALS) return byBacktest(BLEND, available, tested);
  if (isTrained && day + 1 >= firstTrainingDay(study, target) + WEEK_DAYS) {
    return {
      model: BLEND,
      reason: 'There are too few backtest days to compare the models, so the usual blend stands.',
    };
  }
  const cause = shortfall(study, target, day, isTrained);
  const fallback = FALLBACK[target];
  const fallbackTrials = trialsOf(fallback, known);
  if (fallbackTrials.length < FEWEST_TRIALS)
    return { model: fallback, reason: `${cause} A baseline ranks instead.` };
  const { model, reason } = byBacktest(fallback, available, fallbackTrials);
  return { model, reason: `${cause} A baseline ranks instead. ${reason}` };
}

/** What ranks on `day`: the model asked for if it can, and otherwise a baseline under its own name. */
export function chooseModel(
  day: number,
  scores: DayScores,
  trials: readonly Trial[],
  study: Study,
  target: Target,
): Choice {
  const { model } = study;
  if (model === AUTO) return chooseAuto(day, scores, trials, study, target);
  if (!isClassifier(model) || scores.has(model))
    return { model, reason: 'It is the model that was asked for.' };
  return {
    model: FALLBACK[target],
    reason: `${shortfall(study, target, day, false)} A baseline ranks instead of ${model}.`,
  };
}
