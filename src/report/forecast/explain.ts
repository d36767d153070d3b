import { counted, formatNumber } from '../../common/text.ts';
import { accuracyOf } from '../../forecast/accuracy.ts';
import { fillFactors, type AdjustedForecast } from '../../forecast/adjusted.ts';
import type { LevelShift, SeriesForecast } from '../../forecast/result.ts';
import type { ModelTable } from '../../models/method.ts';
import { finiteValues, maximum } from '../../numeric/descriptive.ts';
import { DAY, formatTime, hasClockTime, stepLength, timeAt, WEEK, YEAR } from '../../series/time.ts';
import { describeGrowth } from '../growth.ts';
import type { Table } from '../report.ts';
import { tableOf, type ColumnSpec } from '../table.ts';

export function describeShift({ time, before, after }: LevelShift): string {
  return `The level moved from ${formatNumber(before)} to ${formatNumber(after)} on ${formatTime(time)}.`;
}

export function describeFill(adjusted: AdjustedForecast): string | undefined {
  const { result, capacity } = adjusted;
  if (!capacity) return undefined;
  const fill = fillFactors(adjusted, 'forecast');
  const line = `${formatNumber(capacity.threshold)}%`;
  const first = fill.findIndex((value) =>
    capacity.direction === 'above' ? value >= capacity.threshold : value <= capacity.threshold,
  );
  const known = finiteValues(fill);
  if (known.length === 0) return undefined;
  const worst =
    capacity.direction === 'above'
      ? `The forecast peaks at ${maximum(known).toFixed(1)}% of the capacity`
      : `At its lowest the forecast is ${known.reduce((a, b) => Math.min(a, b)).toFixed(1)}% of the limit`;
  if (first < 0) return `${worst}, ${capacity.direction === 'above' ? 'under' : 'above'} the ${line} line.`;
  const time = formatTime(timeAt(result.grid, result.history.length + first), hasClockTime(result.grid));
  return `${worst}, and first reaches ${line} on ${time}.`;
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

const SEASON_WORDS: [length: number, words: string][] = [
  [DAY, 'every day'],
  [WEEK, 'every week'],
  [YEAR, 'every year'],
];

/** "The pattern repeats every day and every week." */
export function describePattern({ seasons, grid }: Pick<SeriesForecast, 'seasons' | 'grid'>): string {
  const words = seasons.map(
    (season) =>
      SEASON_WORDS.find(([length]) => Math.abs((season * stepLength(grid.step)) / length - 1) < 0.01)?.[1] ??
      `every ${counted(season * grid.step.count, grid.step.unit)}`,
  );
  return words.length === 0 ? 'No pattern repeats.' : `The pattern repeats ${words.join(' and ')}.`;
}

/** What a reader of the chart should know, in sentences. */
export function explain(adjusted: AdjustedForecast): string[] {
  const { result } = adjusted;
  return [
    describeFill(adjusted),
    describeGrowth(adjusted.growth),
    ...adjusted.checks.map(({ text }) => text),
    describeHeldBack(adjusted),
    describePattern(result),
    ...adjusted.notes,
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
