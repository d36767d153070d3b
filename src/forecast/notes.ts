import { counted } from '../common/text.ts';
import type { Grid } from '../series/time.ts';
import type { Prepared } from './prepare.ts';
import type { ValueRange } from './result.ts';
import { describeRealignment } from './shifts.ts';

/** Past this share of filled points, the planner is warned. */
const MANY_GAPS = 0.2;

export function notesOnHistory({ cleaning, realignments }: Prepared, grid: Grid): string[] {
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

export function notesOnRange(unbounded: Float64Array, { min, max }: ValueRange): string[] {
  // Rounding, and an idle hour that dips just under zero, need no word.
  const slack = 0.01 * unbounded.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const notes: string[] = [];
  if (unbounded.some((value) => value < min - slack))
    notes.push(`The forecast is held at ${min}, the least this KPI can be.`);
  if (unbounded.some((value) => value > max))
    notes.push(`The forecast is held at ${max}, the most this KPI can be.`);
  return notes;
}
