// The tuned constants of intervals and sample paths.

import { DAY } from '../series/time.ts';

/** The scale on which errors are measured. */
export const ERROR_SCALE = {
  /** Offsets for the logarithm, as shares of the mean: the larger, the less an error depends on the level. */
  usualOffset: 0.6,
  otherOffsets: [0.05, 0.2, 3],
  /** Another offset must make each error this much likelier, in logs. */
  evidence: 0.01,
};

/** Errors of the level and slope, which do not fade. */
export const LASTING = {
  /** However still a level has been, it may wander by this share of the noise's variance in a year. */
  leastWander: 0.1,
  /** The starting level is off by this share of a block mean's noise, and this share of a block's wander. */
  levelNoise: 0.3,
  levelWander: 0.5,
  /** The usual lasting variance two blocks ahead, over the noise's, and how far others are drawn to it, in logs. */
  usual: 2,
  pullDown: 0.4,
  pullUp: 0.1,
  /** A level that has jumped may jump again; but jumps are rare, so the bounds take only a share of their variance. */
  shiftShare: 0.5,
  /** Within a year, things happen that no history shows: up to this share of the level, or this many noise variances. */
  unforeseenShare: 0.35,
  unforeseenNoise: 6,
  /** The share of the growth rate's variance that the wander has not already allowed for. */
  rateShare: 0.5,
};

/** Errors about Auto's growth curve that fade within weeks. */
export const SWING = {
  /** They fade by a factor of e in this time, or this many steps. */
  life: 14 * DAY,
  fewestSteps: 6,
  /** The share that lasts of the wander that the backtest shows, and of the growth model's. The backtest's rest is a swing. */
  lastingShare: 0.25,
  /** The part of the year that a history has not seen may hold a feast: up to this share of the level, or this many noise variances. */
  feastShare: 0.12,
  feastNoise: 14,
};

/** What the history's own variation counts for against a backtest: in points for noise, in tests for the level. */
export const HISTORY_WEIGHT = { noise: 30, level: 3 };

export const BOUNDS = {
  /** Standard deviations to the 95% bounds. Real errors have longer tails than the normal's 1.96, and shifts longer still. */
  noiseReach95: 2.2,
  lastingReach95: 2.7,
  /** Auto has fewer surprises of the level, having allowed for growth. */
  autoLastingReach95: 2.4,
  /** How far a model's own standard errors reshape the bounds, 0 to 1. A network's depend on its inputs. */
  theoryShare: 0.3,
  neuralTheoryShare: 1,
  largestReshape: 2,
};
