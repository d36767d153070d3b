import { reusingScratch } from '../../numeric/scratch.ts';
import type { Series } from '../../series/dataset.ts';
import { forOneSeries } from '../../series/skip.ts';
import { summarise, type SeriesSummary } from '../learn/learn.ts';
import { forecasterFor } from './forecaster.ts';
import { fittedKpis, type ElementInput, type ForecastOrder } from './order.ts';

/** One element on its way to the learn stage, by KPI id. */
export interface ElementSummary {
  summaries: Map<string, SeriesSummary>;
  /** Those that took aggregating. They are small, and spare the fit stage that work. */
  histories: Map<string, Series>;
}

export function summariseElement(element: ElementInput, order: ForecastOrder): ElementSummary {
  const forecaster = forecasterFor(element, order);
  const summary: ElementSummary = { summaries: new Map(), histories: new Map() };
  for (const kpi of fittedKpis(order)) {
    // A series that fails here fails again when it is fitted, and is reported then.
    forOneSeries({ element: element.name, kpi: kpi.id }, [], () => {
      const series = forecaster.history(kpi);
      summary.summaries.set(
        kpi.id,
        reusingScratch(() => summarise(series, forecaster.request(kpi))),
      );
      if (series.grid.step.unit !== order.model.step.unit) summary.histories.set(kpi.id, series);
    });
  }
  return summary;
}
