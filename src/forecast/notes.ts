import { counted, listed } from '../common/text.ts';
import { maximum, minimum } from '../numeric/descriptive.ts';
import { DAY, formatTime, hasClockTime, timeAt, type Grid } from '../series/time.ts';
import { addEffects, type Effect } from './calendar/effects.ts';
import { dayOf } from './calendar/recurrences.ts';
import type { Prepared } from './prepare.ts';
import type { ValueRange } from './result.ts';
import type { Screening } from './screen.ts';
import { describeRealignment } from './shifts.ts';

/** Past this share of filled points, the planner is warned. */
const MANY_GAPS = 0.2;

export function notesOnHistory(
  { cleaning, realignments }: Pick<Prepared, 'cleaning' | 'realignments'>,
  grid: Grid,
): string[] {
  // Earlier shifts are listed with the result; only the latest bears on where the forecast starts.
  const notes = realignments
    .filter((shift, i) => !shift.lasting || i === realignments.length - 1)
    .map((shift) => describeRealignment(shift, grid));
  const { length } = cleaning.values;
  const gaps = cleaning.changes.filter((change) => change.reason === 'gap').length;
  if (gaps > MANY_GAPS * length) {
    notes.push(
      `${counted(gaps, 'point')} of ${length} had no value and were filled in, so treat the forecast with care.`,
    );
  }
  return notes;
}

/** What was left out, and what the calendar does within the horizon. */
export function notesOnScreening(screening: Screening, grid: Grid, horizon: number): string[] {
  const { ordinary, faults, leavesFaultsOut, calendar } = screening;
  const show = (index: number): string => formatTime(timeAt(grid, index), hasClockTime(grid));
  const notes: string[] = [];
  const dates = faults
    .filter(({ cause }) => cause !== 'idle')
    .map(({ from, to }) => (to - from > 1 ? `${show(from)} to ${show(to - 1)}` : show(from)));
  if (leavesFaultsOut && dates.length > 0) {
    notes.push(`Left out as an outage, or an export cut short: ${listed(dates.reverse(), 3)}.`);
  }
  if (leavesFaultsOut && dates.length < faults.length)
    notes.push('Its zeros are left out as times when nobody used it.');
  const [today, end] = [0, horizon].map((ahead) => dayOf(timeAt(grid, ordinary.length + ahead)));
  const coming = describeCalendar(calendar?.effects ?? [], today, end);
  if (coming.length > 0) notes.push(`The forecast allows for ${listed(coming, 4)}.`);
  return notes;
}

/** Each name's largest change between two days, largest first. */
function describeCalendar(effects: readonly Effect[], from: number, to: number): string[] {
  const changes = [...new Set(effects.map(({ name }) => name))].map((name) => {
    const logs = new Float64Array(to - from + 1);
    addEffects(
      { first: from, logs },
      effects.filter((effect) => effect.name === name),
    );
    const largest = logs.reduce((most, log) => (Math.abs(log) > Math.abs(most) ? log : most));
    return { name, percent: Math.round(100 * Math.expm1(largest)), day: from + logs.indexOf(largest) };
  });
  return changes
    .filter(({ percent }) => percent !== 0)
    .sort((a, b) => Math.abs(b.percent) - Math.abs(a.percent))
    .map(
      ({ name, percent, day }) =>
        `${name} (${percent > 0 ? '+' : ''}${percent}% on ${formatTime(day * DAY)})`,
    );
}

export function notesOnRange(unbounded: Float64Array, { min, max }: ValueRange): string[] {
  // Rounding, and an idle hour that dips just under zero, need no word.
  const [least, most] = [minimum(unbounded), maximum(unbounded)];
  const slack = 0.01 * Math.max(-least, most);
  const notes: string[] = [];
  if (least < min - slack) notes.push(`The forecast is held at ${min}, the least this KPI can be.`);
  if (most > max) notes.push(`The forecast is held at ${max}, the most this KPI can be.`);
  return notes;
}
