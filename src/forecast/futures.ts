import type { Grid } from '../series/time.ts';
import type { ValueRange } from './result.ts';

/** The next step, from `from` on, at which a path is past the levels; the paths' length if there is none. */
export type Scanner = (path: number, from: number) => number;

/** Possible futures. Most questions can be answered by scanning them, at a fraction of the cost of their values. */
export interface Paths {
  readonly count: number;
  /** In steps. */
  readonly length: number;
  /** A scratch array, which must not be changed. */
  at(path: number): Float64Array;
  all(): Float64Array[];
  /** Every path's number, roughly in the order of where they end. */
  readonly highestFirst: readonly number[];
  /** `sign` is 1 to look for values above `levels`, and -1 for values below. Nothing passes NaN. */
  scanner(levels: Float64Array, sign: number): Scanner;
}

/** A KPI's past and its possible futures, which start just after it. */
export interface Futures {
  grid: Grid;
  history: Float64Array;
  paths: Paths;
}

/** Works each path's values out when they are first asked for. */
export function lazyPaths(
  { count, length, highestFirst, scanner }: Omit<Paths, 'at' | 'all'>,
  valuesOf: (path: number) => Float64Array,
): Paths {
  const known = new Array<Float64Array | undefined>(count);
  const at = (path: number): Float64Array => (known[path] ??= valuesOf(path));
  return { count, length, highestFirst, scanner, at, all: () => Array.from(known, (_, path) => at(path)) };
}

/** Scans the plain way, by the paths' values. */
export function valueScanner(valuesOf: Paths['at'], levels: Float64Array, sign: number): Scanner {
  return (path, from) => {
    const values = valuesOf(path);
    while (from < values.length && !(sign * values[from] > sign * levels[from])) from++;
    return from;
  };
}

/** The steps from `first` on, at most `steps` of them. */
export function partOfPaths(paths: Paths, first: number, steps: number): Paths {
  const length = Math.min(steps, paths.length - first);
  if (length === paths.length) return paths;
  const scanner: Paths['scanner'] = (levels, sign) => {
    const placed = new Float64Array(paths.length).fill(NaN);
    placed.set(levels, first);
    const scan = paths.scanner(placed, sign);
    return (path, from) => Math.min(length, scan(path, first + from) - first);
  };
  return lazyPaths({ ...paths, length, scanner }, (path) => paths.at(path).subarray(first, first + length));
}

/** The level that a value must pass before it is cut off at `range`, in order to pass `level` afterwards. */
export function levelBeforeCut(level: number, { min, max }: ValueRange, sign: number): number {
  if (sign > 0) return level >= max ? Infinity : level < min ? -Infinity : level;
  return level <= min ? -Infinity : level > max ? Infinity : level;
}
