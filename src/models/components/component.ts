/** A model of a series on its working scale, once growth and any yearly pattern have been taken out. */
export interface ComponentModel {
  forecast(horizon: number): Float64Array;
  /** One step ahead; NaN where there is no prediction yet. Backtests never ask for it. */
  fitted(): Float64Array;
  parameterCount: number;
}
