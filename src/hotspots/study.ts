import type { Dataset } from '../series/dataset.ts';
import { frameOf, type Frame } from './frame.ts';
import { isClassifier } from './models.ts';
import { completeRequest, matchRules, type HotspotOptions, type HotspotRequest } from './request.ts';
import { LABEL_DELAY, WEEK_DAYS, type Target } from './targets.ts';

/** A checked request, and the days that it is applied to. */
export interface Study extends HotspotRequest {
  frame: Frame;
}

/** Models trained on `day` forecast on each of `origins`, none of which is earlier. */
export interface Round {
  target: Target;
  day: number;
  origins: number[];
}

const BACKTEST_DAYS = 28;
const BACKTEST_ROUNDS = 4;

export function studyOf(dataset: Dataset, options: HotspotOptions): Study {
  const request = completeRequest(options);
  const rules = matchRules(request.rules, dataset.kpis);
  return { ...request, rules, frame: frameOf(dataset, rules) };
}

export function lastDay({ frame }: Study): number {
  return frame.days - 1;
}

/** How many days after a forecast its outcome can be told. */
export function outcomeDelay({ horizon }: Study, target: Target): number {
  return horizon + LABEL_DELAY[target];
}

/** The first day by which a whole window and its outcome have been seen, so that a classifier can be trained. */
export function firstTrainingDay(study: Study, target: Target): number {
  return study.window - 1 + outcomeDelay(study, target);
}

function firstOrigin(study: Study, target: Target): number {
  const lastOrigin = lastDay(study) - outcomeDelay(study, target);
  return Math.max(WEEK_DAYS - 1, firstTrainingDay(study, 'be'), lastOrigin + 1 - BACKTEST_DAYS);
}

/** The past days on which forecasts are made to test the models: the latest whose outcome is known. */
export function backtestOrigins(study: Study, target: Target): number[] {
  if (!study.backtest) return [];
  const first = firstOrigin(study, target);
  const count = Math.max(0, study.frame.days - outcomeDelay(study, target) - first);
  return Array.from({ length: count }, (_, i) => first + i);
}

/**
 * How many of the first days the gap filler learns from. It serves every forecast, so they end by the earliest day
 * on which one is made, whichever targets were asked for.
 */
export function fillerDays(study: Study): number {
  return Math.min(study.frame.days, firstOrigin(study, 'become') + 1);
}

/** The trainings of the backtest, each serving the days until the next, and then today's. */
export function roundsOf(study: Study, target: Target): Round[] {
  if (!study.backtest && !isClassifier(study.model)) return [];
  const trainable = (day: number): boolean => day >= firstTrainingDay(study, target);
  const origins = backtestOrigins(study, target).filter(trainable);
  const stride = Math.ceil(origins.length / BACKTEST_ROUNDS);
  const rounds: Round[] = [];
  for (let i = 0; i < origins.length; i += stride) {
    rounds.push({ target, day: origins[i], origins: origins.slice(i, i + stride) });
  }
  const today = lastDay(study);
  return trainable(today) ? [...rounds, { target, day: today, origins: [today] }] : rounds;
}
