import { quantileInPlace } from '../numeric/descriptive.ts';
import { createLoess } from './loess.ts';

export interface StlOptions {
  /** Over how many cycles the season is smoothed; odd. Larger is steadier. Default 11. */
  seasonWindow?: number;
  /** In steps; odd. Default: just long enough to keep the season out of the trend. */
  trendWindow?: number;
  /** How many times to refit with outliers weighed down. Default 0; a few are enough. */
  robustRounds?: number;
}

/** The three add up to the series. */
export interface Decomposition {
  trend: Float64Array;
  seasonal: Float64Array;
  remainder: Float64Array;
}

export interface MultiDecomposition extends Decomposition {
  /** The seasons of which the series holds two cycles. The others are left out. */
  seasons: number[];
  /** One for each of `seasons`; `seasonal` is their sum. */
  seasonals: Float64Array[];
}

/** Seasonal-trend decomposition by loess (Cleveland and others, 1990). Needs two cycles and no gaps. */
export function stl(values: Float64Array, season: number, options: StlOptions = {}): Decomposition {
  const { trend, seasonal } = createStl(values.length, season, options)(values);
  return { trend, seasonal, remainder: subtract(subtract(values, seasonal), trend) };
}

/** STL for each season in turn, shortest first. With no season, the trend is a plain loess curve. */
export function mstl(
  values: Float64Array,
  allSeasons: readonly number[],
  options: StlOptions = {},
): MultiDecomposition {
  const { length } = values;
  const seasons = usableSeasons(length, allSeasons);
  const decomposers = seasons.map((season, rank) =>
    createStl(length, season, {
      ...options,
      seasonWindow: options.seasonWindow ?? defaultSeasonWindow(rank),
    }),
  );
  const seasonals: Float64Array[] = [];
  let adjusted = values;
  let trend: Float64Array = new Float64Array(length);

  // A second sweep lets each season take back what an earlier one absorbed.
  for (let sweep = 0; sweep < (seasons.length > 1 ? 2 : 1); sweep++) {
    decomposers.forEach((decompose, rank) => {
      const withSeason = sweep > 0 ? subtract(adjusted, seasonals[rank], -1) : adjusted;
      ({ trend, seasonal: seasonals[rank] } = decompose(withSeason));
      adjusted = subtract(withSeason, seasonals[rank]);
    });
  }
  if (seasons.length === 0) {
    const window = options.trendWindow ?? nextOdd(Math.max(7, length / 5));
    createLoess(length, { window, degree: 1 })(values, trend);
  }
  return {
    seasons,
    seasonals,
    trend,
    seasonal: subtract(values, adjusted),
    remainder: subtract(adjusted, trend),
  };
}

/** The seasons of which `length` points hold at least two cycles. */
export function usableSeasons(length: number, seasons: readonly number[]): number[] {
  return seasons.filter((season) => season > 1 && 2 * season <= length);
}

/** MSTL's window for its first, second, ... season (Bandara, Hyndman and Bergmeir, 2021). */
export function defaultSeasonWindow(rank: number): number {
  return 11 + 4 * rank;
}

function createStl(
  length: number,
  season: number,
  options: StlOptions,
): (values: Float64Array) => Omit<Decomposition, 'remainder'> {
  const { robustRounds = 0 } = options;
  const seasonWindow = nextOdd(options.seasonWindow ?? defaultSeasonWindow(0));
  const trendWindow = nextOdd(options.trendWindow ?? (1.5 * season) / (1 - 1.5 / seasonWindow));
  const smoothCycles = createCycleSmoother(length, season, seasonWindow);
  const smoothLowPass = createLoess(length, { window: nextOdd(season), degree: 1 });
  const smoothTrend = createLoess(length, { window: trendWindow, degree: 1 });
  const cycles = new Float64Array(length + 2 * season);
  const work = new Float64Array(length + 2 * season);

  function refine(
    values: Float64Array,
    trend: Float64Array,
    seasonal: Float64Array,
    trust?: Float64Array,
  ): void {
    for (let t = 0; t < length; t++) work[t] = values[t] - trend[t];
    smoothCycles(work, cycles, trust);
    // Whatever slow movement the cycles picked up belongs to the trend.
    work.set(cycles);
    averageInPlace(work, length + 2 * season, season);
    averageInPlace(work, length + season + 1, season);
    averageInPlace(work, length + 2, 3);
    smoothLowPass(work, seasonal);
    for (let t = 0; t < length; t++) {
      seasonal[t] = cycles[t + season] - seasonal[t];
      work[t] = values[t] - seasonal[t];
    }
    smoothTrend(work, trend, trust);
  }

  return (values) => {
    const trend = new Float64Array(length);
    const seasonal = new Float64Array(length);
    refine(values, trend, seasonal);
    if (robustRounds === 0) refine(values, trend, seasonal);
    for (let round = 0; round < robustRounds; round++) {
      refine(values, trend, seasonal, trustIn(subtract(subtract(values, seasonal), trend)));
    }
    return { trend, seasonal };
  };
}

/** Smooths all Mondays, then all Tuesdays, and so on. The result has one more cycle at each end. */
function createCycleSmoother(
  length: number,
  season: number,
  window: number,
): (values: Float64Array, result: Float64Array, trust?: Float64Array) => void {
  const fewest = Math.floor(length / season);
  const smoothers = [fewest, fewest + 1].map((count) =>
    createLoess(count, { window, degree: 0, extend: true }),
  );
  const phaseValues = new Float64Array(fewest + 1);
  const phaseTrust = new Float64Array(fewest + 1);
  const smooth = new Float64Array(fewest + 3);

  return (values, result, trust) => {
    for (let phase = 0; phase < season; phase++) {
      const count = phase < length % season ? fewest + 1 : fewest;
      for (let i = 0; i < count; i++) phaseValues[i] = values[phase + i * season];
      if (trust) for (let i = 0; i < count; i++) phaseTrust[i] = trust[phase + i * season];
      smoothers[count - fewest](phaseValues, smooth, trust && phaseTrust);
      for (let i = 0; i < count + 2; i++) result[phase + i * season] = smooth[i];
    }
  };
}

/** Replaces the first `count − window + 1` values by the means of the windows that start at them. */
function averageInPlace(values: Float64Array, count: number, window: number): void {
  const share = 1 / window;
  let total = 0;
  for (let i = 0; i < window - 1; i++) total += values[i];
  for (let i = 0; i + window <= count; i++) {
    total += values[i + window - 1];
    const leaving = values[i];
    values[i] = total * share;
    total -= leaving;
  }
}

/** Bisquare weights, which reach zero at six times the median size of the remainder. */
function trustIn(remainder: Float64Array): Float64Array {
  const weights = new Float64Array(remainder.length);
  for (let t = 0; t < weights.length; t++) weights[t] = Math.abs(remainder[t]);
  const limit = 6 * quantileInPlace(weights, 0.5);
  for (let t = 0; t < weights.length; t++) {
    const size = remainder[t] === 0 ? 0 : Math.abs(remainder[t]) / limit;
    weights[t] = size < 1 ? (1 - size * size) * (1 - size * size) : 0;
  }
  return weights;
}

function subtract(values: Float64Array, part: Float64Array, times = 1): Float64Array {
  const rest = new Float64Array(values.length);
  for (let t = 0; t < rest.length; t++) rest[t] = values[t] - times * part[t];
  return rest;
}

function nextOdd(value: number): number {
  return Math.max(3, Math.ceil(value) | 1);
}
