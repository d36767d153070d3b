// The tuned constants of Auto and its members. Growth has its own, in ../growth/priors.ts.

import { DAY } from '../../series/time.ts';

export const AUTO_PRIORS = {
  /** Logs are taken of the value plus this share of the mean, so that idle hours do not dominate. */
  logOffset: 0.2,
  /** The regression's weights halve over this many cycles of the shortest season, or weeks of daily data. */
  regressionCycles: 12,
  /**
   * A member's weight is its backtest error to the minus this power. Errors 5% apart give nearly equal weights, as
   * so few origins cannot rank them; half the error gives nearly all the weight.
   */
  sharpness: 5,
  /** A level that follows every point (α = 1) outweighs the longer memories for about this long ahead. */
  handoverTime: 800 * DAY,
  /** A member's distance from the settled level fades by a factor of e in this time, or this many steps. */
  settlingTime: 110 * DAY,
  fewestSettlingSteps: 8,
  /** The settled level's half-life, as a multiple of the time over which the level is best averaged, and its least. */
  settledHalfLife: 1.4,
  shortestSettledMemory: 14 * DAY,
};

export const SMOOTHING = {
  /** From a level that barely moves to one that follows every point. */
  alphas: [0.005, 0.01, 0.02, 0.04, 0.07, 0.11, 0.16, 0.23, 0.32, 0.45, 0.6, 0.8, 1],
  /** Each α counts by its squared error to the minus this power: an average is steadier than the best one. */
  sharpness: 20,
};

/** The half-life of the recent profile's level: a time for data within the day, and steps for daily and slower data. */
export const PROFILE_MEMORY = { withinDay: 2.5 * DAY, daily: 10, slower: 2.5 };

export const SEASON = {
  /** In cycles, of the shortest season and of any longer one. */
  shortHalfLife: 10,
  longHalfLife: 6,
  /** How much of a pattern's estimated noise is taken out of it. */
  shrinkage: 0.7,
};

export const YEARLY = {
  /** At least this share of a year must have been seen twice. */
  shortestOverlap: 0.25,
  /** The history is split into swings of months, of weeks and of single days, and each must prove itself. */
  smoothingDays: [49, 7, 1],
  /** A correlation between years is marked down by this many of its standard errors. */
  caution: 0.75,
};
