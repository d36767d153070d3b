import type { Method } from '../method.ts';
import { seasonalRegression } from './seasonal-regression.ts';

export const REGRESSION_METHODS: Method[] = [seasonalRegression];
