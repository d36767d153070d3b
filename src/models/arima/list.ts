import type { Method } from '../method.ts';
import { arma, sarma } from './arma.ts';
import { sarima } from './sarima.ts';

export const ARIMA_METHODS: Method[] = [arma, sarma, sarima];
