import { mean } from '../numeric/descriptive.ts';

export const TARGETS = ['be', 'become'] as const;
export const WEEK_DAYS = 7;
/** The label of a day whose outcome was not observed. */
export const UNKNOWN = -1;

export type Target = (typeof TARGETS)[number];

/** How many days after a day its label can be told. */
export const LABEL_DELAY: Record<Target, number> = { be: 0, become: WEEK_DAYS };

// A mean of twelfths that is exactly at the threshold must not pass it by rounding.
const ROUNDING = 1e-9;

export function isHot(score: number, hotAbove: number): boolean {
  return score > hotAbove + ROUNDING;
}

/** The mean of the `days` values up to `day`, or of as many as there are. */
export function meanUpTo(daily: Float64Array, day: number, days: number): number {
  return mean(daily.subarray(Math.max(0, day + 1 - days), day + 1));
}

/** 1, 0 or `UNKNOWN` for each day. A day that was mostly filled in teaches nothing and tests nothing. */
export function labelDays(
  target: Target,
  scores: Float64Array,
  observed: Uint8Array,
  hotAbove: number,
): Int8Array {
  const hotDay = (day: number): boolean => isHot(scores[day], hotAbove);
  const hotWeek = (lastDay: number): boolean => isHot(meanUpTo(scores, lastDay, WEEK_DAYS), hotAbove);
  return new Int8Array(scores.length).map((_, day) => {
    if (!observed[day]) return UNKNOWN;
    if (target === 'be') return Number(hotDay(day));
    if (day < WEEK_DAYS - 1 || day + WEEK_DAYS >= scores.length || !observed[day + 1]) return UNKNOWN;
    return Number(!hotDay(day) && hotDay(day + 1) && !hotWeek(day) && hotWeek(day + WEEK_DAYS));
  });
}
