// What an element brings to its parents' totals, beside its forecast.
import { calculatorFor } from '../../kpi/calculator.ts';
import { valuesOn } from '../../kpi/inputs.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { limitOf } from '../../kpi/limits.ts';
import { bandwidthOf } from '../../network/properties.ts';
import { finiteValues, mean } from '../../numeric/descriptive.ts';
import { orSkip } from '../../series/skip.ts';
import { DAY, HOUR, startOfDay, stepLength, timeAt, type Step } from '../../series/time.ts';
import type { SeriesForecast, Share } from '../result.ts';
import { periodOf, type ElementInput, type ForecastOrder } from './order.ts';

const RECENT_WEEKS = 4;
const HOURS: Step = { unit: 'hour', count: 1 };

function meanOfKnown(values: Float64Array): number {
  const known = Float64Array.from(finiteValues(values));
  return known.length > 0 ? mean(known) : NaN;
}

/** Fills the history's gaps, and goes on with the mean of the last weeks at the same time of the week. */
function continued(past: Float64Array, { grid, forecast }: SeriesForecast): Float64Array {
  const week = Math.max(1, Math.round((7 * DAY) / stepLength(grid.step)));
  const from = Math.max(0, past.length - RECENT_WEEKS * week);
  const [recent, ever] = [past.subarray(from), past].map(meanOfKnown);
  const [sums, counts] = [new Float64Array(week), new Float64Array(week)];
  for (let i = from; i < past.length; i++) {
    if (Number.isNaN(past[i])) continue;
    sums[i % week] += past[i];
    counts[i % week]++;
  }
  const usualAt = (i: number): number =>
    counts[i % week] > 0 ? sums[i % week] / counts[i % week] : recent >= 0 ? recent : ever;
  return new Float64Array(past.length + forecast.point.length).map((_, i) =>
    past[i] >= 0 ? past[i] : usualAt(i),
  );
}

/** Gives the share of each of an element's forecasts. None depends on which other KPIs are forecast. */
export function sharesOf(
  element: ElementInput,
  order: ForecastOrder,
): (kpi: Kpi, result: SeriesForecast) => Share {
  const { model } = order;
  const calculate = calculatorFor(model, element);

  function weightsOf(kpi: Kpi, result: SeriesForecast): Share['weights'] {
    const { by, weight } = model.rollUps[kpi.id];
    if (!weight) return by && bandwidthOf(element);
    // A rate of the busy hour is weighted by that hour's traffic.
    const alongside: Kpi = kpi.busyHourOf
      ? { ...weight, aggregation: 'busy-hour', busyHourOf: kpi.busyHourOf }
      : weight;
    const past = orSkip(() =>
      valuesOn(calculate(alongside, periodOf(kpi, order)), result.grid, result.history.length),
    );
    return past?.some((value) => value >= 0) ? continued(past, result) : undefined;
  }

  function peakOf(kpi: Kpi, result: SeriesForecast): Pick<Share, 'isAtOwnHour' | 'hours'> {
    const { aggregation = 'busy-hour', busyHourOf = kpi.id } = kpi;
    const rule = periodOf(kpi, order)?.rule;
    const isPeak =
      (rule?.kind ?? aggregation).startsWith('busy-hour') || (rule?.kind ?? aggregation) === 'max';
    const dataStep = model.columnSteps[kpi.id] ?? model.step;
    if (!isPeak || stepLength(dataStep) > HOUR || stepLength(result.grid.step) < DAY) return {};
    const isHighestHour =
      !rule &&
      aggregation === 'busy-hour' &&
      busyHourOf === kpi.id &&
      limitOf(kpi, element.limits).direction === 'above';
    const days = 7 * RECENT_WEEKS;
    const end = Math.min(model.dataEnd, timeAt(result.grid, result.history.length));
    const grid = { start: startOfDay(end) - days * DAY, step: HOURS };
    const hours = isHighestHour
      ? orSkip(() => valuesOn(calculate(kpi, { period: 'hour' }), grid, 24 * days))
      : undefined;
    return { isAtOwnHour: true, hours: hours && { start: grid.start, values: hours.slice() } };
  }

  return (kpi, result) => ({ weights: weightsOf(kpi, result), ...peakOf(kpi, result) });
}
