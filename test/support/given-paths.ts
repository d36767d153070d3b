import { lazyPaths, valueScanner } from '../../src/forecast/futures.ts';

/** Paths with these values, which are scanned the plain way. */
export function givenPaths(values) {
  const at = (path) => values[path];
  const highestFirst = [...values.keys()].sort((a, b) => values[b].at(-1) - values[a].at(-1));
  const scanner = (levels, sign) => valueScanner(at, levels, sign);
  return lazyPaths({ count: values.length, length: values[0].length, highestFirst, scanner }, at);
}
