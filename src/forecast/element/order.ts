// What the pipeline hands to a worker. All of it is plain data.

import type { KpiPeriod } from '../../kpi/calculator.ts';
import { isOfLevel } from '../../kpi/inputs.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { forecastBasis } from '../../kpi/parts.ts';
import type { KpiModel, PreparedElement } from '../../kpi/prepare-network.ts';
import type { Series } from '../../series/dataset.ts';
import { stepLength, type Step } from '../../series/time.ts';
import type { Assumptions } from '../assumptions.ts';
import type { CalendarEvent } from '../events.ts';
import type { Learnt } from '../learn/learnt.ts';
import type { ForecastRequest } from '../request.ts';
import type { SeriesForecast } from '../result.ts';

/** How to fit, whatever the series. */
export interface FitChoices extends Pick<
  ForecastRequest,
  'method' | 'holdout' | 'seasons' | 'order' | 'settings' | 'outliers' | 'seed' | 'skipsFit'
> {
  /** In each series' own steps, unless the order has a `horizonStep`. Default: the usual one for that step. */
  horizon?: number;
}

/** What to forecast for every element. */
export interface ForecastOrder {
  model: KpiModel;
  /** Their ids. */
  kpis: readonly string[];
  fit: FitChoices;
  horizonStep?: Step;
  /** Default: a plain column at the data's step, and a computed KPI by day, each by its own rule. */
  period?: KpiPeriod;
  /** Default: base. */
  scenario?: string;
  /**
   * Whether the futures are to be held against limits. They then start where the data ends, and show demand, which
   * may pass a ceiling that the measured KPI cannot.
   */
  isAgainstLimits?: boolean;
  /** Whether each forecast is to come with its `share`. */
  isForTotals?: boolean;
}

/** One element, with all that is known about it before its fits. */
export interface ElementInput extends PreparedElement {
  /** Its own, from `assumptionLookup`. */
  assumptions: Assumptions;
  holidays?: readonly CalendarEvent[];
  /** By KPI id. */
  learnt?: ReadonlyMap<string, Learnt>;
  /** By KPI id, those histories that the learn stage has aggregated already. */
  histories?: ReadonlyMap<string, Series>;
  /** By KPI id, the fits of earlier runs, without what only a method's sheet shows. New ones are added to it. */
  fits?: Map<string, SeriesForecast>;
}

export function orderedKpis({ model, kpis }: Pick<ForecastOrder, 'model' | 'kpis'>): Kpi[] {
  return model.kpis.filter(({ id }) => kpis.includes(id));
}

/** An element that lacks a plain column, or another level's KPI, simply has no such series, and is not reported. */
export function kpisOf(element: PreparedElement, order: ForecastOrder): Kpi[] {
  return orderedKpis(order).filter(({ id }) =>
    order.model.columns.includes(id)
      ? element.series.some(({ kpi }) => kpi === id)
      : isOfLevel({ id }, element),
  );
}

export function periodOf(
  { id }: Pick<Kpi, 'id'>,
  { model, period }: Pick<ForecastOrder, 'model' | 'period'>,
): KpiPeriod | undefined {
  return period ?? (model.columns.includes(id) ? undefined : { period: 'day' });
}

/** The step at which a KPI is forecast. */
export function stepOf(kpi: Pick<Kpi, 'id'>, order: Pick<ForecastOrder, 'model' | 'period'>): Step {
  const period = periodOf(kpi, order);
  const step = order.model.columnSteps[kpi.id] ?? order.model.step;
  return period ? planningStep(step, period.period) : step;
}

/** The period, unless the data is coarser. */
export function planningStep(dataStep: Step, period: KpiPeriod['period'] = 'day'): Step {
  const wanted: Step = { unit: period, count: 1 };
  return stepLength(dataStep) > stepLength(wanted) ? dataStep : wanted;
}

/** The KPIs that get a fit of their own. A reactive counter is nothing until it is too late, so it gives no date. */
export function fittedKpis(order: ForecastOrder): Kpi[] {
  const wanted = orderedKpis(order).filter(({ warnsAbout }) => !(warnsAbout && order.isAgainstLimits));
  return [...new Set(wanted.flatMap((kpi) => forecastBasis(kpi, order.model.kpis)))];
}
