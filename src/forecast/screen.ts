import { scratchCopy } from '../numeric/scratch.ts';
import type { Series } from '../series/dataset.ts';
import { dayLevelsOf, stretchesWhere, type DayLevels, type Stretch } from '../series/day-levels.ts';
import { isIdleAtZero } from '../series/meaning.ts';
import { collapseInLastHours, findCollapses, widenedToHours } from '../series/outages.ts';
import { climbOf, mirroredSawtoothOf, sawtoothOf, type Climb, type Sawtooth } from '../series/ramps.ts';
import { calendarSeasons } from '../series/seasons.ts';
import { isSparse } from '../series/sparse.ts';
import { DAY, stepLength, timeAt, type Grid } from '../series/time.ts';
import { calendarOf, effectsOn, type Calendar } from './calendar/calendar.ts';
import { occurrencesOf, withoutEvents } from './events.ts';
import { failedStretches, judgeRecentStep, type Fault, type RecentShift } from './faults.ts';
import type { ForecastRequest } from './request.ts';
import type { Cleaning, CleaningChange, LevelShift } from './result.ts';
import { decisionAt } from './shifts.ts';
import type { Span } from './span.ts';

/** A fit needs this many values, so faults that would leave fewer stay in. */
const FEWEST_LEFT = 4;

/** What a look at the whole history found, before any fit. */
export interface Screening {
  /** The history on ordinary days: divided by `factors`, and NaN in the faults that are left out. Scratch. */
  ordinary: Float64Array;
  /** What the calendar or a sawtooth multiplies each step by, from the history's start to the forecast's end. */
  factors?: Float64Array;
  faults: Fault[];
  /** False where the planner asked for the values as they are. */
  leavesFaultsOut: boolean;
  recentShift?: RecentShift;
  calendar?: Calendar;
  climb?: Climb;
  sawtooth?: Sawtooth;
  /** With only events and collapses taken out. */
  levels?: DayLevels;
}

/** Sets apart what no method should learn from: faults, and swings that have a date. */
export function screen(
  series: Pick<Series, 'kpi' | 'meaning'>,
  span: Span,
  request: ForecastRequest,
): Screening {
  const { grid, history } = span;
  const steps = history.length + Math.max(request.horizon, span.heldBack.length);
  const values = withoutEvents(history, occurrencesOf(request.events ?? [], grid));
  const climb = climbOf(values);
  // What restores a quality is an upgrade, which no forecast may count on.
  const canRefill = series.meaning?.kind !== 'quality';
  const teeth = climb ? sawtoothOf(values, climb) : canRefill ? mirroredSawtoothOf(values) : undefined;
  // Every method follows what repeats by the day or the week.
  const isSeason =
    teeth && calendarSeasons(grid.step).some((season) => Math.abs(teeth.period / season - 1) < 0.05);
  const sawtooth = isSeason ? undefined : teeth;
  const found: Omit<Screening, 'ordinary' | 'leavesFaultsOut'> =
    sawtooth || (climb?.onlyRises && climb.restarts)
      ? { faults: [] }
      : screenDays(series, values, grid, steps, request);
  if (sawtooth && request.method === 'auto') {
    found.factors = new Float64Array(steps).map((_, index) => sawtooth.factorAt(index));
  }

  const ordinary = scratchCopy(history);
  for (const { from, to } of found.faults) values.fill(NaN, from, to);
  const leavesFaultsOut =
    request.outliers?.filter !== 'off' &&
    found.faults.length > 0 &&
    values.filter(Number.isFinite).length >= FEWEST_LEFT;
  if (leavesFaultsOut) for (const { from, to } of found.faults) ordinary.fill(NaN, from, to);
  if (found.factors) for (let i = 0; i < ordinary.length; i++) ordinary[i] /= found.factors[i];
  const { factors, faults, recentShift, calendar, levels } = found;
  return { ordinary, factors, faults, leavesFaultsOut, recentShift, calendar, climb, sawtooth, levels };
}

