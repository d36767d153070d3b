import type { ElementInput, ForecastOrder } from '../../forecast/element/order.ts';
import type { Outcome } from '../../plans/review/outcome.ts';
import type { KeptForecasts } from '../../plans/saved/kept-forecast.ts';
import type { Time } from '../../series/time.ts';
import type { PlanFile } from '../../study/saved/plan-study.ts';

export const reviewTasks = {
  /** `kept` goes with `elements`. */
  async judgeForecasts(input: {
    elements: ElementInput[];
    order: ForecastOrder;
    since: Time;
    kept: (KeptForecasts | undefined)[];
  }): Promise<[element: string, Map<string, Outcome>][]> {
    const { outcomesOf } = await import('../../plans/review/outcome.ts');
    const { elements, order, since, kept } = input;
    return elements.map((element, i) => [element.name, outcomesOf(element, order, since, kept[i])]);
  },

  async packPlan(plan: PlanFile): Promise<string[]> {
    const { packPlan } = await import('../../study/saved/packed-plan.ts');
    return packPlan(plan);
  },

  async unpackPlan({ parts, source }: { parts: string[]; source: string }): Promise<PlanFile> {
    const { unpackPlan } = await import('../../study/saved/packed-plan.ts');
    return unpackPlan(parts, source);
  },
};
