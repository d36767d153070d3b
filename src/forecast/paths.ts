import { normalQuantile } from '../numeric/distributions.ts';
import {
  BLOCK,
  evenNormals,
  noiseStock,
  NOISE_PLACES,
  WALK_PLACES,
  walkStock,
  type Stock,
} from '../numeric/random-stock.ts';
import { createRandom, type Random } from '../numeric/random.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { lastingVarianceAt, withSwingAsNoise, Z80 } from './error-process.ts';
import { lazyPaths, levelBeforeCut, type Paths, type Scanner } from './futures.ts';
import type { ErrorProcess, SeriesForecast } from './result.ts';

type PathSource = Pick<SeriesForecast, 'forecast' | 'errorProcess' | 'range'>;

const Z95 = normalQuantile(0.975);
/** Under the low 80% bound, up to the forecast, up to the high 80% bound, and over it. */
const PIECES = 4;

/** A path's error at step i is `start + slope * i`, plus its stretches of the walk and of the noise. */
interface PathErrors {
  starts: Float64Array;
  slopes: Float64Array;
  walkPlaces: Int32Array;
  noisePlaces: Int32Array;
  walk: Stock;
  noise: Stock;
  walkSize: number;
  noiseSize: number;
  highestFirst: number[];
}

/**
 * Possible futures, before adjustments. Each is a standard normal series with the result's mix of noise, wandering
 * level and uncertain slope, read off the forecast's bounds; so at every step the paths agree with the intervals.
 */
export function samplePaths(result: PathSource, count: number, seed: number): Paths {
  const { range } = result;
  const process = withSwingAsNoise(result.errorProcess);
  const { length } = result.forecast.point;
  const sizes = scratchArray(length);
  for (let i = 0; i < length; i++)
    sizes[i] = Math.sqrt(process.noise + lastingVarianceAt(process, i + 1)) || 1;
  const lines = linesOf(result, sizes);
  const errors = drawErrors(process, count, length, createRandom(seed));

  const scanner: Paths['scanner'] = (levels, sign) => {
    const bounds = scratchArray(length);
    for (let i = 0; i < length; i++)
      bounds[i] = sign * errorAt(levelBeforeCut(levels[i], range, sign), i, lines, sizes[i], sign);
    return errorScanner(errors, bounds, sign);
  };
  return lazyPaths({ count, length, highestFirst: errors.highestFirst, scanner }, (path) =>
    valuesOf(errors, path, lines, sizes, range.min, range.max),
  );
}

function shuffled(count: number, random: Random): number[] {
  const order = new Array<number>(count).fill(0);
  for (let i = 0; i < count; i++) {
    const place = random.below(i + 1);
    order[i] = order[place];
    order[place] = i;
  }
  return order;
}

/**
 * Where the paths end is spread evenly, so that a chance hardly depends on the seed. For that, each stretch of the walk
 * is tied down at both ends, and its drift joins the slope.
 */
function drawErrors(process: ErrorProcess, count: number, length: number, random: Random): PathErrors {
  const errors: PathErrors = {
    starts: scratchArray(count),
    slopes: scratchArray(count),
    walkPlaces: new Int32Array(count),
    noisePlaces: new Int32Array(count),
    walk: walkStock(length),
    noise: noiseStock(process.persistence, length),
    walkSize: Math.sqrt(process.walk),
    noiseSize: Math.sqrt(process.noise),
    highestFirst: shuffled(count, random),
  };
  const { walkSize } = errors;
  const walk = errors.walk.values;
  const normals = evenNormals(count);
  const splits = shuffled(count, random);
  const riseVariance = process.slope * length * length + process.walk * length;
  const endSize = Math.sqrt(process.level + riseVariance);
  const levelShare = process.level / (endSize * endSize) || 0;
  const splitSize = Math.sqrt(levelShare * riseVariance);
  errors.highestFirst.forEach((path, rank) => {
    const end = endSize * normals[rank];
    const level = levelShare * end + splitSize * normals[splits[rank]];
    const place = BLOCK * (1 + random.below(WALK_PLACES)) - 1;
    const slope = (end - level - walkSize * (walk[place + length] - walk[place])) / length;
    errors.starts[path] = level + slope - walkSize * walk[place];
    errors.slopes[path] = slope;
    errors.walkPlaces[path] = place + 1;
    errors.noisePlaces[path] = BLOCK * random.below(NOISE_PLACES);
  });
  return errors;
}

/** `bounds` are errors, times `sign`. A block is passed over if a path's worst in it cannot reach its lowest bound. */
function errorScanner(errors: PathErrors, bounds: Float64Array, sign: number): Scanner {
  const { length } = bounds;
  const lowestBounds = scratchArray(Math.ceil(length / BLOCK)).fill(Infinity);
  for (let i = 0; i < length; i++) {
    const block = (i / BLOCK) | 0;
    if (bounds[i] < lowestBounds[block]) lowestBounds[block] = bounds[i];
  }
  return (path, from) => nextPast(errors, bounds, lowestBounds, sign, path, from);
}

