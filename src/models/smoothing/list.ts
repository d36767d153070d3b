import { mean } from '../benchmarks/mean.ts';
import { naive } from '../benchmarks/naive.ts';
import { seasonalNaive } from '../benchmarks/seasonal-naive.ts';
import type { Method } from '../method.ts';
import { linear } from '../trend/linear.ts';
import { movingAverage } from '../trend/moving-average.ts';
import { brown } from './brown.ts';
import { ets } from './ets.ts';
import { holtWinters } from './holt-winters.ts';
import { holt } from './holt.ts';
import { mstl } from './mstl.ts';
import { ses } from './ses.ts';
import { theta } from './theta.ts';

export const SMOOTHING_METHODS: Method[] = [
  naive,
  seasonalNaive,
  mean,
  linear,
  movingAverage,
  holtWinters,
  ses,
  brown,
  holt,
  ets,
  theta,
  mstl,
];
