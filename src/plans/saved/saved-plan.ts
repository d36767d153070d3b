import type { Exhaustion } from '../../capacity/exhaustion.ts';
import type { Step, Time } from '../../series/time.ts';
import type { Order, Plan, QuarterSpend } from '../plan.ts';
import type { KeptForecast } from './kept-forecast.ts';

/** A row of the ranking: its dates are at the threshold, and without the plan's orders. */
export interface SavedResource extends Exhaustion {
  element: string;
  kpi: string;
  threshold: number;
  forecast?: KeptForecast;
}

export type SavedOrder = Pick<
  Order,
  | 'element'
  | 'kpi'
  | 'upgrade'
  | 'orderBy'
  | 'inService'
  | 'quarter'
  | 'cost'
  | 'funded'
  | 'daysSaved'
  | 'neededBy'
  | 'daysLate'
>;

/** A plan as it is kept for next month's review. Plain data. */
export interface SavedPlan {
  dataStart: Time;
  /** The moment just after the data. */
  dataEnd: Time;
  /** Of the dates and the forecasts. */
  step: Step;
  horizon: number;
  quarters: QuarterSpend[];
  orders: SavedOrder[];
  resources: SavedResource[];
}

export function savedPlanOf({ ranking, orders, quarters, forecasts }: Plan): SavedPlan {
  const { dataStart, dataEnd } = ranking.model;
  const { step, horizon } = ranking.options;
  const resources = ranking.resources.map(({ element, kpi, threshold, atThreshold }) => ({
    element,
    kpi,
    threshold,
    ...atThreshold,
    forecast: forecasts.get(element)?.get(kpi),
  }));
  return { dataStart, dataEnd, step, horizon, quarters, orders, resources };
}
