import { DAY, YEAR, startOfDay, type Time } from '../../series/time.ts';

/** Times beyond a gap this long, and this few, are taken for typing errors. */
const STRAY = { gap: 180 * DAY, typicalGaps: 11, share: 0.02 };

export function sortedDistinct(times: Iterable<Time>): Float64Array {
  const sorted = new Float64Array([...times]).sort();
  return sorted.filter((time, i) => !Number.isNaN(time) && time !== sorted[i - 1]);
}

/** The first and last time, leaving out a few that lie far from all the rest. `times` is sorted and distinct. */
export function mainSpan(times: Float64Array): [from: Time, to: Time] {
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const typical = gaps.toSorted()[Math.floor((gaps.length - 1) / 2)];
  const isFar = (gap: number): boolean => gap > Math.max(STRAY.gap, STRAY.typicalGaps * typical);
  const most = Math.min(Math.max(2, Math.floor(times.length * STRAY.share)), Math.floor(times.length / 4));
  const early = gaps.subarray(0, most).findLastIndex(isFar) + 1;
  const late = gaps.toReversed().subarray(0, most).findLastIndex(isFar) + 1;
  return [times[early], times[times.length - 1 - late]];
}

/**
 * The share of the days, weeks, months or quarters in their span that the times fill. The right order of day and
 * month gives a run of dates; the wrong one scatters them over the year.
 */
export function regularity(times: Iterable<Time>): number {
  const all = sortedDistinct(times);
  const [from, to] = mainSpan(all);
  const main = all.filter((time) => time >= from && time <= to);
  const days = sortedDistinct(main.map(startOfDay));
  if (days.length < 2) return days.length;
  const isDailyOrLonger = days.length * 1.5 > main.length;
  const daysOfMonth = new Set(days.map((day) => Math.min(28, new Date(day).getUTCDate())));
  const steps = isDailyOrLonger
    ? [DAY, 7 * DAY, ...(daysOfMonth.size === 1 ? [YEAR / 12, YEAR / 4] : [])]
    : [DAY];
  const least = days.slice(1).reduce((gap, day, i) => Math.min(gap, day - days[i]), Infinity);
  const step = steps.findLast((length) => length * 0.9 <= least)!;
  return days.length / (Math.round((days[days.length - 1] - days[0]) / step) + 1);
}

/** The index of the regularity that beats all the others beyond doubt, if one does. */
export function clearlyMostRegular(scores: readonly number[]): number | undefined {
  const best = scores.indexOf(Math.max(...scores));
  const margin = scores[best] >= 1 ? 1.1 : 1.5;
  return scores.every((score, i) => i === best || score * margin < scores[best]) ? best : undefined;
}
