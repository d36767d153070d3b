import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import { finiteValues, minimum } from '../numeric/descriptive.ts';
import { scratchCopy } from '../numeric/scratch.ts';
import type { Series } from '../series/dataset.ts';
import {
  DAY,
  formatTime,
  hasClockTime,
  indexAtOrAfter,
  shiftGrid,
  stepLength,
  timeAt,
  WEEK,
  type Grid,
} from '../series/time.ts';
import type { ForecastRequest } from './request.ts';
import type { Reporting } from './result.ts';

/** Missing values at either end are ordinary gaps up to this long, or up to `SHORT_GAP_STEPS`. */
const SHORT_GAP = DAY;
const SHORT_GAP_STEPS = 2;
/** A run of zeros means "off the air" in a series that has this many other values, nearly all above zero. */
const FEWEST_ON_AIR = 8;
const MOST_ZEROS_ON_AIR = 0.1;
const FEWEST_OBSERVATIONS = 2;

/** The part of a series in which its element was reporting. */
export interface Span {
  grid: Grid;
  history: Float64Array;
  heldBack: Float64Array;
  reporting: Reporting;
  /** Where a week or more of zeros begins that runs to the end of `history`. */
  zeroFrom?: number;
  notes: string[];
}

/** Cuts off the time before an element began and after it stopped, so that no history is invented there. */
export function spanOf(series: Series, { holdout = 0, outliers, historyFrom }: ForecastRequest): Span {
  const forgotten = historyFrom === undefined ? 0 : Math.max(0, indexAtOrAfter(series.grid, historyFrom));
  const grid = shiftGrid(series.grid, forgotten);
  const values = withoutInfinities(series.values.subarray(forgotten));
  if (forgotten > 0 && finiteValues(values).length < FEWEST_OBSERVATIONS + holdout) {
    throw new HeadroomError(
      'input',
      `Too few values are left from ${formatTime(historyFrom!)} on. Let its history start earlier.`,
    );
  }
  const last = values.findLastIndex(Number.isFinite);
  if (last < 0) throw new HeadroomError('input', 'It has no values. Check that its column holds numbers.');
  const shortGap = Math.max(SHORT_GAP_STEPS, SHORT_GAP / stepLength(grid.step));
  const silence = values.length - 1 - last;
  // After a short gap the forecast still starts where the other elements' forecasts do.
  const end = silence > shortGap ? last + 1 : values.length;
  const known = values.subarray(0, Math.max(0, end - holdout));
  checkEnough(known, holdout);

  const onAir = timeOnAir(known, grid);
  const first = (outliers?.filter === 'off' ? undefined : onAir.from) ?? known.findIndex(Number.isFinite);
  const show = (index: number): string => formatTime(timeAt(grid, index), hasClockTime(grid));
  const reporting: Reporting = {};
  const notes: string[] = [];
  if (forgotten > 0) notes.push(`The history before ${show(0)} was left out, as you asked.`);
  if (first > shortGap) {
    reporting.beganAt = timeAt(grid, first);
    notes.push(`Began late, on ${show(first)}. Nothing is assumed before that.`);
  }
  if (silence > shortGap) {
    reporting.stoppedAfter = timeAt(grid, last);
    notes.push(
      `Stopped reporting after ${show(last)}, ${counted(silence, 'step')} before the data ends. ` +
        'The forecast starts there; check that the element is still in service.',
    );
  }
  if (onAir.to !== undefined) {
    notes.push(`It has been zero since ${show(onAir.to)}; check that the element is still in service.`);
  }
  const zeroFrom = onAir.to === undefined ? undefined : onAir.to - first;
  const heldBack = values.slice(known.length, end);
  return { grid: shiftGrid(grid, first), history: known.slice(first), heldBack, reporting, zeroFrom, notes };
}

function withoutInfinities(values: Float64Array): Float64Array {
  const copy = scratchCopy(values);
  for (let i = 0; i < copy.length; i++) if (!Number.isFinite(copy[i])) copy[i] = NaN;
  return copy;
}

function zerosIn(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] === 0) count++;
  return count;
}

/** Exports often hold zeros for a cell that is planned or retired. Gives the ends that have a week or more. */
function timeOnAir(values: Float64Array, grid: Grid): { from?: number; to?: number } {
  const from = values.findIndex((value) => value > 0);
  const to = values.findLastIndex((value) => value > 0) + 1;
  const onAir = values.subarray(from, to);
  const isTraffic = onAir.length >= FEWEST_ON_AIR && !(minimum(values) < 0);
  if (!isTraffic || zerosIn(onAir) > MOST_ZEROS_ON_AIR * onAir.length) return {};
  const longRun = Math.max(SHORT_GAP_STEPS + 1, WEEK / stepLength(grid.step));
  return {
    from: zerosIn(values.subarray(0, from)) >= longRun ? from : undefined,
    to: zerosIn(values.subarray(to)) >= longRun ? to : undefined,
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
