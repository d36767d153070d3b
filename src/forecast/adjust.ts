import { linearRegression } from 'simple-statistics';
import { HeadroomError } from '../common/errors.ts';
import { mean } from '../numeric/descriptive.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { DAY, indexAtOrAfter, periodEnd, stepLength, timeAt, YEAR, type Step } from '../series/time.ts';
import { describeAdjustments } from './adjustment-text.ts';
import type { Adjustments, Growth, LevelOffset } from './adjustments.ts';
import { lazyPaths, levelBeforeCut, type Paths } from './futures.ts';
import { isLongPast, showsStep } from './past-offsets.ts';
import type { Bands, GrowthFigure, SeriesForecast, ValueRange } from './result.ts';

export interface AdjustedBands {
  bands: Bands;
  /** Per step, of method and adjustments together, free of the season. 0.01 is 1%; NaN where undefined. */
  meanGrowth: number;
  /** From the first prediction to the last, free of the season. */
  overallGrowth: number;
}

/** All three adjustments fold into `value * scale + shift` at each step. */
interface AffineSteps {
  scale: Float64Array;
  shift: Float64Array;
}

/** A level shift this near an offset's date is its step. */
const SAME_SHIFT = 3 * DAY;

function isFoundShift({ from, to }: LevelOffset, start: number, { levelShifts }: SeriesForecast): boolean {
  if (from === undefined || to !== undefined || from >= start) return false;
  return levelShifts.some(({ time, accepted }) => accepted && Math.abs(time - from) <= SAME_SHIFT);
}

/** Without the offsets that change nothing in the horizon, and those dated in the history, which would count twice. */
export function pendingAdjustments(
  result: SeriesForecast,
  { offsets = [], ...others }: Adjustments,
): { adjustments: Adjustments; notes: string[] } {
  const start = timeAt(result.grid, result.history.length);
  const end = timeAt(result.grid, result.history.length + result.forecast.point.length);
  const held = offsets.filter(
    (offset) => isLongPast(offset, start, result.grid.step) || isFoundShift(offset, start, result),
  );
  const pending = offsets.filter(
    (offset) =>
      !held.includes(offset) &&
      (offset.from ?? start) < end &&
      (offset.to === undefined || periodEnd(offset.to) > start),
  );
  return {
    adjustments: { ...others, offsets: pending },
    notes: held.map((offset) => {
      const reason =
        isFoundShift(offset, start, result) || showsStep(offset, result.grid, result.history)
          ? 'the history holds it already'
          : 'its date has passed, and the history shows no such step';
      return `${describeAdjustments({ offsets: [offset] })[0]} is not applied: ${reason}.`;
    }),
  };
}

/** The result's growth figure, with Manual Growth and the source of slope taken in. An offset is a step, not growth. */
export function grownBy(
  { growth: own, grid, cleaning }: SeriesForecast,
  { slopeFrom, growth }: Adjustments,
): GrowthFigure {
  if (!slopeFrom && !growth) return own;
  const steps = YEAR / stepLength(grid.step);
  const sloped = slopeFrom
    ? (steps * slopeOfLast(cleaning.values, slopeFrom)) / mean(cleaning.values.subarray(-slopeFrom))
    : 0;
  const factor = growth ? factorPerStep(growth, grid.step) ** steps : 1;
  return { perYear: Math.max(0, 1 + own.perYear + sloped) * factor - 1, source: 'planner' };
}

/** A bound that only the values suggest yields to the planner. */
function adjustedRange({ range: { min, max, isMaxGuessed } }: SeriesForecast): ValueRange {
  return { min, max: isMaxGuessed ? Infinity : max };
}

function adjusted(
  values: Float64Array,
  { scale, shift }: AffineSteps,
  { min, max }: ValueRange,
  into: Float64Array,
): Float64Array {
  for (let i = 0; i < values.length; i++)
    into[i] = Math.min(max, Math.max(min, values[i] * scale[i] + shift[i]));
  return into;
}

/** Gives a function that adjusts one value a forecast step, such as a forecast or a bound. */
export function adjusterFor(
  result: SeriesForecast,
  adjustments: Adjustments,
): (values: Float64Array) => Float64Array {
  const steps = affineSteps(result, adjustments);
  return (values) => adjusted(values, steps, adjustedRange(result), new Float64Array(values.length));
}

