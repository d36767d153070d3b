import { mean } from '../numeric/descriptive.ts';
import type { Step } from '../series/time.ts';
import { toScale, type WorkingScale } from '../series/working-scale.ts';
import { errorModelOf } from './error-model.ts';
import { lastingVarianceAt, varianceAt, Z80 } from './error-process.ts';
import type { MethodFit } from './fit-method.ts';
import type { Prepared } from './prepare.ts';
import type { Bands, ErrorProcess, ValueRange } from './result.ts';
import { keepInRange } from './value-range.ts';

/** Standard deviations to the 95% bounds. Real errors have longer tails than the normal's 1.96, and shifts longer still. */
const NOISE_REACH_95 = 2.2;
const LASTING_REACH_95 = 2.7;
/** How far a model's own standard errors reshape the bounds, 0 to 1. A network's depend on its inputs. */
const THEORY_SHARE = 0.3;
const NEURAL_THEORY_SHARE = 1;
const LARGEST_RESHAPE = 2;

export interface Intervals {
  bands: Bands;
  errorProcess: ErrorProcess;
}

/** Bounds from the calibrated errors, shaped in part by the model's own standard errors where it has them. */
export function intervalsOf(
  point: Float64Array,
  fit: MethodFit,
  prepared: Prepared,
  step: Step,
  range: ValueRange,
): Intervals {
  const { process, scale } = errorModelOf(fit, prepared, step, point.length);
  const centres = toScale(point, scale);
  const [reach80, reach95] = reachesOf(process, point.length, prepared.values.length);
  const theory = fit.model
    .standardErrors?.(point.length)
    .map((size, i) => scale.to(point[i] + size) - centres[i]);
  if (theory) {
    const share = fit.method.group === 'neural' ? NEURAL_THEORY_SHARE : THEORY_SHARE;
    reshape([reach80, reach95], theory, fit.trials[0]?.forecast.length ?? 1, share);
  }

  const bound = (reaches: Float64Array, side: 1 | -1): Float64Array =>
    keepInRange(
      point.map((value, i) => value + distance(centres[i], side * reaches[i], scale)),
      range,
    );
  const lower = { lo80: bound(reach80, -1), lo95: bound(reach95, -1) };
  const upper = { hi80: bound(reach80, 1), hi95: bound(reach95, 1) };
  return { bands: { point, ...lower, ...upper }, errorProcess: process };
}

/** A reach from `centre` on the errors' scale, in the KPI's unit. */
function distance(centre: number, reach: number, scale: WorkingScale): number {
  // What rounding leaves of a constant is no uncertainty.
  if (Math.abs(reach) < 1e-12 * (scale.isLog ? 1 : Math.abs(centre))) return 0;
  // Past one unit of logs an upper bound goes on as a straight line, so that it cannot explode.
  return scale.from(centre + (scale.isLog && reach > 1 ? 1 + Math.log(reach) : reach)) - scale.from(centre);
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
