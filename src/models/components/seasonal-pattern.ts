import { mean, variance } from '../../numeric/descriptive.ts';
import { scratchArray, scratchCopy } from '../../numeric/scratch.ts';
import { tilted } from '../../series/robust-baseline.ts';
import { recentMedians, windowMeans } from './averages.ts';
import { SEASON } from './priors.ts';

/** The recent shape of every season, each shrunk as far as it could be noise. */
export interface SeasonalPattern {
  /** The sum of the seasons over the steps after the history. Scratch. */
  ahead(horizon: number): Float64Array;
  /** The history without them. */
  adjusted: Float64Array;
  /** For each point of the history, the seasons as the earlier cycles alone showed them. */
  fromEarlierCycles(): Float64Array;
}

interface Layer {
  indices: Float64Array;
  detrended: Float64Array;
  decay: number;
  kept: number;
}

export function seasonalPattern(
  values: Float64Array,
  seasons: readonly number[],
  average: 'mean' | 'median',
): SeasonalPattern {
  const adjusted = scratchCopy(values);
  const layers = seasons.map((season, order) => {
    const detrended = withoutTrend(adjusted, season);
    const layer = layerOf(
      detrended,
      season,
      order === 0 ? SEASON.shortHalfLife : SEASON.longHalfLife,
      average,
    );
    addCycles(adjusted, layer.indices, 0, -1);
    return layer;
  });
  return {
    adjusted,
    ahead(horizon) {
      const sums = scratchArray(horizon);
      for (const { indices } of layers) addCycles(sums, indices, values.length, 1);
      return sums;
    },
    fromEarlierCycles() {
      const known = scratchArray(values.length);
      for (const layer of layers) addEarlierCycles(known, layer);
      return known;
    },
  };
}

/** To values that start at index `from`. */
function addCycles(values: Float64Array, indices: Float64Array, from: number, sign: 1 | -1): void {
  for (let i = 0, phase = from % indices.length; i < values.length; i++) {
    values[i] += sign * indices[phase];
    if (++phase === indices.length) phase = 0;
  }
}

/** The slope goes first, or the half cycle at each end would take it for part of the season. */
function withoutTrend(values: Float64Array, season: number): Float64Array {
  const slope = (mean(values.subarray(season)) - mean(values.subarray(0, -season))) / season;
  const level = tilted(values, -slope);
  const means = windowMeans(level, season);
  for (let i = 0; i < level.length; i++) level[i] -= means[i];
  return level;
}

function layerOf(
  detrended: Float64Array,
  season: number,
  halfLife: number,
  average: 'mean' | 'median',
): Layer {
  const decay = 0.5 ** (1 / halfLife);
  const indices = average === 'mean' ? scratchArray(season) : recentMedians(detrended, halfLife, season);
  let noise = 0;
  for (let last = detrended.length - season; last < detrended.length; last++) {
    let weights = 0;
    let squaredWeights = 0;
    let total = 0;
    let squares = 0;
    for (let i = last, weight = 1; i >= 0; i -= season, weight *= decay) {
      weights += weight;
      squaredWeights += weight * weight;
      total += weight * detrended[i];
      squares += weight * detrended[i] * detrended[i];
    }
    const centre = total / weights;
    if (average === 'mean') indices[last % season] = centre;
    noise += (squares / weights - centre * centre) / ((weights * weights) / squaredWeights - 1) / season;
  }
  const kept = Math.min(1, Math.max(0, 1 - (SEASON.shrinkage * noise) / variance(indices))) || 0;
  const centre = mean(indices);
  for (let i = 0; i < season; i++) indices[i] = (indices[i] - centre) * kept;
  return { indices, detrended, decay, kept };
}

function addEarlierCycles(known: Float64Array, { indices, detrended, decay, kept }: Layer): void {
  for (let phase = 0; phase < indices.length; phase++) {
    let total = 0;
    let weights = 0;
    for (let i = phase; i < known.length; i += indices.length) {
      if (weights > 0) known[i] += (kept * total) / weights;
      total = decay * total + detrended[i];
      weights = decay * weights + 1;
    }
  }
}