function nextPast(
  errors: PathErrors,
  bounds: Float64Array,
  lowestBounds: Float64Array,
  sign: number,
  path: number,
  from: number,
): number {
  const walk = errors.walk.values;
  const noise = errors.noise.values;
  const worstWalks = sign > 0 ? errors.walk.highs : errors.walk.lows;
  const worstNoises = sign > 0 ? errors.noise.highs : errors.noise.lows;
  const walkPlace = errors.walkPlaces[path];
  const noisePlace = errors.noisePlaces[path];
  const walkBlock = (walkPlace / BLOCK) | 0;
  const noiseBlock = (noisePlace / BLOCK) | 0;
  const walkSize = sign * errors.walkSize;
  const noiseSize = sign * errors.noiseSize;
  const slope = sign * errors.slopes[path];
  const start = sign * errors.starts[path];
  const worstStart = start + Math.max(0, slope * BLOCK);
  for (let block = (from / BLOCK) | 0; block < lowestBounds.length; block++) {
    const first = block * BLOCK;
    const worst =
      worstStart +
      slope * first +
      walkSize * worstWalks[walkBlock + block] +
      noiseSize * worstNoises[noiseBlock + block];
    if (worst < lowestBounds[block]) continue;
    const end = Math.min(bounds.length, first + BLOCK);
    for (let i = Math.max(from, first); i < end; i++) {
      if (start + slope * i + walkSize * walk[walkPlace + i] + noiseSize * noise[noisePlace + i] > bounds[i])
        return i;
    }
  }
  return bounds.length;
}

function valuesOf(
  errors: PathErrors,
  path: number,
  lines: Float64Array,
  sizes: Float64Array,
  min: number,
  max: number,
): Float64Array {
  const { walkSize, noiseSize } = errors;
  const [walk, noise] = [errors.walk.values, errors.noise.values];
  const walkPlace = errors.walkPlaces[path];
  const noisePlace = errors.noisePlaces[path];
  const slope = errors.slopes[path];
  const values = scratchArray(sizes.length);
  const toEdge = +Z80;
  for (let i = 0, line = errors.starts[path]; i < values.length; i++, line += slope) {
    const error = line + walkSize * walk[walkPlace + i] + noiseSize * noise[noisePlace + i];
    const edge = toEdge * sizes[i];
    // The piece is counted, since a processor cannot predict a branch on a random number.
    const at = 2 * (PIECES * i + +(error >= -edge) + +(error > 0) + +(error > edge));
    const value = lines[at] + error * lines[at + 1];
    values[i] = value < min ? min : value > max ? max : value;
  }
  return values;
}

/** The error past which the value at `step` is past `level`. Infinite where the bounds have no width. */
function errorAt(level: number, step: number, lines: Float64Array, size: number, sign: number): number {
  const first = 2 * PIECES * step;
  const gap = level - lines[first + 2];
  const isHigh = gap > 0 || (gap === 0 && sign > 0);
  const inner = gap / lines[first + (isHigh ? 5 : 3)];
  if (Math.abs(inner) <= Z80 * size) return inner;
  const tail = first + (isHigh ? 6 : 0);
  return (level - lines[tail]) / lines[tail + 1];
}

/** By step and piece, the intercept and slope of the line from an error to a value. */
function linesOf(
  { forecast: { point, lo80, hi80, lo95, hi95 }, range }: PathSource,
  sizes: Float64Array,
): Float64Array {
  const lines = scratchArray(2 * PIECES * point.length);
  for (let i = 0, at = 0; i < point.length; i++) {
    const lowTail = tailSlope(point[i], lo80[i], lo95[i], lo95[i] <= range.min);
    const highTail = tailSlope(point[i], hi80[i], hi95[i], hi95[i] >= range.max);
    const toStandard = 1 / sizes[i];
    lines[at++] = lo80[i] + Z80 * lowTail;
    lines[at++] = lowTail * toStandard;
    lines[at++] = point[i];
    lines[at++] = (Math.abs(point[i] - lo80[i]) / Z80) * toStandard;
    lines[at++] = point[i];
    lines[at++] = (Math.abs(hi80[i] - point[i]) / Z80) * toStandard;
    lines[at++] = hi80[i] - Z80 * highTail;
    lines[at++] = highTail * toStandard;
  }
  return lines;
}

/** A bound that was cut off at the KPI's range says nothing of the tail, which continues the inner slope. */
function tailSlope(point: number, bound80: number, bound95: number, isCutOff: boolean): number {
  const outer = Math.abs(bound95 - bound80) / (Z95 - Z80);
  return isCutOff ? Math.max(Math.abs(bound80 - point) / Z80, outer) : outer;
}
