import { mean } from '../numeric/descriptive.ts';
import { scratchArray, scratchCopy } from '../numeric/scratch.ts';
import type { Step } from '../series/time.ts';
import { toScale } from '../series/working-scale.ts';
import { errorModelOf } from './error-model.ts';
import { BOUNDS } from './error-priors.ts';
import { lastingVarianceAt, varianceAt, Z80 } from './error-process.ts';
import type { MethodFit } from './fit-method.ts';
import type { Prepared } from './prepare.ts';
import type { Bands, ErrorProcess, ValueRange } from './result.ts';
import { keepInRange } from './value-range.ts';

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
  const { process, scale, curve } = errorModelOf(fit, prepared, step, point.length);
  const { length } = prepared.values;
  const centres = toScale(curve?.remove(scratchCopy(point), length) ?? point, scale);
  const [reach80, reach95] = reachesOf(
    process,
    point.length,
    length,
    fit.growth ? BOUNDS.autoLastingReach95 : BOUNDS.lastingReach95,
  );
  const theory = fit.model
    .standardErrors?.(point.length)
    .map((size, i) => scale.to(point[i] + size) - centres[i]);
  if (theory) {
    const share = fit.method.group === 'neural' ? BOUNDS.neuralTheoryShare : BOUNDS.theoryShare;
    reshape([reach80, reach95], theory, fit.trials[0]?.forecast.length ?? 1, share);
  }

  const slopes = scratchArray(point.length).fill(1);
  curve?.restore(slopes, length);
  for (let i = 0; i < point.length; i++) slopes[i] *= scale.unit * (scale.isLog ? Math.exp(centres[i]) : 1);
  const bound = (reaches: Float64Array, side: 1 | -1): Float64Array => {
    const values = point.slice();
    for (let i = 0; i < values.length; i++) {
      // What rounding leaves of a constant is no uncertainty.
      if (reaches[i] < 1e-12 * (scale.isLog ? 1 : Math.abs(centres[i]))) continue;
      const reach = side * reaches[i];
      // Past one unit of logs an upper bound goes on as a straight line, so that it cannot explode.
      values[i] += slopes[i] * (scale.isLog ? (reach > 1 ? Math.E * reach : Math.exp(reach)) - 1 : reach);
    }
    return keepInRange(values, range);
  };
  const lower = { lo80: bound(reach80, -1), lo95: bound(reach95, -1) };
  const upper = { hi80: bound(reach80, 1), hi95: bound(reach95, 1) };
  return { bands: { point, ...lower, ...upper }, errorProcess: process };
}

/** The distances to the 80% and to the 95% bounds, on the errors' scale. */
function reachesOf(
  process: ErrorProcess,
  horizon: number,
  historyLength: number,
  lastingReach95: number,
): Float64Array[] {
  const reach80 = scratchArray(horizon);
  const reach95 = scratchArray(horizon);
  for (let i = 0; i < horizon; i++) {
    // Wander seen over a short history does not add up without end over a far longer horizon.
    const steps = Math.min(i + 1, Math.sqrt((i + 1) * historyLength));
    const whole = varianceAt(process, steps);
    const lasting = lastingVarianceAt(process, steps);
    reach80[i] = Z80 * Math.sqrt(whole);
    reach95[i] = Math.sqrt(BOUNDS.noiseReach95 ** 2 * (whole - lasting) + lastingReach95 ** 2 * lasting);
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
        BOUNDS.largestReshape,
        Math.max(1 / BOUNDS.largestReshape, Math.exp(share * (ratios[i] - usual))),
      );
  }
}
