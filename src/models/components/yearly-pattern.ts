import { mean } from '../../numeric/descriptive.ts';
import { difference, tilted } from '../../series/robust-baseline.ts';
import { DAY, stepLength, WEEK, type Step } from '../../series/time.ts';
import { windowMeans } from './averages.ts';
import { YEARLY } from './priors.ts';

/** 52 weeks, so that a day is compared with the same weekday. */
const YEAR_OF_WEEKS = 52 * WEEK;

/** What other years say of any index; a point never informs its own value. */
export interface YearlyPattern {
  at(index: number): number;
  /** The share of the history's swings that repeated from year to year, 0 to 1. */
  strength: number;
}

interface Swings {
  values: Float64Array;
  correlation: number;
}

/** Undefined unless the seasonally adjusted history shows swings that came again a year later. */
export function yearlyPattern(adjusted: Float64Array, step: Step): YearlyPattern | undefined {
  const length = stepLength(step);
  const year = Math.round(YEAR_OF_WEEKS / length);
  const overlap = adjusted.length - year;
  if (length > WEEK || overlap < YEARLY.shortestOverlap * year) return undefined;

  const slope = (mean(adjusted.subarray(year)) - mean(adjusted.subarray(0, overlap))) / year;
  const level = tilted(adjusted, -slope);
  const widths = new Set(YEARLY.smoothingDays.map((days) => Math.max(1, Math.round((days * DAY) / length))));
  let slower = windowMeans(level, level.length > 2.5 * year ? year : level.length);
  let repeated = 0;
  let all = 0;
  const bands: Swings[] = [];
  for (const width of widths) {
    const smooth = windowMeans(level, width);
    const values = difference(smooth, slower);
    slower = smooth;
    const { correlation, size } = repetition(values, year, overlap / width);
    if (correlation > 0) bands.push({ values, correlation });
    repeated += correlation * size;
    all += size;
  }
  if (bands.length === 0) return undefined;
  return {
    at: (index) => bands.reduce((total, band) => total + expectedSwing(band, index, year), 0),
    strength: repeated / all,
  };
}

function repetition(
  values: Float64Array,
  year: number,
  independent: number,
): { correlation: number; size: number } {
  let products = 0;
  let size = 0;
  for (let i = year; i < values.length; i++) {
    products += values[i] * values[i - year];
    size += (values[i] ** 2 + values[i - year] ** 2) / 2;
  }
  const seen = size > 1e-18 ? Math.min(0.999, Math.max(0, products / size)) : 0;
  return {
    correlation: Math.max(0, Math.tanh(Math.atanh(seen) - YEARLY.caution / Math.sqrt(independent))),
    size,
  };
}

/** The mean of the earlier years, trusted more the more of them there are. */
function expectedSwing({ values, correlation }: Swings, index: number, year: number): number {
  let total = 0;
  let years = 0;
  for (let i = index % year; i < Math.min(index, values.length); i += year, years++) total += values[i];
  // The first year has none before it; left as it is, it would bias the estimate of growth.
  if (years === 0) return index + year < values.length ? values[index + year] * correlation : 0;
  return (total * correlation) / (1 + (years - 1) * correlation);
}
