import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import { finiteValues } from '../numeric/descriptive.ts';
import type { Series } from '../series/dataset.ts';
import { DAY, formatTime, hasClockTime, shiftGrid, stepLength, timeAt, type Grid } from '../series/time.ts';
import type { Reporting } from './result.ts';

/** Missing values at either end are ordinary gaps up to this long, or up to `SHORT_GAP_STEPS`. */
const SHORT_GAP = DAY;
const SHORT_GAP_STEPS = 2;
const FEWEST_OBSERVATIONS = 2;

/** The part of a series in which its element was reporting. */
export interface Span {
  grid: Grid;
  history: Float64Array;
  heldBack: Float64Array;
  reporting: Reporting;
  notes: string[];
}

/** Cuts off the time before an element began and after it stopped, so that no history is invented there. */
export function spanOf({ grid, values: given }: Series, holdout: number): Span {
  const values = given.map((value) => (Number.isFinite(value) ? value : NaN));
  const first = values.findIndex((value) => !Number.isNaN(value));
  if (first < 0) throw new HeadroomError('input', 'It has no values. Check that its column holds numbers.');
  const last = values.findLastIndex((value) => !Number.isNaN(value));

  const shortGap = Math.max(SHORT_GAP_STEPS, SHORT_GAP / stepLength(grid.step));
  const silence = values.length - 1 - last;
  const reporting: Reporting = {};
  if (first > shortGap) reporting.beganAt = timeAt(grid, first);
  if (silence > shortGap) reporting.stoppedAfter = timeAt(grid, last);

  // After a short gap the forecast still starts where the other elements' forecasts do.
  const end = silence > shortGap ? last + 1 : values.length;
  const origin = Math.max(first, end - holdout);
  const history = values.slice(first, origin);
  checkEnough(history, holdout);
  return {
    grid: shiftGrid(grid, first),
    history,
    heldBack: values.slice(origin, end),
    reporting,
    notes: notesOn(reporting, silence, grid),
  };
}

function checkEnough(history: Float64Array, holdout: number): void {
  const count = finiteValues(history).length;
  if (count >= FEWEST_OBSERVATIONS) return;
  const [cause, remedy] =
    holdout > 0
      ? [`Holding back ${counted(holdout, 'point')} leaves`, 'Hold back fewer']
      : ['It has only', 'Add more history'];
  throw new HeadroomError(
    'input',
    `${cause} ${counted(count, 'value')}, and a forecast needs at least ${FEWEST_OBSERVATIONS}. ${remedy}.`,
  );
}

function notesOn({ beganAt, stoppedAfter }: Reporting, silence: number, grid: Grid): string[] {
  const show = (time: number): string => formatTime(time, hasClockTime(grid));
  const notes: string[] = [];
  if (beganAt !== undefined) notes.push(`Began late, on ${show(beganAt)}. Nothing is assumed before that.`);
  if (stoppedAfter !== undefined) {
    notes.push(
      `Stopped reporting after ${show(stoppedAfter)}, ${counted(silence, 'step')} before the data ends. ` +
        'The forecast starts there; check that the element is still in service.',
    );
  }
  return notes;
}
