// The library. All that is exported here is a promise to programs, so it is small.
export { HeadroomError } from './common/errors.ts';
export type { Study } from './library/options.ts';
export { capacity, plan, review } from './library/plans.ts';
export type * from './library/plans.ts';
export { exhaustion, forecast, read } from './library/series.ts';
export type * from './library/series.ts';
