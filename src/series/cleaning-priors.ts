// What cleaning takes for granted. Sizes are in logs, so 0.2 is about a fifth; deviations are robust standard ones.

import { DAY, WEEK } from './time.ts';

/** Single odd points. */
export const OUTLIER = {
  /** A sudden drop is usually a fault; a sudden rise is more often real demand, and gets more room. */
  deviationsBelow: 4,
  deviationsAbove: 5,
  /** However smooth a series is, a point this close (in the series' own standard deviations) is no outlier. */
  narrowestLimit: 0.5,
  /** Past this multiple of the upper limit, even an ongoing rise is taken for a fault. */
  largestRise: 1.5,
  fewestPoints: 8,
  /** Quiet and busy periods get their own spread when each has this many points. */
  fewestForOwnSpread: 40,
} as const;

/** Steps in the level that have held for a week or more. */
export const LEVEL_SHIFT = {
  /** How far it stands out from the series' ordinary changes between blocks. */
  deviations: 4.5,
  smallest: 0.03,
  /** A change that is undone within this many blocks is a surge or an outage, not a shift. */
  steadyBlocks: 4,
  fewestBlocks: 4,
} as const;

/** Steps that are kept from growth. To set a few weeks aside costs little, so less is asked of them. */
export const LIKELY_SHIFT = {
  deviations: 3,
  smallest: 0.1,
  /** Until then, it could pass for a new trend. */
  young: 6 * WEEK,
  daysRead: 140,
  smallestUpgrade: 0.25,
} as const;

/** Steps too young for `LEVEL_SHIFT` to judge. */
export const RECENT_STEP = {
  oldest: 2 * WEEK,
  smallest: 0.22,
  /** It must pass the first number of deviations, plus the second over the root of its points. */
  deviations: 2,
  deviationsOfOnePoint: 2.5,
  /** It is measured from the median of so many points, and must be a step from the longer run too. */
  pointsBefore: 14,
  longerRun: 56,
} as const;

/** Falls to nothing, or next to it. */
export const OUTAGE = {
  /** To a fifth of the usual level. */
  smallest: Math.log(5),
  deviations: 4,
  /** An element that has been down for longer is retired. */
  longestOngoing: 2 * WEEK,
  /** One that came back after longer has a closed season. */
  longestPast: 13 * WEEK,
  /** A series that collapses more often than once in so many points is intermittent by nature. */
  pointsBetween: 20,
  /** A partial fall that has lasted longer is a new level. */
  longestPartial: 7 * DAY,
} as const;

/** Days on which the whole network is low. */
export const FAILED_EXPORT = {
  fewestElements: 4,
  smallest: 0.25,
  /** A last day may lack only a few hours. */
  smallestOnLastDay: 0.1,
  longestPast: 7,
} as const;

/** Counters that are mostly zero. */
export const SPARSE = {
  /** Of all values, and of those that come a season after one above zero. */
  shareOfZeros: 0.25,
  lagWithoutSeason: 7,
  /** After so many steps without a zero, it has become an ordinary series. */
  longestBurst: 28,
} as const;

/** The Kalman smoother that fills gaps. */
export const GAP = {
  rounds: 3,
  /** The level averages over at least this many steps on each side. */
  shortestMemory: 7,
  /** The variance of a season's change from one cycle to the next, against the noise's. */
  seasonDrift: 0.01,
} as const;
