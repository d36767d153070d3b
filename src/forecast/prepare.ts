import { scratchArray } from '../numeric/scratch.ts';
import { fillGaps } from '../series/gaps.ts';
import { detectLevelShifts, type DetectedShift } from '../series/level-shifts.ts';
import type { KpiMeaning } from '../series/meaning.ts';
import { robustFilter, unfiltered, windowFilter, type FilteredSeries } from '../series/outliers.ts';
import { calendarSeasons, detectSeasons } from '../series/seasons.ts';
import { isSparse } from '../series/sparse.ts';
import type { Grid, Step } from '../series/time.ts';
import { learnEffects, withoutEvents, type EventEffects, type Occurrence } from './events.ts';
import type { ForecastRequest, OutlierOptions } from './request.ts';
import type { Cleaning, CleaningChange, LevelShift } from './result.ts';
import { decideShifts, realign, type Realignment } from './shifts.ts';

/** A later origin cleans again so many cycles before the earlier one, and looks back over more to do it. */
const CYCLES_REDONE = 2;
const CYCLES_OF_CONTEXT = 6;
const SHORTEST_CYCLE = 7;

/** What is known before any value is seen. */
export interface CleaningRules extends Pick<ForecastRequest, 'seasons' | 'outliers' | 'shiftDecisions'> {
  grid: Grid;
  occurrences: readonly Occurrence[];
  /** A shift at the end that is too young to be detected. No backtest knows of it. */
  upgrade?: DetectedShift;
  /** A load falls, and a quality improves, when capacity is added. */
  meaning?: KpiMeaning;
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
  meaning?: KpiMeaning;
}

/** A history as it was known at a backtest's origin. */
export interface Origin extends Pick<Prepared, 'values' | 'seasons'> {
  /** Before it was brought to one level. */
  cleaned: Float64Array;
}

/** Every step between raw values and a fit. Undefined if no observation is left outside events. */
export function prepare(history: Float64Array, rules: CleaningRules): Prepared | undefined {
  const { grid, occurrences, outliers, upgrade } = rules;
  const ordinary = withoutEvents(history, occurrences);
  if (ordinary.every(Number.isNaN)) return undefined;
  const seasons = seasonsOf(ordinary, rules);
  const filtered = filterOutliers(ordinary, grid.step, seasons, outliers);
  if (upgrade) keepFrom(upgrade.index, ordinary, filtered);
  const values = fillGaps(filtered.values, seasons);
  const { shifts, realignments } = shiftsIn(values, seasons, rules, upgrade);
  const changes = changesOf(history, ordinary, filtered.outliers);
  return {
    values: realign(values, realignments),
    seasons,
    cleaning: { values, lower: filtered.lower, upper: filtered.upper, changes },
    shifts,
    realignments,
    meaning: rules.meaning,
    effects: learnEffects(history, values, occurrences),
  };
}

/**
 * `prepare` for a backtest's origin, which sees nothing after it. It keeps what an `earlier` origin has cleaned, up to
 * that one's last weeks.
 */
export function prepareOrigin(
  history: Float64Array,
  rules: CleaningRules,
  earlier?: Origin,
): Origin | undefined {
  const { grid, occurrences, outliers } = rules;
  const ordinary = withoutEvents(history, occurrences);
  if (ordinary.every(Number.isNaN)) return undefined;
  const known = earlier?.values.length ?? 0;
  const hasNewSeason = calendarSeasons(grid.step).some(
    (season) => known < 2 * season && history.length >= 2 * season,
  );
  const isExtended = earlier !== undefined && !hasNewSeason;
  const seasons = isExtended ? earlier.seasons : seasonsOf(ordinary, rules);
  const cycle = Math.max(SHORTEST_CYCLE, ...seasons);
  const start = Math.max(0, known - CYCLES_OF_CONTEXT * cycle);
  const from = isExtended && !ordinary.subarray(start, known).every(Number.isNaN) ? start : 0;
  const cleaned = scratchArray(history.length);
  cleaned.set(
    fillGaps(filterOutliers(ordinary.subarray(from), grid.step, seasons, outliers).values, seasons),
    from,
  );
  if (from > 0) cleaned.set(earlier!.cleaned.subarray(0, known - CYCLES_REDONE * cycle));
  return { values: realign(cleaned, shiftsIn(cleaned, seasons, rules).realignments), seasons, cleaned };
}

function shiftsIn(
  values: Float64Array,
  seasons: readonly number[],
  { grid, outliers, shiftDecisions = [], meaning }: CleaningRules,
  upgrade?: DetectedShift,
): ReturnType<typeof decideShifts> {
  const detected = isSparse(values, seasons)
    ? []
    : detectLevelShifts(values.subarray(0, upgrade?.index), grid.step, seasons);
  if (upgrade) detected.push({ index: upgrade.index, before: upgrade.before, after: upgrade.after });
  return decideShifts(detected, grid, shiftDecisions, outliers?.filter !== 'off', meaning);
}

function seasonsOf(values: Float64Array, { seasons, grid }: CleaningRules): number[] {
  if (!seasons) return detectSeasons(values, grid.step);
  return [...new Set(seasons)].filter((season) => season > 1).sort((a, b) => a - b);
}

function filterOutliers(
  values: Float64Array,
  step: Step,
  seasons: readonly number[],
  { filter, window, sigmas }: OutlierOptions = { filter: 'robust' },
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
