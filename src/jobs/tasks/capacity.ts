import type { ElementDetail, ElementPlan, PlanOrder } from '../../capacity/element-plan.ts';
import type { KpiBatch, KpiOrder } from '../../capacity/kpi-series.ts';
import type { PreparedElement } from '../../capacity/prepare-network.ts';

export const capacityTasks = {
  async computeKpis({
    elements,
    order,
  }: {
    elements: PreparedElement[];
    order: KpiOrder;
  }): Promise<KpiBatch> {
    const { computeKpis } = await import('../../capacity/kpi-series.ts');
    return computeKpis(elements, order);
  },

  async planElements({
    elements,
    order,
  }: {
    elements: PreparedElement[];
    order: PlanOrder;
  }): Promise<ElementPlan[]> {
    const { planElement } = await import('../../capacity/element-plan.ts');
    return elements.map((element) => planElement(element, order));
  },

  async detailElement({
    element,
    order,
  }: {
    element: PreparedElement;
    order: PlanOrder;
  }): Promise<ElementDetail> {
    const { detailElement } = await import('../../capacity/element-plan.ts');
    return detailElement(element, order);
  },
};
