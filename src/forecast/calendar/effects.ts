// What days that come again do to a series. Days are numbered from 1970, and effects are in logs.

import { finiteValues, mean, robustDeviation } from '../../numeric/descriptive.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import { medianOver, type Stretch } from '../../series/day-levels.ts';

/** Slow swings are taken to be unrelated beyond this many days. */
const SWING_DAYS = 14;
const LEAST_NOISE = 0.004;
/** A date counts as seen if this share of the effect falls on known days. */
const SEEN_SHARE = 0.25;
/** This share of the dates seen must each show at least `LEAST_SHOWN` of the effect. */
const AGREEING_SHARE = 0.75;
const LEAST_SHOWN = 0.5;
const MOST_EFFECTS = 12;

/** Logs on a run of days. */
export interface Days {
  first: number;
  logs: Float64Array;
}

/** Dates on which something may happen again and again. */
export interface Recurrence {
  name: string;
  dates: readonly number[];
  /** The days after a date among which an effect is sought. */
  reach: Stretch;
  /** Those of them that an effect must touch. */
  core: Stretch;
  /** What an effect needs: dates seen, standard errors, and mean size. */
  fewestDates: number;
  evidence: number;
  smallest: number;
}

/** What happens from `offset` days after each date on. Plain data. */
export interface Effect {
  name: string;
  dates: readonly number[];
  offset: number;
  logs: number[];
  datesSeen: number;
}

/** The variance of a mean over so many days in a row. */
type Variance = (days: number) => number;

/** Adds effects to `days` in place, or with `sign` -1 takes them out. */
export function addEffects({ first, logs }: Days, effects: readonly Effect[], sign: 1 | -1 = 1): void {
  for (const effect of effects) {
    for (const date of effect.dates) {
      const start = date + effect.offset - first;
      const end = Math.min(effect.logs.length, logs.length - start);
      for (let k = Math.max(0, -start); k < end; k++) logs[start + k] += sign * effect.logs[k];
    }
  }
}

/** The effects that `swings` prove. The clearest is taken out of them first, so overlapping dates share nothing. */
export function takeEffects(swings: Days, recurrences: readonly Recurrence[]): Effect[] {
  const variance = varianceOf(swings.logs);
  const effects: Effect[] = [];
  let open = recurrences;
  while (open.length > 0 && effects.length < MOST_EFFECTS) {
    const found = open.flatMap((recurrence) => clearestEffect(swings, recurrence, variance) ?? []);
    if (found.length === 0) break;
    const { effect } = found.reduce((best, other) => (other.evidence > best.evidence ? other : best));
    addEffects(swings, [effect], -1);
    effects.push(effect);
    open = found.map(({ recurrence }) => recurrence);
  }
  return effects;
}

/** Splits the swings into noise, which averages out, and slow movement, which does not. */
function varianceOf(swings: Float64Array): Variance {
  const weeks = scratchArray(Math.floor(swings.length / 7));
  for (let week = 0; week < weeks.length; week++) {
    let count = 0;
    for (let day = 7 * week; day < 7 * week + 7; day++) {
      if (Number.isNaN(swings[day])) continue;
      weeks[week] += swings[day];
      count++;
    }
    weeks[week] /= count;
  }
  const ofDay = Math.max(LEAST_NOISE, robustDeviation(finiteValues(swings), 0)) ** 2;
  const ofWeek = robustDeviation(finiteValues(weeks), 0) ** 2;
  const slow = Math.min(ofDay, Math.max(0, (7 * ofWeek - ofDay) / 6 || 0));
  return (days) => (ofDay - slow) / days + slow * Math.min(1, SWING_DAYS / days);
}

