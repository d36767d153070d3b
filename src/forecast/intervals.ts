import { finiteValues, mean } from '../numeric/descriptive.ts';
import { stepLength, YEAR, type Step } from '../series/time.ts';
import { toScale, workingScale, type WorkingScale } from '../series/working-scale.ts';
import type { Trial } from './backtest.ts';
import { calibrated, errorProcessOf, lastingVarianceAt, varianceAt, Z80 } from './error-process.ts';
import type { MethodFit } from './fit-method.ts';
import type { Prepared } from './prepare.ts';
import type { Bands, ErrorProcess, ValueRange } from './result.ts';
import { realign, type Realignment } from './shifts.ts';
import { keepInRange } from './value-range.ts';

/** Standard deviations to the 95% bounds. Real errors have longer tails than the normal's 1.96, and shifts longer still. */
const NOISE_REACH_95 = 2.2;
const LASTING_REACH_95 = 2.7;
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
/** How far a model's own standard errors reshape the bounds, 0 to 1. A network's depend on its inputs. */
const THEORY_SHARE = 0.3;
const NEURAL_THEORY_SHARE = 1;
const LARGEST_RESHAPE = 2;

export interface Intervals {
  bands: Bands;
  errorProcess: ErrorProcess;
}

/** The history gives the errors' make-up, the backtest their size, and the model's theory some of their shape. */
export function intervalsOf(
  point: Float64Array,
  { method, model, trials: allTrials, repeatsYear = false }: MethodFit,
  prepared: Prepared,
  step: Step,
  range: ValueRange,
): Intervals {
  const { values: history, seasons, realignments } = prepared;
  const trials = allTrials.filter((trial) => isLike(trial, seasons, repeatsYear, history.length, step));
  const scale = errorScale(history, trials);
  const prior = errorProcessOf(toScale(history, scale), {
    seasons,
    step,
    repeatsYear,
    horizon: point.length,
  });
  const runs = trials.map((trial) => errorsOf(trial, realignments, scale));
  const errorProcess = calibrated(prior, runs, separateTests(trials));
  errorProcess.walk += (unforeseenVariance(history, scale, errorProcess) * stepLength(step)) / YEAR;
  for (const { before, after } of realignments) {
    errorProcess.walk +=
      (SHIFT_SHARE * Math.min(scale.isLog ? 1 : Infinity, (scale.to(after) - scale.to(before)) ** 2)) /
      history.length;
  }

  const centres = toScale(point, scale);
  const [reach80, reach95] = reachesOf(errorProcess, point.length, history.length);
  const standardErrors = model.standardErrors?.(point.length);
  if (standardErrors) {
    const theory = standardErrors.map((size, i) => scale.to(point[i] + size) - centres[i]);
    reshape(
      [reach80, reach95],
      theory,
      trials[0]?.forecast.length ?? 1,
      method.group === 'neural' ? NEURAL_THEORY_SHARE : THEORY_SHARE,
    );
  }

  const bound = (reaches: Float64Array, side: 1 | -1): Float64Array => {
    const bounds = point.map((value, i) => {
      // What rounding leaves of a constant is no uncertainty.
      if (reaches[i] < 1e-12 * (scale.isLog ? 1 : Math.abs(value))) return value;
      // Past one unit of logs an upper bound goes on as a straight line, so that it cannot explode.
      const reach = scale.isLog && side * reaches[i] > 1 ? 1 + Math.log(reaches[i]) : side * reaches[i];
      return value + (scale.from(centres[i] + reach) - scale.from(centres[i]));
    });
    return keepInRange(bounds, range);
  };
  const [lo80, hi80, lo95, hi95] = [
    bound(reach80, -1),
    bound(reach80, 1),
    bound(reach95, -1),
    bound(reach95, 1),
  ];
  return { bands: { point, lo80, hi80, lo95, hi95 }, errorProcess };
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

/** The distances to the 80% and to the 95% bounds, on the errors' scale. */
function reachesOf(process: ErrorProcess, horizon: number, historyLength: number): Float64Array[] {
  const reach80 = new Float64Array(horizon);
  const reach95 = new Float64Array(horizon);
  for (let i = 0; i < horizon; i++) {
    // Wander seen over a short history does not add up without end over a far longer horizon.
    const steps = Math.min(i + 1, Math.sqrt((i + 1) * historyLength));
    const whole = varianceAt(process, steps);
    const lasting = lastingVarianceAt(process, steps);
    reach80[i] = Z80 * Math.sqrt(whole);
    reach95[i] = Math.sqrt(NOISE_REACH_95 ** 2 * (whole - lasting) + LASTING_REACH_95 ** 2 * lasting);
  }
  return [reach80, reach95];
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

/** Moves the reaches towards the shape of `theory`, keeping their size over the `tested` steps. */
function reshape(reaches: Float64Array[], theory: Float64Array, tested: number, share: number): void {
  const ratios = theory.map((size, i) => Math.log(size / reaches[0][i]));
  if (!ratios.every(Number.isFinite)) return;
  const usual = mean(ratios.subarray(0, tested));
  for (const reach of reaches) {
    for (let i = 0; i < reach.length; i++)
      reach[i] *= Math.min(
        LARGEST_RESHAPE,
        Math.max(1 / LARGEST_RESHAPE, Math.exp(share * (ratios[i] - usual))),
      );
  }
}
