import type { Exhaustion } from '../../capacity/exhaustion.ts';
import type { CapacityRequest } from '../../capacity/options.ts';
import type { Assumptions } from '../../forecast/assumptions.ts';
import type { ReadOptions } from '../../import/options.ts';
import type { MeaningCorrection } from '../../kpi/meaning/meanings.ts';
import type { KpiSetup } from '../../kpi/prepare-network.ts';
import type { Step, Time } from '../../series/time.ts';
import type { Order, Plan, QuarterSpend } from '../plan.ts';
import type { KeptForecast } from './kept-forecast.ts';

/** How the exports were read, without what holds only for those files. */
export interface Reading extends Pick<
  ReadOptions,
  'dateOrder' | 'decimal' | 'columns' | 'groupBy' | 'aggregate'
> {
  meanings?: readonly MeaningCorrection[];
}

export interface RankingChoices extends Omit<CapacityRequest, 'assumptions'> {
  learn?: 'network' | 'off';
  kpis?: readonly string[];
  elements?: readonly string[];
}

/** All that went into a plan's dates, but the data. */
export interface PlanBasis {
  reading: Reading;
  setup: KpiSetup;
  assumptions: Assumptions;
  choices: RankingChoices;
}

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
export interface SavedPlan extends PlanBasis {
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

/** An offset with no date starts with the forecast. Left so, it would be added again to data that holds it. */
function withDatedOffsets(assumptions: Assumptions, start: Time): Assumptions {
  return {
    ...assumptions,
    adjustments: assumptions.adjustments.map(({ adjustments, ...rule }) => ({
      ...rule,
      adjustments: {
        ...adjustments,
        offsets: adjustments.offsets?.map((offset) => ({ ...offset, from: offset.from ?? start })),
      },
    })),
  };
}

export function savedPlanOf({ ranking, orders, quarters, forecasts }: Plan, basis: PlanBasis): SavedPlan {
  const { model, options, fit, period } = ranking;
  const { dateOrder, decimal, columns, groupBy, aggregate, meanings } = basis.reading;
  const { learn, kpis, elements } = basis.choices;
  const { horizon, step, rule, leadDays, scenario } = options;
  const resources = ranking.resources.map(({ element, kpi, threshold, atThreshold }) => ({
    element,
    kpi,
    threshold,
    ...atThreshold,
    forecast: forecasts.get(element)?.get(kpi),
  }));
  // Data that ends within a day has that day forecast whole.
  const start = resources.find(({ forecast }) => forecast)?.forecast!.grid.start ?? model.dataEnd;
  return {
    reading: { dateOrder, decimal, columns, groupBy, aggregate, meanings },
    setup: basis.setup,
    assumptions: withDatedOffsets(basis.assumptions, start),
    // With the defaults filled in, which a later Headroom may change.
    choices: { ...fit, horizon, rule, leadDays, scenario, period, learn, kpis, elements },
    dataStart: model.dataStart,
    dataEnd: model.dataEnd,
    step,
    horizon,
    quarters,
    orders,
    resources,
  };
}
