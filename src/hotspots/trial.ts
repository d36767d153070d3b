import type { CandidateId, DayScores } from './candidates.ts';
import { averagePrecision, chancePrecision } from './metrics.ts';
import { isRankedOn, type Sector } from './sector.ts';
import type { Study } from './study.ts';
import { UNKNOWN, type Target } from './targets.ts';

/** The forecasts of one past day beside what followed, for the sectors that were ranked and then observed. */
export interface Trial {
  day: number;
  labels: Uint8Array;
  positives: number;
  scores: DayScores;
  /** Average precision. Empty if no sector was positive, since there is then nothing to find. */
  precision: Map<CandidateId, number>;
}

export function trialOn(
  day: number,
  all: DayScores,
  sectors: readonly Sector[],
  study: Study,
  target: Target,
): Trial {
  const labelOf = (index: number): number => sectors[index].labels[target][day + study.horizon];
  const tested = [...sectors.keys()].filter(
    (index) => isRankedOn(sectors[index], day) && labelOf(index) !== UNKNOWN,
  );
  const labels = new Uint8Array(tested.map(labelOf));
  const positives = labels.reduce((count, label) => count + label, 0);
  const trial: Trial = { day, labels, positives, scores: new Map(), precision: new Map() };
  for (const [model, values] of all) {
    const scores = new Float64Array(tested.map((index) => values[index]));
    trial.scores.set(model, scores);
    if (positives === 0) continue;
    // One shuffle is a noisy yardstick, so chance is given its expected value.
    const precision =
      model === 'random' ? chancePrecision(labels.length, positives) : averagePrecision(scores, labels);
    trial.precision.set(model, precision);
  }
  return trial;
}

/** The trials in which the candidate's precision was measured. */
export function trialsOf(model: CandidateId, trials: readonly Trial[]): Trial[] {
  return trials.filter((trial) => trial.precision.has(model));
}

export function precisionsOf(model: CandidateId, trials: readonly Trial[]): number[] {
  return trials.map((trial) => trial.precision.get(model)!);
}
