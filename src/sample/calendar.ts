import { DAY, YEAR } from '../series/time.ts';

/** A Monday. */
export const SAMPLE_START = Date.UTC(2026, 7, 31);
export const SAMPLE_DAYS = 98;

/** By hour of the day, in percent of the busiest. */
// prettier-ignore
export const DATA_PROFILE = [52, 35, 23, 16, 14, 16, 26, 43, 56, 62, 66, 70, 75, 75, 73, 75, 79, 84, 89, 95, 100, 98, 88, 70];
/** Monday to Friday. */
export const WEEKDAY_PROFILE = [0.97, 0.98, 0.985, 0.99, 1];

/** Hours, counted from the start. */
export interface Hours {
  from: number;
  hours: number;
}

export function isWithin(hour: number, span: Hours | undefined): boolean {
  return span !== undefined && hour >= span.from && hour < span.from + span.hours;
}

/** A demand on one day as a share of the last day's, before seasons and noise. `growth` is by the year. */
export function trendOn(day: number, { growth }: { growth: number }): number {
  return (1 + growth) ** (((day - SAMPLE_DAYS) * DAY) / YEAR);
}
