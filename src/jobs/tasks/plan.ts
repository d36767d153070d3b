import type { ElementRanking } from '../../capacity/element-ranking.ts';
import type { RankingOrder } from '../../capacity/options.ts';
import type { ElementInput } from '../../forecast/element/order.ts';
import type { ElementNeed, NeedQuestion } from '../../plans/needs.ts';
import type { BudgetPoint, Schedule } from '../../plans/plan.ts';
import type { KeptForecasts } from '../../plans/saved/kept-forecast.ts';
import type { ScheduleRequest } from '../../plans/schedule.ts';
import type { Upgrade } from '../../plans/upgrades.ts';
import { forOneSeries } from '../../series/skip.ts';
import { eachElement, type Summarised } from './each-element.ts';

export interface NeedsBatch extends NeedQuestion {
  elements: ElementInput[];
  /** For each element, those that it can have. */
  upgrades: Upgrade[][];
  order: RankingOrder;
  keepsForecasts?: boolean;
}

export interface RankingWithNeeds extends ElementRanking {
  /** For each scenario. */
  needs: (ElementNeed | undefined)[];
  forecasts?: KeptForecasts;
}

export const planTasks = {
  async rankWithNeeds({
    elements,
    upgrades,
    order,
    keepsForecasts,
    ...question
  }: NeedsBatch): Promise<Summarised<RankingWithNeeds>> {
    const { rankElementThen } = await import('../../capacity/element-ranking.ts');
    const { needsOf } = await import('../../plans/needs.ts');
    const { keepForecasts } = await import('../../plans/saved/kept-forecast.ts');
    return eachElement(elements, (element, i) =>
      rankElementThen(element, order, (ranking, assessment) => {
        const { resources, skipped } = ranking;
        const series = { element: element.name, kpi: resources[0]?.kpi };
        const needs = forOneSeries(series, skipped, () =>
          needsOf(resources, upgrades[i], assessment, question),
        );
        const forecasts = keepsForecasts
          ? forOneSeries(series, skipped, () => keepForecasts(assessment, resources))
          : undefined;
        return { ...ranking, needs: needs ?? [], forecasts };
      }),
    );
  },

  async scheduleOrders(request: ScheduleRequest): Promise<Schedule & { curve: BudgetPoint[] }> {
    const { scheduleOrders } = await import('../../plans/schedule.ts');
    return scheduleOrders(request);
  },
};
