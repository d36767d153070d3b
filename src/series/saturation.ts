import { finiteValues, maximum, median } from '../numeric/descriptive.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { isDemand, type KpiMeaning } from './meaning.ts';
import { DAY, stepLength, type Grid } from './time.ts';

/** A load within this share of its bound is at it: schedulers keep a little back. */
const NEAR_BOUND = 0.03;
/** A cap that only the values show is met this closely, by a series that otherwise moves several times as much. */
const NEAR_CAP = 0.005;
const FREE_MOVEMENT = 4 * NEAR_CAP;
/** Small whole counts meet their highest value by chance. */
const SMALLEST_WHOLE_CAP = 30;
/** It was at the ceiling on this share of its days, or of the last ones. */
const SHARE_OF_DAYS = 0.15;
const LAST_DAYS = 28;
const FEWEST_DAYS = 4;
const DAYS_AROUND = 3;

/** A ceiling that hides how much demand there was. */
export interface Saturation {
  ceiling: number;
  /** Values from here up are at the ceiling. */
  from: number;
  /** The share of days, or of longer steps, on which it was reached. */
  share: number;
  isCurrent: boolean;
}

/** Undefined unless demand has often been held at its bound, or at a cap such as a link's speed or a licence. */
export function saturationOf(values: Float64Array, grid: Grid, meaning?: KpiMeaning): Saturation | undefined {
  if (meaning && !isDemand(meaning) && meaning.kind !== 'unknown') return undefined;
  const peaks = finiteValues(dailyPeaks(values, grid));
  const ceiling = maximum(peaks);
  const isBound = meaning?.kind === 'load' && Math.abs(ceiling / meaning.max - 1) <= NEAR_BOUND;
  const from = isBound ? meaning.max * (1 - NEAR_BOUND) : ceiling * (1 - NEAR_CAP);
  let [all, lately] = [0, 0];
  for (let day = 0; day < peaks.length; day++) {
    if (peaks[day] < from) continue;
    all++;
    if (day >= peaks.length - LAST_DAYS) lately++;
  }
  const isCurrent = lately >= Math.max(FEWEST_DAYS, SHARE_OF_DAYS * LAST_DAYS);
  if (!isCurrent && all < Math.max(FEWEST_DAYS, SHARE_OF_DAYS * peaks.length)) return undefined;
  return isBound || isCap(peaks, from) ? { ceiling, from, share: all / peaks.length, isCurrent } : undefined;
}

/** Blanks, in place, the days at the ceiling and those around them: their course is the ceiling's, not demand's. */
export function blankSaturated(values: Float64Array, grid: Grid, meaning?: KpiMeaning): void {
  const saturation = saturationOf(values, grid, meaning);
  if (!saturation) return;
  const reach = Math.floor((DAYS_AROUND * DAY) / stepLength(grid.step));
  const held = [...values.keys()].filter((i) => values[i] >= saturation.from);
  for (const i of held) values.fill(NaN, Math.max(0, i - reach), i + reach + 1);
}

function dailyPeaks(values: Float64Array, grid: Grid): Float64Array {
  const day = Math.round(DAY / stepLength(grid.step));
  if (day < 2) return values;
  const peaks = scratchArray(Math.ceil(values.length / day)).fill(-Infinity);
  for (let i = 0; i < values.length; i++) {
    if (values[i] > peaks[Math.floor(i / day)]) peaks[Math.floor(i / day)] = values[i];
  }
  return peaks;
}

/** Far more days are just at the top than just under it, and the days under it differ from week to week. */
function isCap(peaks: Float64Array, from: number): boolean {
  if (from < SMALLEST_WHOLE_CAP && peaks.every(Number.isInteger)) return false;
  const atTop = peaks.filter((peak) => peak >= from).length;
  const justUnder = peaks.filter((peak) => peak < from && peak >= from * (1 - FREE_MOVEMENT)).length;
  const moves = peaks.map((peak, i) => (peak < from ? Math.abs(peak / peaks[i - 7] - 1) : NaN));
  return atTop > 2 * justUnder && median(finiteValues(moves)) > FREE_MOVEMENT;
}