/** Each search sees the levels without what the ones before it explained, so a holiday is never an outage. */
function screenDays(
  { kpi, meaning }: Pick<Series, 'kpi' | 'meaning'>,
  values: Float64Array,
  grid: Grid,
  steps: number,
  request: ForecastRequest,
): Omit<Screening, 'ordinary' | 'leavesFaultsOut'> {
  const faults: Fault[] = [];
  if (isIdleAtZero(kpi, meaning)) {
    const idle = stretchesWhere(values.length, (i) => values[i] === 0);
    for (const { from, to } of idle) values.fill(NaN, from, to);
    faults.push(...idle.map((stretch): Fault => ({ ...stretch, cause: 'idle' })));
  }
  const found = isSparse(values, calendarSeasons(grid.step)) ? undefined : dayLevelsOf(values, grid);
  if (!found) return { faults };
  const levels = { ...found, logs: scratchCopy(found.logs) };
  const ruling = (index: number): boolean | undefined =>
    decisionAt(timeAt(grid, index), grid, request.shiftDecisions ?? [])?.accepted;
  const setAside = (stretch: Stretch, cause: Fault['cause']): void => {
    const own = levels.stepsOf(stretch);
    if (ruling(own.from)) return;
    levels.logs.fill(NaN, stretch.from, stretch.to);
    // One low point in the past is for the outlier filter.
    if (cause === 'collapse' && own.to - own.from === 1 && own.to < values.length) return;
    faults.push({ ...(cause === 'collapse' ? widenedToHours(values, grid, own) : own), cause });
  };

  const canFail = meaning?.kind !== 'quality';
  if (canFail) {
    for (const stretch of findCollapses(levels)) setAside(stretch, 'collapse');
    const lastHours = faults.at(-1)?.to === values.length ? undefined : collapseInLastHours(values, grid);
    if (lastHours) {
      faults.push({ ...lastHours, cause: 'collapse' });
      levels.logs.fill(NaN, Math.floor((timeAt(grid, lastHours.from) - levels.grid.start) / DAY));
    }
    found.logs.set(levels.logs);
  }

  const isAuto = request.method === 'auto';
  const shared = request.learnt?.calendar;
  const calendar: Calendar =
    request.learnt?.isPlain && !request.holidays
      ? { effects: [] }
      : calendarOf(levels, {
          holidays: request.holidays ?? [],
          shared: request.holidays ? (shared?.effects ?? []) : [],
          searchesMonths: isAuto,
          searchesYears: isAuto && request.settings?.yearly !== 'off',
          daysAhead: ((steps - values.length) * stepLength(grid.step)) / DAY,
        });
  let factors: Float64Array | undefined;
  if (calendar.effects.length > 0) {
    factors = effectsOn(grid, steps, calendar.effects).map(Math.exp);
    effectsOn(levels.grid, levels.logs.length, calendar.effects).forEach((log, i) => (levels.logs[i] -= log));
  }

  if (canFail) {
    for (const stretch of failedStretches(levels, shared?.failedDays ?? [], meaning))
      setAside(stretch, 'failed export');
  }
  const { fault, shift } = judgeRecentStep(levels, meaning);
  const isAccepted = shift && ruling(shift.index);
  if (fault && !isAccepted) faults.push(fault);
  const recentShift = shift && { ...shift, isUpgrade: shift.isUpgrade || isAccepted === true };
  return { factors, faults: faults.sort((a, b) => a.from - b.from), recentShift, calendar, levels: found };
}

/** Puts the calendar or the sawtooth back into values that start at index `from`, in place. */
export function withFactors(values: Float64Array, { factors }: Screening, from = 0): Float64Array {
  if (factors) for (let i = 0; i < values.length; i++) values[i] *= factors[from + i];
  return values;
}

/** A copy of the cleaning of `ordinary`, told of the history as it was observed. */
export function observedCleaning(cleaning: Cleaning, history: Float64Array, screening: Screening): Cleaning {
  const changes = cleaning.changes.map((change): CleaningChange => {
    const isFault = change.reason === 'gap' && !Number.isNaN(history[change.index]);
    return isFault ? { ...change, reason: 'outage' } : change;
  });
  const [values, lower, upper] = [cleaning.values, cleaning.lower, cleaning.upper].map((part) =>
    withFactors(part.slice(), screening),
  );
  return { values, lower, upper, changes };
}

/** The shifts that the fit knows, and a young one that it does not take as lasting, for the planner to rule on. */
export function shiftsToShow(shifts: LevelShift[], { recentShift }: Screening, grid: Grid): LevelShift[] {
  if (!recentShift) return shifts;
  const time = timeAt(grid, recentShift.index);
  if (decisionAt(time, grid, shifts)) return shifts;
  return [...shifts, { time, before: recentShift.before, after: recentShift.after, accepted: false }];
}
