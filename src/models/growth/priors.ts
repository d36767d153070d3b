// What is believed about growth before any data is seen. Rates are changes of the logarithm in a year.

import { isDemand, type KpiMeaning } from '../../series/meaning.ts';

/** One bell curve of a mixture. Several of rising spread make a prior with heavy tails. */
export interface Component {
  centre: number;
  spread: number;
  share: number;
}

/** What is usual for one kind of KPI. */
interface Beliefs {
  /** The rate of a whole network, or of a series that stands alone. */
  rates: Component[];
  /** How often a child's rate lies at each of `POOLING.spreads` from its parent's. The children's evidence updates it. */
  departures: number[];
  /** Few levels wander by more than this in a year; one that seems to has more likely a trend. */
  wander: number;
}

export const USUAL_GROWTH = {
  /** Most traffic grows by about a fifth a year; some stands still, a young network doubles, and an old one is emptied. */
  traffic: {
    rates: [
      { centre: 0, spread: 0.02, share: 0.06 },
      { centre: 0.21, spread: 0.08, share: 0.57 },
      { centre: 0.29, spread: 0.3, share: 0.13 },
      { centre: 0.9, spread: 0.6, share: 0.18 },
      { centre: -0.7, spread: 0.4, share: 0.06 },
    ],
    departures: [0.4, 0.4, 0.17, 0.03],
    wander: 0.3,
  },
  /** Users grow more slowly than what each of them consumes. */
  users: {
    rates: [
      { centre: 0.08, spread: 0.08, share: 0.62 },
      { centre: 0.19, spread: 0.3, share: 0.14 },
      { centre: 0.8, spread: 0.6, share: 0.18 },
      { centre: -0.7, spread: 0.4, share: 0.06 },
    ],
    departures: [0.4, 0.4, 0.17, 0.03],
    wander: 0.3,
  },
  /** Rates of failure and measures of quality hold still until the data shows otherwise. */
  steady: {
    rates: [
      { centre: 0, spread: 0.005, share: 0.88 },
      { centre: 0, spread: 0.05, share: 0.08 },
      { centre: 0, spread: 0.5, share: 0.04 },
    ],
    departures: [0.85, 0.1, 0.04, 0.01],
    wander: 0.03,
  },
  /** What each user gets moves with the load, so a trend is common. */
  throughput: {
    rates: [
      { centre: 0, spread: 0.01, share: 0.55 },
      { centre: 0, spread: 0.1, share: 0.25 },
      { centre: 0, spread: 0.4, share: 0.2 },
    ],
    departures: [0.6, 0.3, 0.08, 0.02],
    wander: 0.03,
  },
  /** No direction is assumed, but a trend is no surprise. */
  unknown: {
    rates: [
      { centre: 0, spread: 0.005, share: 0.4 },
      { centre: 0, spread: 0.05, share: 0.35 },
      { centre: 0, spread: 0.25, share: 0.2 },
      { centre: 0, spread: 0.9, share: 0.05 },
    ],
    departures: [0.4, 0.4, 0.17, 0.03],
    wander: 0.3,
  },
} satisfies Record<string, Beliefs>;

export type GrowthPrior = keyof typeof USUAL_GROWTH;

export function growthPriorOf(meaning: KpiMeaning | undefined): GrowthPrior {
  if (isDemand(meaning)) return meaning?.kind === 'users' ? 'users' : 'traffic';
  if (meaning?.kind !== 'quality') return 'unknown';
  return meaning.bad === 'below' && meaning.min === 0 && meaning.max === Infinity ? 'throughput' : 'steady';
}

/** Movements of the level that are not growth. */
export const DISTURBANCE = {
  /** A period is a surge if it stands this many deviations from the weeks on both sides. */
  surgeDeviations: 3,
  surgeWeeks: 8,
  smallestSurge: 0.01,
  /** A change is a jump, as after a re-homing, if it is this many deviations from the changes around it. */
  jumpDeviations: 8,
  smallestJump: 0.03,
};

/** How a level strays from its trend. Every swing is tried with every walk. Variances are over the white noise's. */
export const NOISE = {
  /** Swings fade, by a factor of e in `years`. */
  swings: [
    { variance: 0, years: 1 },
    { variance: 3, years: 0.025 },
    { variance: 8, years: 0.09 },
  ],
  /** A random walk's variance in a year. */
  walks: [0.03, 2, 20, 200],
};

/** A history shorter than a year cannot tell growth from a yearly season, so its slope counts for less. */
export const HIDDEN_SEASON = {
  /** The season's variance, over that of the swings and of a quarter's wander: a still level hides no season. */
  overMovement: 5,
  /** The most that its size is taken to be. */
  largest: 0.08,
  /** A wave of variance 1 gives a line through `years` a slope of variance 1 / (brief + long × years⁴). */
  brief: 0.025,
  long: 3,
};

/** The shapes that a trend may have. */
export const SHAPE = {
  /** In doubt a rise is straight, so that it cannot run away, and a fall compounds, so that it stays above zero. */
  compoundRise: 0.25,
  compoundFall: 0.9,
  /** How often in a year a trend bends, and by about how much. */
  bendsPerYear: 0.15,
  bendSize: 0.3,
  /** How long ago it may have bent. */
  bendWeeks: [3, 4, 6, 9, 13, 18, 26, 39, 52, 78, 104, 156, 208],
};

/** How elements learn from each other. */
export const POOLING = {
  /** The fewest elements that make a network, and a parent within one. */
  fewestInNetwork: 3,
  fewestInParent: 5,
  /** How far a child's rate may lie from its parent's. */
  spreads: [0.02, 0.1, 0.35, 1],
  /** The usual shares of those count as this many children. */
  sharesWeight: 8,
  /** A child follows its parent's movements in full, give or take this. */
  loadingSpread: 0.4,
  /** The common level is the mean of the elements', without this share at each end. */
  trimmed: 0.25,
};
