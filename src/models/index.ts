import { arma, sarma } from './arima/arma.ts';
import { sarima } from './arima/sarima.ts';
import { mean } from './benchmarks/mean.ts';
import { naive } from './benchmarks/naive.ts';
import { seasonalNaive } from './benchmarks/seasonal-naive.ts';
import type { Method } from './method.ts';
import { bnn, elm, mlp, nnar, sarimaElm, sarimaMlp, sarimaNnar } from './neural/methods.ts';
import { seasonalRegression } from './regression/seasonal-regression.ts';
import { brown } from './smoothing/brown.ts';
import { ets } from './smoothing/ets.ts';
import { holtWinters } from './smoothing/holt-winters.ts';
import { holt } from './smoothing/holt.ts';
import { mstl } from './smoothing/mstl.ts';
import { ses } from './smoothing/ses.ts';
import { theta } from './smoothing/theta.ts';
import { linear } from './trend/linear.ts';
import { movingAverage } from './trend/moving-average.ts';

/** The one list of methods, in the order in which hosts offer them. Auto, which combines methods, goes before it. */
export const MODELS: readonly Method[] = [
  linear,
  movingAverage,
  holtWinters,
  arma,
  sarma,
  ses,
  brown,
  holt,
  ets,
  theta,
  mstl,
  seasonalRegression,
  sarima,
  nnar,
  mlp,
  elm,
  bnn,
  sarimaNnar,
  sarimaMlp,
  sarimaElm,
  naive,
  seasonalNaive,
  mean,
];
