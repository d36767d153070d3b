import type { Ranking } from '../capacity/ranking.ts';
import type { Check } from '../forecast/checks.ts';
import type { Time } from '../series/time.ts';
import type { KeptForecasts } from './saved/kept-forecast.ts';

export const DEFAULT_CHANCE = 0.5;
/** The point of the curve that planners ask for, which is therefore solved as closely as the plan. */
export const FIFTH_MORE = 1.2;

/** One upgrade for one element. */
export interface Order {
  element: string;
  /** The id of the resource that calls for it. */
  kpi: string;
  upgrade: string;
  orderBy: Time;
  inService: Time;
  /** Of `orderBy`, such as 2025-Q3. */
  quarter: string;
  cost: number;
  /** If not, the dates and the saving are those that it would have had. */
  funded: boolean;
  /** Expected days over the threshold, on top of what the element's earlier orders save. */
  daysSaved: number;
  /** The resource's early date, after the element's earlier orders. */
  neededBy: Time;
  /** From `neededBy` to `inService`; 0 if it comes in time. */
  daysLate: number;
  /** Whether the element lasts the horizon once it has this order. */
  lasts: boolean;
  checks: Check[];
}

export interface QuarterSpend {
  /** Such as 2025-Q3. */
  quarter: string;
  /** Absent in a plan with no budget. */
  budget?: number;
  spend: number;
  /** How many are funded. */
  orders: number;
}

/** An element that runs out in spite of the plan. */
export interface Shortfall {
  element: string;
  kpi: string;
  cause: 'not funded' | 'no upgrade lasts' | 'no upgrade applies' | 'already ordered';
}

/** What one budget buys in one scenario. Days are expected days over the threshold, within the horizon. */
export interface Schedule {
  scenario: string;
  /** The funded first, each part by date. */
  orders: Order[];
  /** Every quarter of the horizon. */
  quarters: QuarterSpend[];
  shortfalls: Shortfall[];
  /** Of the funded orders. */
  cost: number;
  daysSaved: number;
  /** With no order at all, of the elements that run out and can be upgraded. */
  daysOver: number;
  /** The share by which the best schedule is proven to save at most more, with the weights. */
  gap: number;
}

/** What another budget would buy. */
export interface BudgetPoint {
  /** Of the plan's budget in every quarter: 1.2 is 20% more. With no budget, of its largest quarter's spend. */
  share: number;
  /** The mean for a quarter. */
  budget: number;
  cost: number;
  orders: number;
  daysSaved: number;
}

/** What to order, when, and what stays congested. Plain data. */
export interface Plan extends Schedule {
  /** The dates without any of the orders. */
  ranking: Ranking;
  /** By element, for saving the plan; empty unless they were asked for. */
  forecasts: Map<string, KeptForecasts>;
  /** The chance of running out, 0 to 1, from which an element gets an upgrade. */
  chance: number;
  curve: BudgetPoint[];
  /** In the order of the ranking's scenarios, the plan's own included. */
  scenarios: Schedule[];
  /** About the plan alone; the ranking has its own. */
  notes: string[];
}
