import { stepOf } from '../../forecast/element/order.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { forecastNetwork } from '../../jobs/forecast-job.ts';
import { learnNetwork } from '../../jobs/pipeline.ts';
import type { Method } from '../../models/method.ts';
import type { StoredSeries, StoredStep } from '../../report/forecast/stored-series.ts';
import { stepLength } from '../../series/time.ts';
import { fitOf, knowledgeOf } from '../../study/requests.ts';
import { loadSource, networkOf, type NetworkSource } from '../network/load-network.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { forecastSetup } from './choices.ts';

/** Of a percentage. It allows for the digits that a cell keeps. */
const TOLERANCE = 1e-6;

/** One series of an earlier run. */
export interface StoredFit {
  method: Method;
  /** All of the run's. */
  kpis: string[];
  series: StoredSeries;
  steps: StoredStep[];
}

function isSameFit({ label, fit, heldOut }: SeriesForecast, stored: StoredSeries): boolean {
  const agrees = (now = NaN, then = NaN): boolean =>
    Number.isFinite(now) ? Math.abs(now - then) < TOLERANCE : Number.isNaN(then);
  return label === stored.model && agrees(fit.mape, stored.mape) && agrees(heldOut?.wape, stored.heldOutWape);
}

/** Fits the series again, and writes nothing. Undefined unless that gives the fit that the sheet shows. */
export async function refitSeries(
  session: Session,
  job: PaneJob,
  { method, kpis, series, steps }: StoredFit,
): Promise<{ result: SeriesForecast; source: NetworkSource } | undefined> {
  const { element, kpi } = series;
  if (element === undefined || kpi === undefined || steps.length === 0) return undefined;
  const whole = await loadSource(session, job);
  const source = { ...whole, setup: forecastSetup(whole, kpis) };
  const network = networkOf(source);
  const { model } = network;
  // From the sheet, since the form may have changed since the run.
  const heldBack = (model.dataEnd - steps[0].time!) / stepLength(stepOf({ id: kpi }, { model }));
  const holdout = steps.some(({ actual }) => actual !== undefined) ? Math.round(heldBack) : undefined;
  const order = {
    model,
    kpis: [kpi],
    fit: { ...fitOf(job.study, method.id), horizon: steps.length, holdout },
  };
  const learnt = await learnNetwork(network, order, { ...knowledgeOf(job.study), elements: [element] }, job);
  for await (const { forecasts } of forecastNetwork(learnt, order, job))
    for (const { result } of forecasts)
      if (result.element === element && isSameFit(result, series)) return { result, source };
  return undefined;
}
