import { mean } from 'simple-statistics';
import type { CandidateId } from './candidates.ts';
import { chooseAuto } from './choice.ts';
import { kolmogorovSmirnov, type KolmogorovSmirnov } from './metrics.ts';
import { AUTO, BASELINE_IDS } from './models.ts';
import type { Study } from './study.ts';
import type { Target } from './targets.ts';
import { precisionsOf, trialsOf, type Trial } from './trial.ts';

export interface ModelResult {
  model: CandidateId | typeof AUTO;
  /** Average precision on each of the backtest's days, and its mean. */
  daily: number[];
  precision: number;
  /** Times the precision of a random order. */
  lift: number;
  /** In percent, over the best of the four baselines. */
  gain: number;
  /** Whether its precision differs between the earlier and the later days. Absent with too few days. */
  drift?: KolmogorovSmirnov;
}

/** Every model on the same days. */
export interface Backtest {
  days: number[];
  /** How many sector-days there were to find. */
  positives: number;
  results: ModelResult[];
}

const FEWEST_FOR_DRIFT = 8;

/** Undefined if there was no day with anything to find. */
export function summariseBacktest(
  trials: readonly Trial[],
  study: Study,
  target: Target,
): Backtest | undefined {
  const trained = trialsOf('forests', trials);
  const shared = trained.length > 0 ? trained : trialsOf('random', trials);
  if (shared.length === 0) return undefined;
  const chance = mean(precisionsOf('random', shared));
  const bestBaseline = Math.max(...BASELINE_IDS.map((model) => mean(precisionsOf(model, shared))));

  function resultOf(model: ModelResult['model'], daily: number[]): ModelResult {
    const precision = mean(daily);
    const half = daily.length >> 1;
    const drift =
      daily.length >= FEWEST_FOR_DRIFT
        ? kolmogorovSmirnov(daily.slice(0, half), daily.slice(half))
        : undefined;
    return {
      model,
      daily,
      precision,
      lift: precision / chance,
      gain: 100 * (precision / bestBaseline - 1),
      drift,
    };
  }

  // Auto is scored on what it would have chosen each day, not on what turned out best.
  const auto = shared.map(({ day, scores, precision }) =>
    precision.get(chooseAuto(day, scores, trials, study, target).model)!,
  );
  return {
    days: shared.map((trial) => trial.day),
    positives: shared.reduce((count, trial) => count + trial.positives, 0),
    results: [
      resultOf(AUTO, auto),
      ...[...shared[0].precision.keys()].map((model) => resultOf(model, precisionsOf(model, shared))),
    ],
  };
}
