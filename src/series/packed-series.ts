// In a large dataset, `values` is unpacked anew on each access. So take it once, never write to it, and do not
// spread the series.

import type { CompactArray } from './compact-array.ts';
import type { Series } from './dataset.ts';

const PACKED = Symbol('packed values');
/** One getter for all, so that all packed series have one shape. */
const UNPACKED_ON_ACCESS = {
  enumerable: true,
  get(this: { [PACKED]: CompactArray }): Float64Array {
    return this[PACKED].toFloat64Array();
  },
};

/** A series that holds no doubles. Posted to a worker, it arrives as a plain one. */
export function packedSeries(fields: Omit<Series, 'values'>, values: CompactArray): Series {
  return Object.defineProperties(
    { ...fields },
    { [PACKED]: { value: values }, values: UNPACKED_ON_ACCESS },
  ) as Series;
}

/** Like a spread, but a packed series stays packed. */
export function extended(series: Series, fields: Partial<Omit<Series, 'values'>>): Series {
  return Object.assign(
    Object.defineProperties({}, Object.getOwnPropertyDescriptors(series)) as Series,
    fields,
  );
}

/** The values of each series in turn, for a pass that keeps none of them: the next overwrites each. */
export function* valuesInTurn(all: Iterable<Pick<Series, 'values'>>): Generator<Float64Array> {
  let scratch = new Float64Array();
  for (const series of all) {
    const packed = (series as { [PACKED]?: CompactArray })[PACKED];
    if (packed && packed.length !== scratch.length) scratch = new Float64Array(packed.length);
    packed?.read(0, scratch);
    yield packed ? scratch : series.values;
  }
}
