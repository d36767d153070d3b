import { finiteValues, median, robustDeviation } from '../numeric/descriptive.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { medianSlope } from './robust-baseline.ts';
import { DAY, stepLength, WEEK, YEAR, type Step } from './time.ts';
import { toScale, workingScale } from './working-scale.ts';

/** In standard normal deviations: noise alone passes about one time in thirty. */
const CALENDAR_EVIDENCE = 1.5;
/** Many other lengths are tried, so one of them needs far stronger evidence. */
const OTHER_EVIDENCE = 6;
const LONGEST_OTHER_SEASON = 31;
/** Only this many of the latest points are searched for a season that is not the calendar's. */
const OTHER_SEASON_SPAN = 160;
const CLIP_DEVIATIONS = 3;

/** The seasons that the calendar suggests for a step, shortest first. */
export function calendarSeasons(step: Step): number[] {
  const length = stepLength(step);
  if (length >= WEEK) return [Math.round(YEAR / length)].filter((season) => season > 1);
  return [DAY / length, WEEK / length].filter((season) => Number.isInteger(season) && season > 1);
}

/** Seasons for a series at `step`. If each is whole in both, they count the data's finer steps: 24,168 hours are 7 days. */
export function seasonsAt(step: Step, dataStep: Step, seasons: readonly number[]): readonly number[] {
  const ratio = stepLength(step) / stepLength(dataStep);
  const isInDataSteps = ratio > 1 && seasons.every((season) => season % ratio === 0);
  return isInDataSteps ? seasons.map((season) => season / ratio).filter((season) => season > 1) : seasons;
}

/** The season lengths that the values show, shortest first. Each needs two full cycles. Gaps are allowed. */
export function detectSeasons(values: Float64Array, step: Step): number[] {
  const scaled = toScale(values, workingScale(values));
  const seasons: number[] = [];
  for (const season of calendarSeasons(step)) {
    if (values.length < 2 * season) break;
    // Where days have a shape, weekdays differ too, if often too little to prove in a few weeks.
    if (seasons.length > 0 || evidenceFor(scaled, season) > CALENDAR_EVIDENCE) seasons.push(season);
  }
  return seasons.length > 0 ? seasons : otherSeason(scaled.subarray(-OTHER_SEASON_SPAN));
}

/** A cycle that the calendar does not explain, such as a shift rota. */
function otherSeason(scaled: Float64Array): number[] {
  let best = { seasons: [] as number[], evidence: OTHER_EVIDENCE };
  for (let season = 2; season <= Math.min(LONGEST_OTHER_SEASON, scaled.length / 4); season++) {
    if (season % best.seasons[0] === 0 || !repeatsAt(scaled, season)) continue;
    const evidence = evidenceFor(scaled, season);
    if (evidence > best.evidence) best = { seasons: [season], evidence };
  }
  return best.seasons;
}

/** A quick screen: values a whole cycle apart are clearly closer than those half a cycle apart. */
function repeatsAt(values: Float64Array, season: number): boolean {
  let whole = 0;
  let half = 0;
  for (let i = season; i < values.length; i++) {
    whole += Math.abs(values[i] - values[i - season]) || 0;
    half += Math.abs(values[i] - values[i - (season >> 1)]) || 0;
  }
  return whole < 0.7 * half;
}

/** Analysis of variance by position in the cycle, with fewer degrees of freedom where the noise is correlated. */
function evidenceFor(values: Float64Array, season: number): number {
  const detrended = clipped(withoutTrend(values, season));
  const sums = scratchArray(season);
  const counts = scratchArray(season);
  let total = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(detrended[i])) continue;
    sums[i % season] += detrended[i];
    counts[i % season]++;
    total += detrended[i];
    count++;
  }

  let between = 0;
  let within = 0;
  let lagged = 0;
  let previous = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(detrended[i])) continue;
    const usual = sums[i % season] / counts[i % season];
    const noise = detrended[i] - usual;
    between += (usual - total / count) ** 2;
    within += noise * noise;
    lagged += noise * previous;
    previous = noise;
  }

  // What rounding leaves of a constant or a straight line is no season.
  if (between < 1e-18 * count) return 0;
  const phases = counts.filter((seen) => seen > 0).length;
  const correlation = Math.min(0.9, Math.max(0, lagged / within || 0));
  const independence = (1 - correlation ** 2) / (1 + correlation ** 2);
  const ratio = between / (phases - 1) / (Math.max(within, 1e-9 * between) / (count - phases));
  // Fisher's z: half the log of a variance ratio is close to normal.
  const spread = Math.sqrt((1 / (phases - 1) + 1 / (count - phases)) / (2 * independence));
  return Math.log(ratio) / 2 / spread;
}

/** Subtracts the mean of the cycle around each point; near the ends, of the nearest whole cycle. */
function withoutTrend(values: Float64Array, season: number): Float64Array {
  const slope = medianSlope(values, season);
  const level = scratchArray(values.length);
  const sums = scratchArray(values.length + 1);
  const counts = scratchArray(values.length + 1);
  for (let i = 0; i < values.length; i++) {
    level[i] = values[i] - slope * i;
    sums[i + 1] = sums[i] + (level[i] || 0);
    counts[i + 1] = counts[i] + (Number.isNaN(level[i]) ? 0 : 1);
  }
  for (let i = 0; i < values.length; i++) {
    const from = Math.max(0, Math.min(values.length - season, i - (season >> 1)));
    level[i] -= (sums[from + season] - sums[from]) / (counts[from + season] - counts[from]);
  }
  return level;
}

/** Keeps a few spikes from hiding a season. */
function clipped(values: Float64Array): Float64Array {
  const observed = finiteValues(values);
  const centre = median(observed);
  const limit = CLIP_DEVIATIONS * robustDeviation(observed, centre);
  if (!(limit > 1e-9)) return values;
  for (let i = 0; i < values.length; i++)
    values[i] = Math.min(centre + limit, Math.max(centre - limit, values[i]));
  return values;
}
