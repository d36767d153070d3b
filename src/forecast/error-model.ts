import { growthCurve, type Growth, type GrowthCurve } from '../models/growth/growth.ts';
import { finiteValues, mean } from '../numeric/descriptive.ts';
import { scratchCopy } from '../numeric/scratch.ts';
import { isDemand } from '../series/meaning.ts';
import { difference } from '../series/robust-baseline.ts';
import { stepLength, YEAR, type Step } from '../series/time.ts';
import { toScale, workingScale, type WorkingScale } from '../series/working-scale.ts';
import type { Trial } from './backtest.ts';
import { ERROR_SCALE, LASTING, SWING } from './error-priors.ts';
import { calibrated, errorProcessOf, towardsUsual } from './error-process.ts';
import type { MethodFit } from './fit-method.ts';
import type { Prepared } from './prepare.ts';
import type { ErrorProcess } from './result.ts';
import { realign, type Realignment } from './shifts.ts';

/** How a forecast goes wrong: a process of errors, and the scale that they are measured on. */
export interface ErrorModel {
  process: ErrorProcess;
  scale: WorkingScale;
  /** Where it is set, errors are measured without it, and so grow and fall with the forecast. */
  curve?: GrowthCurve;
}

/** A backtest's forecast beside what followed, net of the level shifts that its origin had not seen. */
interface Comparison {
  forecast: Float64Array;
  actual: Float64Array;
}

/** The history gives the errors' make-up, and the method's backtest their size. */
export function errorModelOf(
  { trials: allTrials, repeatsYear = false, growth }: MethodFit,
  { values, seasons, realignments, meaning }: Prepared,
  step: Step,
  horizon: number,
): ErrorModel {
  const trials = allTrials.filter((trial) => isLike(trial, seasons, repeatsYear, values.length, step));
  const curve = growth?.isLog ? growthCurve(values, growth, step) : undefined;
  const history = curve?.remove(scratchCopy(values)) ?? values;
  const comparisons = trials.map((trial) => comparisonOf(trial, realignments, curve));
  const scale = errorScale(history, comparisons);
  const prior = errorProcessOf(toScale(history, scale), { seasons, step, repeatsYear, horizon });
  const runs = comparisons.map((comparison) => errorsOf(comparison, scale));
  const tested = calibrated(prior, runs, separateTests(trials));
  for (const { before, after } of realignments.filter(({ isUpgrade }) => !isUpgrade)) {
    const jump = Math.min(scale.isLog ? 1 : Infinity, Math.abs(scale.to(after) - scale.to(before)));
    tested.walk += (LASTING.shiftShare * jump * jump) / history.length;
  }
  const usual = towardsUsual(tested, step);
  const level = mean(history);
  /** Turns the variance of a share of the level into one on the errors' scale. */
  const onScale = ((scale.to(1.01 * level) - scale.to(level)) / 0.01) ** 2;
  const process = growth ? aboutGrowth(usual, growth, scale.isLog ? onScale : 1, step) : usual;
  const stepsInYear = YEAR / stepLength(step);
  process.walk +=
    Math.min(LASTING.unforeseenNoise * process.noise, LASTING.unforeseenShare ** 2 * onScale) / stepsInYear;
  if (growth && isDemand(meaning)) {
    // The more of the year is unseen, the likelier a feast in it; and a short horizon will seldom meet it.
    const unseen = Math.max(0, 1 - history.length / stepsInYear);
    const chance = unseen * Math.min(unseen, Math.sqrt(horizon / stepsInYear));
    const feast = Math.min(SWING.feastNoise * process.noise, SWING.feastShare ** 2 * onScale);
    process.swing = Math.max(process.swing, chance * feast);
  }
  return { process, scale, curve };
}

/** About Auto's growth curve the slope's doubt is known, and most of what looks like wander comes back within weeks. */
function aboutGrowth(process: ErrorProcess, growth: Growth, onScale: number, step: Step): ErrorProcess {
  const years = stepLength(step) / YEAR;
  const life = Math.max(SWING.life / stepLength(step), SWING.fewestSteps);
  // A swing of this variance leaves its start as fast as the wander that it stands for.
  const fading = ((1 - SWING.lastingShare) * process.walk * life) / 2;
  return {
    ...process,
    walk: SWING.lastingShare * (process.walk + onScale * growth.wander * years),
    swing: fading,
    swingPersistence: Math.exp(-1 / life),
    slope: LASTING.rateShare * onScale * growth.variance * years * years,
  };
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

function comparisonOf(
  { fold, forecast }: Trial,
  shifts: readonly Realignment[],
  curve?: GrowthCurve,
): Comparison {
  const origin = fold.prepared.values.length;
  const unseen = shifts
    .filter((shift) => shift.index >= origin)
    .map((shift) => ({ ...shift, index: shift.index - origin, lasting: false }));
  const actual = realign(fold.actual, unseen);
  if (!curve) return { forecast, actual };
  return {
    forecast: curve.remove(scratchCopy(forecast), origin),
    actual: curve.remove(scratchCopy(actual), origin),
  };
}

function errorsOf({ forecast, actual }: Comparison, scale: WorkingScale): Float64Array {
  return finiteValues(difference(toScale(actual, scale), toScale(forecast, scale)));
}

/** The scale on which the backtest's errors are most alike in size at quiet and at busy times. */
function errorScale(history: Float64Array, comparisons: readonly Comparison[]): WorkingScale {
  const unit = mean(history);
  const misfitAt = (offset: number): number => {
    let sizes = 0;
    let logLevels = 0;
    let product = 1;
    let count = 0;
    for (const { actual, forecast } of comparisons) {
      for (let i = 0; i < forecast.length; i++) {
        if (Number.isNaN(actual[i])) continue;
        const level = forecast[i] / unit + offset;
        sizes += Math.abs(actual[i] - forecast[i]) / unit / level;
        // One logarithm of a product is quicker than many.
        product *= level;
        if (++count % 16 > 0) continue;
        logLevels += Math.log(product);
        product = 1;
      }
    }
    return Math.log(sizes / count) + (logLevels + Math.log(product)) / count;
  };
  let best = {
    offset: ERROR_SCALE.usualOffset,
    misfit: misfitAt(ERROR_SCALE.usualOffset) - ERROR_SCALE.evidence,
  };
  for (const offset of ERROR_SCALE.otherOffsets) {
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
