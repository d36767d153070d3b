// Each task loads its code when it is first run, so that a worker starts quickly.

import type { ElementDetail, ElementRanking } from '../../capacity/element-ranking.ts';
import type { RankingOrder } from '../../capacity/options.ts';
import type { Diagnostics } from '../../forecast/diagnostics.ts';
import type { ForecastBatch } from '../../forecast/element/element-forecasts.ts';
import type { ElementSummary } from '../../forecast/element/element-summary.ts';
import type { ElementInput, ForecastOrder } from '../../forecast/element/order.ts';
import type { Member } from '../../forecast/learn/learn.ts';
import type { Learnt } from '../../forecast/learn/learnt.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import type { KpiBatch, KpiOrder } from '../../kpi/kpi-series.ts';
import type { PreparedElement } from '../../kpi/prepare-network.ts';
import type { Skipped } from '../../series/dataset.ts';
import type { CellOutlook } from '../../sleep/outlook.ts';
import type { CellCall, Spill } from '../cell-functions/call.ts';
import { eachElement, type Summarised } from './each-element.ts';

export interface Batch<Order, Element = ElementInput> {
  elements: Element[];
  order: Order;
}

async function forecastElements(
  { elements, order }: Batch<ForecastOrder>,
  onProgress: (share: number) => void,
): Promise<ForecastBatch> {
  const { forecastElement } = await import('../../forecast/element/element-forecasts.ts');
  const batches = elements.map((element, done) =>
    forecastElement(element, order, (share) => onProgress((done + share) / elements.length)),
  );
  return {
    forecasts: batches.flatMap(({ forecasts }) => forecasts),
    skipped: batches.flatMap(({ skipped }) => skipped),
  };
}

export const pipelineTasks = {
  async loadEngine(): Promise<void> {
    await import('../../forecast/element/element-summary.ts');
    await import('../../capacity/element-ranking.ts');
  },

  async computeKpis({ elements, order }: Batch<KpiOrder, PreparedElement>): Promise<KpiBatch> {
    const { computeKpis } = await import('../../kpi/kpi-series.ts');
    return computeKpis(elements, order);
  },

  async summariseElements({ elements, order }: Batch<ForecastOrder>): Promise<ElementSummary[]> {
    const { summariseElement } = await import('../../forecast/element/element-summary.ts');
    return elements.map((element) => summariseElement(element, order));
  },

  async learn({ members, pool }: { members: Member[]; pool: boolean }): Promise<Learnt[]> {
    const { learn } = await import('../../forecast/learn/learn.ts');
    return learn(members, { pool });
  },

  forecastElements,

  async rankElements({ elements, order }: Batch<RankingOrder>): Promise<Summarised<ElementRanking>> {
    const { rankElement } = await import('../../capacity/element-ranking.ts');
    return eachElement(elements, (element) => rankElement(element, order));
  },

  async detailElement({
    element,
    order,
  }: {
    element: ElementInput;
    order: RankingOrder;
  }): Promise<ElementDetail> {
    const { detailElement } = await import('../../capacity/element-ranking.ts');
    return detailElement(element, order);
  },

  /** Only the bounds come back, so that a whole network's forecasts are never held at once. */
  async sleepOutlooks(
    { confidence, ...batch }: Batch<ForecastOrder> & { confidence: number },
    onProgress: (share: number) => void,
  ): Promise<(CellOutlook | Skipped)[]> {
    const { outlookOf } = await import('../../sleep/outlook.ts');
    const { forecasts, skipped } = await forecastElements(batch, onProgress);
    return [...forecasts.map((forecast) => outlookOf(forecast, confidence)), ...skipped];
  },

  async diagnose(result: SeriesForecast): Promise<Diagnostics> {
    const { diagnose } = await import('../../forecast/diagnostics.ts');
    return diagnose(result);
  },

  async cellFunction(call: CellCall): Promise<Spill> {
    const { calculate } = await import('../cell-functions/calculate.ts');
    return calculate(call);
  },
};
