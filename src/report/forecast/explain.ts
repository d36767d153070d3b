import { counted, formatNumber } from '../../common/text.ts';
import { accuracyOf } from '../../forecast/accuracy.ts';
import { fillFactors, type AdjustedForecast } from '../../forecast/adjusted.ts';
import { describeAdjustments } from '../../forecast/adjustment-text.ts';
import type { LevelShift } from '../../forecast/result.ts';
import { PLANNING_FILL } from '../../kpi/limits.ts';
import type { ModelTable } from '../../models/method.ts';
import { describeStep, formatTime, hasClockTime, timeAt } from '../../series/time.ts';
import type { Table } from '../report.ts';
import { tableOf, type ColumnSpec } from '../table.ts';

/** "+1.25%" from 0.0125. */
export function formatGrowth(growth: number): string {
  if (Number.isNaN(growth)) return 'not defined';
  const percent = Number((100 * growth).toPrecision(3));
  return Math.abs(percent) < 0.0005 ? '0%' : `${percent > 0 ? '+' : ''}${formatNumber(percent)}%`;
}

export function describeShift({ time, before, after }: LevelShift): string {
  return `The level moved from ${formatNumber(before)} to ${formatNumber(after)} on ${formatTime(time)}.`;
}

export function describeFill({ result, bands, capacity }: AdjustedForecast): string | undefined {
  if (!capacity) return undefined;
  const fill = fillFactors(bands.point, capacity);
  const first = fill.findIndex((value) => value >= PLANNING_FILL);
  const peak = `The forecast peaks at ${fill.reduce((a, b) => Math.max(a, b)).toFixed(1)}% of the capacity`;
  if (first < 0) return `${peak}, under the ${PLANNING_FILL}% line.`;
  const time = formatTime(timeAt(result.grid, result.history.length + first), hasClockTime(result.grid));
  return `${peak}, and first reaches ${PLANNING_FILL}% on ${time}.`;
}

/** The error of the forecast as shown, adjustments included, against the values held back. */
export function describeHeldBack({ result, bands }: AdjustedForecast): string | undefined {
  const length = Math.min(result.heldBack.length, bands.point.length);
  if (length === 0) return undefined;
  const { observations, mape, mapeCount, wape, mae } = accuracyOf(
    result.heldBack.subarray(0, length),
    bands.point.subarray(0, length),
    NaN,
  );
  const figures = [
    mapeCount > 0 &&
      `MAPE ${mape.toFixed(1)}%${mapeCount < observations ? ` (on the ${mapeCount} that are not zero)` : ''}`,
    !Number.isNaN(wape) && `WAPE ${wape.toFixed(1)}%`,
    `mean error ${formatNumber(mae)}`,
  ];
  return `Against ${counted(observations, 'real value')}: ${figures.filter(Boolean).join(', ')}.`;
}

export function describeSeasons(seasons: readonly number[]): string {
  return seasons.length === 0 ? 'none' : seasons.join(' and ');
}

/** What a reader of the chart should know, in sentences. */
export function explain(adjusted: AdjustedForecast): string[] {
  const { result } = adjusted;
  const adjustments = describeAdjustments(adjusted.adjustments);
  return [
    `Real mean growth: ${formatGrowth(adjusted.meanGrowth)} per ${describeStep(result.grid.step)}. Overall growth: ${formatGrowth(adjusted.overallGrowth)}. Season: ${describeSeasons(result.seasons)}.`,
    adjustments.length > 0 && `Adjusted by: ${adjustments.join('; ')}.`,
    describeHeldBack(adjusted),
    describeFill(adjusted),
    ...result.notes,
  ].filter((line) => typeof line === 'string');
}

export function modelTable({ title, headers, rows }: ModelTable): Table {
  const specs = headers.map((header, i): ColumnSpec<(string | number)[]> => {
    const numbers = rows.map((row) => row[i]).filter((value) => typeof value === 'number');
    const format = numbers.length === 0 ? 'text' : numbers.every(Number.isInteger) ? 'integer' : 'number';
    return [header, format, (row) => row[i]];
  });
  return tableOf(title, rows, specs);
}
