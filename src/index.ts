// The library. All that is exported here is a promise to programs, so it is small and its types are its own.
export { HeadroomError } from './common/errors.ts';
export { plan, review } from './library/plans.ts';
export type * from './library/plans.ts';
export { exhaustion, forecast, read } from './library/series.ts';
export type * from './library/series.ts';