/** Applies adjustments to sample paths. A level is scanned for by undoing them on it. */
export function adjustPaths(paths: Paths, result: SeriesForecast, adjustments: Adjustments): Paths {
  const steps = affineSteps(result, adjustments);
  const range = adjustedRange(result);
  const undone = (levels: Float64Array, sign: number): Float64Array =>
    levels.map((level, i) => (levelBeforeCut(level, range, sign) - steps.shift[i]) / steps.scale[i]);
  return lazyPaths(
    { ...paths, scanner: (levels, sign) => paths.scanner(undone(levels, sign), sign) },
    (path) => adjusted(paths.at(path), steps, range, scratchArray(paths.length)),
  );
}

/** Applies adjustments to a forecast and its bounds, with no refit. */
export function adjustBands(result: SeriesForecast, adjustments: Adjustments): AdjustedBands {
  const adjust = adjusterFor(result, adjustments);
  const { point, lo80, hi80, lo95, hi95 } = result.forecast;
  const level = adjust(seasonFreeLevel(result));
  const ratio = level[level.length - 1] / level[0];
  const isDefined = level.length > 1 && level[0] > 0 && ratio >= 0;
  return {
    bands: {
      point: adjust(point),
      lo80: adjust(lo80),
      hi80: adjust(hi80),
      lo95: adjust(lo95),
      hi95: adjust(hi95),
    },
    meanGrowth: isDefined ? ratio ** (1 / (level.length - 1)) - 1 : NaN,
    overallGrowth: isDefined ? ratio - 1 : NaN,
  };
}

function affineSteps(result: SeriesForecast, { slopeFrom, growth, offsets = [] }: Adjustments): AffineSteps {
  const horizon = result.forecast.point.length;
  const slope = slopeFrom ? slopeOfLast(result.cleaning.values, slopeFrom) : 0;
  const factor = growth ? factorPerStep(growth, result.grid.step) : 1;
  const steps = { scale: new Float64Array(horizon), shift: new Float64Array(horizon) };
  for (let i = 0; i < horizon; i++) {
    steps.scale[i] = factor === 1 ? 1 : factor ** (i + 1);
    steps.shift[i] = slope * (i + 1) * steps.scale[i];
  }
  if (steps.scale[horizon - 1] > 1e100) {
    throw new HeadroomError(
      'usage',
      'This Manual Growth passes every number within the horizon. Give it per year, such as 30%/year.',
    );
  }
  for (const offset of offsets) applyOffset(steps, offset, result);
  return steps;
}

function applyOffset(
  { scale, shift }: AffineSteps,
  offset: LevelOffset,
  { grid, history }: SeriesForecast,
): void {
  const stepAt = (time: number): number => indexAtOrAfter(grid, time) - history.length;
  const first = offset.from === undefined ? 0 : Math.max(0, stepAt(offset.from));
  const end = offset.to === undefined ? scale.length : Math.min(scale.length, stepAt(periodEnd(offset.to)));
  for (let i = first; i < end; i++) {
    if (offset.relative) {
      scale[i] *= 1 + offset.amount;
      shift[i] *= 1 + offset.amount;
    } else {
      shift[i] += offset.amount;
    }
  }
}

function slopeOfLast(values: Float64Array, count: number): number {
  return linearRegression(Array.from(values.subarray(-count), (value, i) => [i, value])).m;
}

export function factorPerStep({ rate, per }: Growth, step: Step): number {
  return (1 + rate) ** periodsPerStep(per, step);
}

export function periodsPerStep(per: Growth['per'], step: Step): number {
  if (per === 'step') return 1;
  return stepLength(step) / (per === 'year' ? YEAR : stepLength({ unit: per, count: 1 }));
}

/**
 * The line through the means of the forecast's first and last whole season. A forecast no longer than one season
 * borrows the history's last season as its first.
 */
function seasonFreeLevel({ forecast: { point }, seasons, cleaning }: SeriesForecast): Float64Array {
  const season = Math.max(1, ...seasons);
  const borrowed = point.length > season ? [] : cleaning.values.subarray(-season);
  const values = [...borrowed, ...point];
  const meanFrom = (start: number): number =>
    values.slice(start, start + season).reduce((a, b) => a + b, 0) / season;
  const distance = values.length - season;
  if (distance < 1) return point.map(() => NaN);
  const first = meanFrom(0);
  const slope = (meanFrom(distance) - first) / distance;
  return point.map((_, i) => first + slope * (i + borrowed.length - (season - 1) / 2));
}
