import type { Time } from '../series/time.ts';

/** In the order in which they are shown. */
export const CHECK_IDS = [
  'cumulative',
  'short-history',
  'outage',
  'recent-shift',
  'trend-change',
  'recurring-peak',
  'saturated',
  'adjusted',
] as const;

export type CheckId = (typeof CHECK_IDS)[number];

/** A reason to doubt a forecast or a date. */
export interface Check {
  id: CheckId;
  /** What was seen and what to do, in the planner's words. */
  text: string;
  /** How far ahead the history supports a date. Only `short-history` has it. */
  reach?: Time;
}

/** The first check of each kind, in the order of `CHECK_IDS`. */
export function mergeChecks(...lists: (readonly (Check | undefined)[])[]): Check[] {
  const all = lists.flat();
  return CHECK_IDS.flatMap((id) => all.find((check) => check?.id === id) ?? []);
}
