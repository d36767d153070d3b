import type { Method } from '../method.ts';

export const SMOOTHING_METHODS: Method[] = [];
