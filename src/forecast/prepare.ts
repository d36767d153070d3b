import { fillGaps } from '../series/gaps.ts';
import { detectLevelShifts, type DetectedShift } from '../series/level-shifts.ts';
import { robustFilter, unfiltered, windowFilter, type FilteredSeries } from '../series/outliers.ts';
import { detectSeasons } from '../series/seasons.ts';
import type { Grid, Step } from '../series/time.ts';
import { learnEffects, withoutEvents, type EventEffects, type Occurrence } from './events.ts';
import type { ForecastRequest, OutlierOptions } from './request.ts';
import type { Cleaning, CleaningChange, LevelShift } from './result.ts';
import { decideShifts, realign, type Realignment } from './shifts.ts';

/** What is known before any value is seen. */
export interface CleaningRules extends Pick<ForecastRequest, 'seasons' | 'outliers' | 'shiftDecisions'> {
  grid: Grid;
  occurrences: readonly Occurrence[];
  /** A shift at the end that is too young to be detected. It holds only for a history that reaches it. */
  upgrade?: DetectedShift;
}

/** A history made ready for a method, in scratch arrays. */
export interface Prepared {
  /** Cleaned, filled and brought to one level: what the method is fitted to. */
  values: Float64Array;
  seasons: number[];
  cleaning: Cleaning;
  shifts: LevelShift[];
  realignments: Realignment[];
  effects: EventEffects;
}

/**
 * Every step between raw values and a fit. It sees nothing but `history`, so a backtest that passes the values up
 * to its origin cannot leak. Undefined if no observation is left outside events.
 */
export function prepare(history: Float64Array, rules: CleaningRules): Prepared | undefined {
  const { grid, occurrences, outliers = { filter: 'robust' }, shiftDecisions = [] } = rules;
  const ordinary = withoutEvents(history, occurrences);
  if (ordinary.every(Number.isNaN)) return undefined;
  const seasons = rules.seasons ? tidySeasons(rules.seasons) : detectSeasons(ordinary, grid.step);
  const upgrade = rules.upgrade && rules.upgrade.index < history.length ? rules.upgrade : undefined;
  const filtered = filterOutliers(ordinary, grid.step, seasons, outliers);
  if (upgrade) keepFrom(upgrade.index, ordinary, filtered);
  const values = fillGaps(filtered.values, seasons);
  const detected = detectLevelShifts(values.subarray(0, upgrade?.index), grid.step, seasons);
  if (upgrade) detected.push({ index: upgrade.index, before: upgrade.before, after: upgrade.after });
  const { shifts, realignments } = decideShifts(detected, grid, shiftDecisions, outliers.filter !== 'off');
  const changes = changesOf(history, ordinary, filtered.outliers);
  return {
    values: realign(values, realignments),
    seasons,
    cleaning: { values, lower: filtered.lower, upper: filtered.upper, changes },
    shifts,
    realignments,
    effects: learnEffects(history, values, occurrences),
  };
}

function tidySeasons(seasons: readonly number[]): number[] {
  return [...new Set(seasons)].filter((season) => season > 1).sort((a, b) => a - b);
}

function filterOutliers(
  values: Float64Array,
  step: Step,
  seasons: readonly number[],
  { filter, window, sigmas }: OutlierOptions,
): FilteredSeries {
  if (filter === 'off') return unfiltered(values);
  return filter === 'window'
    ? windowFilter(values, step, window, sigmas)
    : robustFilter(values, step, seasons);
}

/** The first days at a new level look like outliers, and are not. */
function keepFrom(index: number, values: Float64Array, filtered: FilteredSeries): void {
  filtered.values.set(values.subarray(index), index);
  filtered.lower.fill(NaN, index);
  filtered.upper.fill(NaN, index);
  filtered.outliers = filtered.outliers.filter((outlier) => outlier < index);
}

function changesOf(history: Float64Array, ordinary: Float64Array, outliers: number[]): CleaningChange[] {
  const changes = outliers.map((index): CleaningChange => ({ index, reason: 'outlier' }));
  for (let index = 0; index < history.length; index++) {
    if (Number.isNaN(ordinary[index]))
      changes.push({ index, reason: Number.isNaN(history[index]) ? 'gap' : 'event' });
  }
  return changes.sort((a, b) => a.index - b.index);
}
