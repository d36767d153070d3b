import {
  importanceBySource,
  type Classifiers,
  type ClassifierScores,
  type Importance,
} from '../hotspots/classifiers.ts';
import { CLASSIFIER_IDS, perClassifier } from '../hotspots/models.ts';
import type { PreparedSector } from '../hotspots/sector.ts';
import { lastDay, roundsOf, type Round, type Study } from '../hotspots/study.ts';
import type { Target } from '../hotspots/targets.ts';
import { gatherWindows, trainingExamples, windowSize } from '../hotspots/windows.ts';
import type { JobContext } from './job.ts';
import { nextTask } from './next-task.ts';

/** What the classifiers made of one target. */
export interface Learned {
  /** Every sector's scores, by the day on which they were made. */
  classified: Map<number, ClassifierScores>;
  /** Of the last day's classifiers. */
  importance?: Importance;
}

/** Roughly how much of a round's time its training takes. */
const TRAINING_SHARE = 0.6;
/** Keeps each message quick to post, and what a worker makes of it small. */
const VALUES_PER_TASK = 2_000_000;

async function classifyDays(
  network: readonly PreparedSector[],
  classifiers: Classifiers,
  days: readonly number[],
  study: Study,
  { pool, signal }: JobContext,
  onProgress: (share: number) => void,
): Promise<ClassifierScores[]> {
  const count = network.length;
  const cases = days.flatMap((day) => network.map((_, sector) => ({ sector, day })));
  const scores = perClassifier(() => new Float64Array(cases.length));
  const perTask = Math.ceil(VALUES_PER_TASK / windowSize(study));
  for (let from = 0; from < cases.length; from += perTask) {
    onProgress(from / cases.length);
    const windows = gatherWindows(network, cases.slice(from, from + perTask), study);
    const part = await pool.run('classify', { classifiers, windows, study }, { signal });
    for (const model of CLASSIFIER_IDS) scores[model].set(part[model], from);
  }
  return days.map((_, i) => perClassifier((model) => scores[model].slice(i * count, (i + 1) * count)));
}

async function runRound(
  network: readonly PreparedSector[],
  round: Round,
  study: Study,
  into: Learned,
  context: JobContext,
  advance: (share: number) => void,
): Promise<void> {
  const examples = trainingExamples(network, study, round);
  if (!examples) return;
  await nextTask();
  const classifiers = await context.pool.run(
    'trainClassifiers',
    { examples, study },
    { signal: context.signal, onProgress: (share) => advance(TRAINING_SHARE * share) },
  );
  const scores = await classifyDays(network, classifiers, round.origins, study, context, (share) =>
    advance(TRAINING_SHARE + (1 - TRAINING_SHARE) * share),
  );
  round.origins.forEach((day, i) => into.classified.set(day, scores[i]));
  if (round.day === lastDay(study)) into.importance = importanceBySource(classifiers, study);
}

/** Runs every training of the plan, no more at once than there are workers, since each holds many windows. */
export async function learnTargets(
  network: readonly PreparedSector[],
  study: Study,
  context: JobContext,
): Promise<Map<Target, Learned>> {
  const learned = new Map<Target, Learned>(
    study.targets.map((target) => [target, { classified: new Map() }]),
  );
  const rounds = study.targets.flatMap((target) => roundsOf(study, target));
  const shares = rounds.map(() => 0);
  const waiting = rounds.entries();

  async function work(): Promise<void> {
    for (const [index, round] of waiting) {
      const advance = (share: number): void => {
        shares[index] = share;
        context.onProgress?.({
          stage: 'Training and testing',
          share: shares.reduce((a, b) => a + b) / rounds.length,
        });
      };
      await nextTask();
      await runRound(network, round, study, learned.get(round.target)!, context, advance);
      advance(1);
    }
  }

  await Promise.all(Array.from({ length: context.pool.size }, work));
  return learned;
}
