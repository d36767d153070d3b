import type { Time } from '../series/time.ts';

export const GROWTH_PERIODS = ['step', 'day', 'week', 'month', 'year'] as const;

export type GrowthPeriod = (typeof GROWTH_PERIODS)[number];

export interface Growth {
  /** 0.3 is 30%. */
  rate: number;
  per: GrowthPeriod;
}

export interface LevelOffset {
  /** With `relative`, -0.5 halves the forecast; otherwise an amount in the KPI's unit. */
  amount: number;
  relative: boolean;
  /** Default: the first forecast step. */
  from?: Time;
  /** The last time included; a date with no clock time covers that whole day. */
  to?: Time;
  comment?: string;
}

/** What the planner knows and the history does not show. Applied in the order of these fields. */
export interface Adjustments {
  /** Source of slope: the number of last observations whose slope is added. */
  slopeFrom?: number;
  growth?: Growth;
  offsets?: readonly LevelOffset[];
}

export function changesAnything({ slopeFrom, growth, offsets }: Adjustments): boolean {
  return Boolean(slopeFrom || growth || offsets?.length);
}
