import type { ElementDetail, ElementRanking, RankingOrder } from '../../capacity/element-ranking.ts';
import type { KpiBatch, KpiOrder } from '../../kpi/kpi-series.ts';
import type { PreparedElement } from '../../kpi/prepare-network.ts';

export const capacityTasks = {
  async computeKpis({
    elements,
    order,
  }: {
    elements: PreparedElement[];
    order: KpiOrder;
  }): Promise<KpiBatch> {
    const { computeKpis } = await import('../../kpi/kpi-series.ts');
    return computeKpis(elements, order);
  },

  async rankElements({
    elements,
    order,
  }: {
    elements: PreparedElement[];
    order: RankingOrder;
  }): Promise<ElementRanking[]> {
    const { rankElement } = await import('../../capacity/element-ranking.ts');
    return elements.map((element) => rankElement(element, order));
  },

  async detailElement({
    element,
    order,
  }: {
    element: PreparedElement;
    order: RankingOrder;
  }): Promise<ElementDetail> {
    const { detailElement } = await import('../../capacity/element-ranking.ts');
    return detailElement(element, order);
  },
};
