import type { Method } from '../method.ts';

export const ARIMA_METHODS: Method[] = [];
