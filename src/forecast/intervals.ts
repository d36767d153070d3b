import { toScale, workingScale } from '../series/working-scale.ts';
import type { Trial } from './backtest.ts';
import { errorProcessOf, varianceAt } from './error-process.ts';
import type { Prepared } from './prepare.ts';
import type { Bands, ErrorProcess, ValueRange } from './result.ts';
import { keepInRange } from './value-range.ts';

export function intervalsOf(
  point: Float64Array,
  prepared: Prepared,
  trials: readonly Trial[],
  range: ValueRange,
): { bands: Bands; errorProcess: ErrorProcess } {
  const scale = workingScale(prepared.values, 0.5);
  const errorProcess = errorProcessOf(toScale(prepared.values, scale), prepared.seasons);
  let total = 10;
  let count = 10;
  for (const { fold, forecast } of trials) {
    fold.actual.forEach((actual, i) => {
      const size =
        Math.abs(scale.to(actual) - scale.to(forecast[i])) / Math.sqrt(varianceAt(errorProcess, i + 1));
      if (!Number.isFinite(size)) return;
      total += 1.25 * size;
      count++;
    });
  }
  const bound = (deviations: number): Float64Array =>
    keepInRange(
      point.map((value, i) => {
        const reach = ((deviations * total) / count) * Math.sqrt(varianceAt(errorProcess, i + 1));
        return reach === 0 ? value : scale.from(scale.to(value) + reach);
      }),
      range,
    );
  return {
    bands: { point, lo80: bound(-1.3), hi80: bound(1.3), lo95: bound(-2.2), hi95: bound(2.2) },
    errorProcess,
  };
}
