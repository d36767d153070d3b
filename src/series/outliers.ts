import { finiteValues, mean, median, quantileInPlace, standardDeviation } from '../numeric/descriptive.ts';
import { scratchArray, scratchCopy } from '../numeric/scratch.ts';
import { OUTLIER } from './cleaning-priors.ts';
import { difference, medianSeason, medianTrend, neighbourSeason } from './robust-baseline.ts';
import { isSparse } from './sparse.ts';
import { DAY, stepLength, WEEK, type Step } from './time.ts';
import { toScale, workingScale } from './working-scale.ts';

/** The upper quartile of the size of a standard normal value. */
const NORMAL_UPPER_QUARTILE = 1.1503;
const MEAN_TO_DEVIATION = Math.sqrt(Math.PI / 2);

export interface FilteredSeries {
  /** With outliers replaced. Gaps stay NaN. */
  values: Float64Array;
  /** NaN where a point was not judged. */
  lower: Float64Array;
  upper: Float64Array;
  /** The indices of the replaced points. */
  outliers: number[];
}

export function unfiltered(values: Float64Array): FilteredSeries {
  const none = (): Float64Array => scratchArray(values.length).fill(NaN);
  return { values: scratchCopy(values), lower: none(), upper: none(), outliers: [] };
}

/**
 * Replaces a point outside mean ± `sigmas`·σ of the `window` points before it by the value one week earlier. The
 * first points are judged by the window after them, and take the value one week later.
 */
export function windowFilter(values: Float64Array, step: Step, window?: number, sigmas = 2): FilteredSeries {
  const week = Math.max(1, Math.round(WEEK / stepLength(step)));
  const size = window ?? Math.max(14, week);
  const filtered = unfiltered(values);
  const isOutlier = (i: number): boolean => values[i] < filtered.lower[i] || values[i] > filtered.upper[i];
  const centres = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    // The window holds raw values, so that a lasting step is soon inside the limits.
    const judges = finiteValues(
      i < size ? values.subarray(i + 1, i + 1 + size) : values.subarray(i - size, i),
    );
    centres[i] = mean(judges);
    const reach = sigmas * standardDeviation(judges) + 1e-12 * Math.abs(centres[i]);
    filtered.lower[i] = centres[i] - reach;
    filtered.upper[i] = centres[i] + reach;
  }
  for (let i = 0; i < values.length; i++) {
    if (!isOutlier(i)) continue;
    const standIn = i >= week ? filtered.values[i - week] : isOutlier(i + week) ? NaN : values[i + week];
    filtered.values[i] = Number.isFinite(standIn) ? standIn : centres[i];
    filtered.outliers.push(i);
  }
  return filtered;
}

/**
 * Judges what is left after season and trend, so that weekends and busy hours are not outliers, and replaces an
 * outlier by its expected value. The trend is a running median, which follows a lasting step.
 */
export function robustFilter(values: Float64Array, step: Step, seasons: readonly number[]): FilteredSeries {
  const filtered = unfiltered(values);
  const observed = finiteValues(values);
  if (observed.length < OUTLIER.fewestPoints || isMostlyZero(observed) || isSparse(values, seasons))
    return filtered;

  const scale = workingScale(values);
  const scaled = toScale(values, scale);
  const residuals = residualsOf(scaled, step, seasons);
  const expected = difference(scaled, residuals);
  const spreadAt = spreadByLoad(residuals, expected);
  const narrowest = OUTLIER.narrowestLimit * standardDeviation(finiteValues(expected)) + 1e-9;
  const floor = scale.isLog ? 0 : -Infinity;
  const { lower, upper } = filtered;
  for (let i = 0; i < values.length; i++) {
    const spread = spreadAt(expected[i]);
    lower[i] = Math.max(
      floor,
      scale.from(expected[i] - Math.max(narrowest, OUTLIER.deviationsBelow * spread)),
    );
    upper[i] = Math.max(
      floor,
      scale.from(expected[i] + Math.max(narrowest, OUTLIER.deviationsAbove * spread)),
    );
  }
  const judged = startOfOngoingRise(values, upper);
  lower.fill(NaN, judged);
  upper.fill(NaN, judged);
  for (let i = 0; i < judged; i++) {
    if (!(values[i] < lower[i] || values[i] > upper[i])) continue;
    filtered.values[i] = Math.max(floor, scale.from(expected[i]));
    filtered.outliers.push(i);
  }
  return filtered;
}

/** Two or more high points that run to the end may be a new level, so it is too early to judge them. */
function startOfOngoingRise(values: Float64Array, upper: Float64Array): number {
  let start = values.length;
  while (values[start - 1] > upper[start - 1] && values[start - 1] < OUTLIER.largestRise * upper[start - 1])
    start--;
  return start <= values.length - 2 ? start : values.length;
}

/** For a counter of rare faults, the spikes are the signal. */
function isMostlyZero(observed: Float64Array): boolean {
  let zeros = 0;
  for (let i = 0; i < observed.length; i++) if (observed[i] === 0) zeros++;
  return zeros >= observed.length / 2;
}

/** The longest run of odd values that still counts as outliers rather than as a change of level. */
function longestRun(step: Step): number {
  const length = stepLength(step);
  return length < DAY ? Math.max(7, Math.round(DAY / length)) : length < WEEK ? 7 : 3;
}

function residualsOf(scaled: Float64Array, step: Step, seasons: readonly number[]): Float64Array {
  const shortest = seasons[0] ?? 1;
  const adjusted = difference(scaled, medianSeason(scaled, shortest));
  let residuals = difference(adjusted, medianTrend(adjusted, longestRun(step), shortest));
  for (const season of seasons) residuals = difference(residuals, neighbourSeason(residuals, season));
  return residuals;
}

/** The residuals' spread at an expected value: idle hours are relatively noisier than busy ones. */
function spreadByLoad(residuals: Float64Array, expected: Float64Array): (expected: number) => number {
  const middle = median(finiteValues(expected));
  // The quiet points' sizes fill it from the front, and the busy ones' from the back.
  const sizes = scratchArray(residuals.length);
  let [quietEnd, busyStart] = [0, sizes.length];
  for (let i = 0; i < residuals.length; i++) {
    if (!Number.isNaN(residuals[i]))
      sizes[expected[i] < middle ? quietEnd++ : --busyStart] = Math.abs(residuals[i]);
  }
  const [quiet, busy] = [sizes.subarray(0, quietEnd), sizes.subarray(busyStart)];
  if (Math.min(quiet.length, busy.length) < OUTLIER.fewestForOwnSpread) {
    // A spread from few points is itself uncertain, and the medians have fitted some of their noise.
    const all = sizes.copyWithin(quietEnd, busyStart).subarray(0, quiet.length + busy.length);
    const spread = spreadOf(all) * (1 + 10 / all.length);
    return () => spread;
  }
  const [quietSpread, busySpread] = [spreadOf(quiet), spreadOf(busy)];
  return (value) => (value < middle ? quietSpread : busySpread);
}

/** From the upper quartile of the sizes; from their mean where most are zero, as in a small whole count. */
function spreadOf(sizes: Float64Array): number {
  const quartile = quantileInPlace(sizes, 0.75);
  return quartile > 1e-9 ? quartile / NORMAL_UPPER_QUARTILE : MEAN_TO_DEVIATION * mean(sizes);
}
