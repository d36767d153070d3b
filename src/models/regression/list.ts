import type { Method } from '../method.ts';

export const REGRESSION_METHODS: Method[] = [];