function clearestEffect(
  swings: Days,
  recurrence: Recurrence,
  variance: Variance,
): { recurrence: Recurrence; effect: Effect; evidence: number } | undefined {
  const { name, dates, reach, core, fewestDates, smallest } = recurrence;
  const width = reach.to - reach.from;
  const starts = dates
    .map((date) => date + reach.from - swings.first)
    .filter((start) => start > -width && start < swings.logs.length);
  if (starts.length < fewestDates) return undefined;
  const [sums, counts] = [scratchArray(width), scratchArray(width)];
  for (const start of starts) {
    for (let k = Math.max(0, -start); k < Math.min(width, swings.logs.length - start); k++) {
      if (Number.isNaN(swings.logs[start + k])) continue;
      sums[k] += swings.logs[start + k];
      counts[k]++;
    }
  }

  // The window is chosen as if the noise were independent, and then judged with its slow part too.
  let best = { from: 0, to: 0, total: 0, count: 1 };
  for (let from = 0; from < core.to - reach.from; from++) {
    for (let to = from + 1, total = 0, count = 0; to <= width; to++) {
      total += sums[to - 1];
      count += counts[to - 1];
      if (to > core.from - reach.from && total * total * best.count > best.total * best.total * count) {
        best = { from, to, total, count };
      }
    }
  }
  const size = best.total / best.count;
  const days = best.to - best.from;
  const evidence = Math.abs(size) / Math.sqrt((variance(days) * days) / best.count);
  if (!(evidence >= recurrence.evidence && Math.abs(size) >= smallest)) return undefined;

  const means = sums.map((sum, k) => sum / counts[k]);
  const { from, logs } = shapeOf(means, best, size, (variance(1) * days) / best.count);
  const shown = starts.flatMap((start) => shareShown(swings.logs, start + from, logs) ?? []);
  const agreeing = shown.filter((share) => share >= LEAST_SHOWN).length;
  if (agreeing < Math.max(fewestDates, AGREEING_SHARE * shown.length)) return undefined;
  // The clearest of many windows is in part luck.
  const trust = 1 - (recurrence.evidence / evidence) ** 2 / 2;
  // Until the only date seen has passed, as much as the level usually moves may be the level's own doing.
  const isUnfinished = shown.length === 1 && starts[0] + from + logs.length >= swings.logs.length;
  const drift = isUnfinished ? Math.sqrt(variance(SWING_DAYS)) : 0;
  const trusted = logs.map((log) => Math.sign(log) * Math.max(0, trust * Math.abs(log) - drift));
  const effect = { name, dates, offset: reach.from + from, datesSeen: shown.length, logs: trusted };
  return { recurrence, evidence, effect };
}

/** The window with its tails, smoothed as far as its days differ by no more than their noise. */
function shapeOf(
  means: Float64Array,
  window: Stretch,
  size: number,
  noise: number,
): { from: number; logs: number[] } {
  const isTail = (k: number): boolean =>
    Math.sign(size) * medianOver(means, k - 3, k + 4) > Math.abs(size) / 20 &&
    Math.sign(size) * means[k] > (window.to - window.from > 2 * SWING_DAYS ? -Infinity : Math.sqrt(noise));
  let { from, to } = window;
  while (from > 0 && isTail(from - 1)) from--;
  while (to < means.length && isTail(to)) to++;
  const seen = means.subarray(from, to);
  const smooth = seen.map((_, k) => medianOver(seen, k - 3, k + 4) || 0);
  const roughness = mean(finiteValues(seen.map((value, k) => (value - smooth[k]) ** 2)));
  const kept = Math.max(0, 1 - noise / roughness);
  return { from, logs: Array.from(smooth, (value, k) => value + (kept * (seen[k] - value) || 0)) };
}

/** How much of an effect one date shows: 1 for all of it. Undefined if too little of that date is known. */
function shareShown(swings: Float64Array, start: number, effect: readonly number[]): number | undefined {
  let [product, seen, whole] = [0, 0, 0];
  effect.forEach((log, k) => {
    whole += log * log;
    if (!Number.isFinite(swings[start + k])) return;
    product += log * swings[start + k];
    seen += log * log;
  });
  return seen > SEEN_SHARE * whole ? product / seen : undefined;
}
