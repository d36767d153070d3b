import type { Method } from '../method.ts';

export const NEURAL_METHODS: Method[] = [];
