import { finiteValues, mean } from '../numeric/descriptive.ts';
import { stepLength, YEAR, type Step } from '../series/time.ts';
import { toScale, workingScale, type WorkingScale } from '../series/working-scale.ts';
import type { Trial } from './backtest.ts';
import { calibrated, errorProcessOf, towardsUsual } from './error-process.ts';
import type { MethodFit } from './fit-method.ts';
import type { Prepared } from './prepare.ts';
import type { ErrorProcess } from './result.ts';
import { realign, type Realignment } from './shifts.ts';

/** Within a year, things happen that no history shows: up to 35% of the level, but less for a very quiet KPI. */
const UNFORESEEN_SHARE = 0.35;
const UNFORESEEN_NOISE = 6;
/** A level that has jumped may jump again; but jumps are rare, so the bounds take only a share of their variance. */
const SHIFT_SHARE = 0.5;
/** Offsets for the logarithm, as shares of the mean: the larger, the less an error depends on the level. */
const USUAL_OFFSET = 0.6;
const OTHER_OFFSETS = [0.05, 0.2, 3];
/** Another offset must make each error this much likelier, in logs. */
const OFFSET_EVIDENCE = 0.01;

/** How a forecast goes wrong: a process of errors, and the scale that they are measured on. */
export interface ErrorModel {
  process: ErrorProcess;
  scale: WorkingScale;
}

/** The history gives the errors' make-up, and the method's backtest their size. */
export function errorModelOf(
  { trials: allTrials, repeatsYear = false }: MethodFit,
  { values: history, seasons, realignments }: Prepared,
  step: Step,
  horizon: number,
): ErrorModel {
  const trials = allTrials.filter((trial) => isLike(trial, seasons, repeatsYear, history.length, step));
  const scale = errorScale(history, trials);
  const prior = errorProcessOf(toScale(history, scale), { seasons, step, repeatsYear, horizon });
  const runs = trials.map((trial) => errorsOf(trial, realignments, scale));
  const tested = calibrated(prior, runs, separateTests(trials));
  for (const { before, after } of realignments.filter(({ isUpgrade }) => !isUpgrade)) {
    const jump = Math.min(scale.isLog ? 1 : Infinity, Math.abs(scale.to(after) - scale.to(before)));
    tested.walk += (SHIFT_SHARE * jump * jump) / history.length;
  }
  const process = towardsUsual(tested, step);
  process.walk += (unforeseenVariance(history, scale, process) * stepLength(step)) / YEAR;
  return { process, scale };
}

/** An origin too early to know a season that the final fit knows says little about that fit's errors. */
function isLike(
  { fold }: Trial,
  seasons: readonly number[],
  repeatsYear: boolean,
  whole: number,
  step: Step,
): boolean {
  const { length } = fold.prepared.values;
  if (repeatsYear && length * stepLength(step) < 1.25 * YEAR) return false;
  return seasons.every((season) => length >= 2 * season || whole < 2 * season);
}

/** Net of the level shifts that the origin had not seen, which are allowed for apart. */
function errorsOf(
  { fold, forecast }: Trial,
  shifts: readonly Realignment[],
  scale: WorkingScale,
): Float64Array {
  const origin = fold.prepared.values.length;
  const unseen = shifts
    .filter((shift) => shift.index >= origin)
    .map((shift) => ({ ...shift, index: shift.index - origin, lasting: false }));
  return finiteValues(
    realign(fold.actual, unseen).map((actual, i) => scale.to(actual) - scale.to(forecast[i])),
  );
}

/** The scale on which the backtest's errors are most alike in size at quiet and at busy times. */
function errorScale(history: Float64Array, trials: readonly Trial[]): WorkingScale {
  const unit = mean(history);
  const misfitAt = (offset: number): number => {
    let sizes = 0;
    let logLevels = 0;
    let count = 0;
    for (const { fold, forecast } of trials) {
      for (let i = 0; i < forecast.length; i++) {
        if (Number.isNaN(fold.actual[i])) continue;
        const level = forecast[i] / unit + offset;
        sizes += Math.abs(fold.actual[i] - forecast[i]) / unit / level;
        logLevels += Math.log(level);
        count++;
      }
    }
    return Math.log(sizes / count) + logLevels / count;
  };
  let best = { offset: USUAL_OFFSET, misfit: misfitAt(USUAL_OFFSET) - OFFSET_EVIDENCE };
  for (const offset of OTHER_OFFSETS) {
    const misfit = misfitAt(offset);
    if (misfit < best.misfit) best = { offset, misfit };
  }
  return workingScale(history, best.offset);
}

/** How many tests the backtest's stretch of history would hold if they did not overlap. */
function separateTests(trials: readonly Trial[]): number {
  if (trials.length === 0) return 0;
  const origins = trials.map((trial) => trial.fold.prepared.values.length);
  return Math.min(
    trials.length,
    1 + (Math.max(...origins) - Math.min(...origins)) / trials[0].forecast.length,
  );
}

function unforeseenVariance(history: Float64Array, scale: WorkingScale, { noise }: ErrorProcess): number {
  const level = mean(history);
  const perShare = (scale.to(1.01 * level) - scale.to(level)) / 0.01;
  return Math.min(UNFORESEEN_NOISE * noise, (UNFORESEEN_SHARE * perShare) ** 2);
}
