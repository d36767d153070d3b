import { HeadroomError } from '../../common/errors.ts';
import { counted } from '../../common/text.ts';
import { kpisOf, type ForecastOrder } from '../../forecast/element/order.ts';
import { METHODS } from '../../forecast/methods.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { counterColumns } from '../../jobs/counter-tables.ts';
import { forecastNetwork } from '../../jobs/forecast-job.ts';
import { learnNetwork, type LearntNetwork } from '../../jobs/pipeline.ts';
import { limitRuleOf } from '../../kpi/limit-text.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import type { Method } from '../../models/method.ts';
import { selectElements } from '../../network/targets.ts';
import { checkForecastFits, type MethodRun } from '../../report/forecast/method-sheet.ts';
import { outliersSheet } from '../../report/forecast/outliers-sheet.ts';
import { START_SHEET } from '../../report/start/name.ts';
import type { Skipped } from '../../series/dataset.ts';
import { describeSkipped } from '../../series/skip.ts';
import { studyWarnings } from '../../study/audit.ts';
import { fitOf, knowledgeOf } from '../../study/requests.ts';
import { ADJUSTMENTS_TABLE } from '../../study/tables/assumption-tables.ts';
import { LIMITS_TABLE } from '../../study/tables/kpi-tables.ts';
import { loadSource, networkOf, type NetworkSource } from '../network/load-network.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { updateStart } from '../session/start-page.ts';
import { bugMessage, type Message } from '../session/state.ts';
import {
  FORECAST_SECTION,
  forecastOrderOf,
  forecastSetup,
  methodOfKpi,
  reachOf,
  selectionOf,
} from './choices.ts';
import { publishMethod } from './method-results.ts';
import { readjusted } from './readjust.ts';
import { publishTotals, resetTotalsOf, rewriteTotals, totalsOf } from './totals-results.ts';

const PARTIAL_RESULTS_INTERVAL_MS = 700;

/** A run with what it was made from, so that other limits can be tried on it. */
export interface PaneRun extends MethodRun {
  source: NetworkSource;
}

/** `isWhole` is false for the first results of a run that is still going. */
type ShowRun = (run: PaneRun, isWhole: boolean) => void;

async function chosenSeries(
  session: Session,
  job: PaneJob,
): Promise<{
  source: NetworkSource;
  network: PreparedNetwork;
  elements: readonly string[];
  kpis: readonly string[];
}> {
  const whole = await loadSource(session, job);
  const offered = networkOf({ ...whole, setup: { ...whole.setup, columns: counterColumns(whole.datasets) } });
  const { elements, kpis } = selectionOf(session.choices.get(FORECAST_SECTION), offered);
  const source = { ...whole, setup: forecastSetup(whole, kpis) };
  const network = networkOf(source);
  const lacking = kpis.find((id) => !network.model.kpis.some((kpi) => kpi.id === id));
  if (lacking === undefined) return { source, network, elements, kpis };
  const reason = network.notes.find((note) => note.includes(lacking)) ?? `${lacking} cannot be computed.`;
  throw new HeadroomError('input', `${reason} Set that up in the Capacity tab.`);
}

async function fit(
  run: PaneRun,
  learnt: LearntNetwork,
  order: ForecastOrder,
  job: PaneJob,
  options: { stage: string; withTotals: boolean },
  show: ShowRun,
): Promise<void> {
  let shownAt = Date.now();
  for await (const { forecasts, skipped, totals } of forecastNetwork(learnt, order, job, options)) {
    run.forecasts.push(...forecasts);
    run.skipped.push(...skipped);
    run.totals = totals;
    if (run.forecasts.length === 0 || Date.now() - shownAt < PARTIAL_RESULTS_INTERVAL_MS) continue;
    shownAt = Date.now();
    show({ ...run, forecasts: [...run.forecasts] }, false);
  }
}

/** Fits each method and writes its sheet, then Outliers and Start. Without `methods`, each KPI takes its own. */
export async function runMethods(
  session: Session,
  job: PaneJob,
  methods: readonly Method[] | undefined,
  show: ShowRun,
): Promise<Message> {
  const { source, network, elements, kpis } = await chosenSeries(session, job);
  const choices = session.choices.get(FORECAST_SECTION);
  const reach = reachOf(job.study, network.model, kpis[0]);
  const orders = (methods ?? [...new Set(kpis.map((kpi) => methodOfKpi(choices, kpi)))]).map((method) => {
    const own = methods ? kpis : kpis.filter((kpi) => methodOfKpi(choices, kpi) === method);
    const order = forecastOrderOf(job.study, method, network.model, own, reach);
    const series = selectElements(network.elements, elements).flatMap((element) => kpisOf(element, order));
    checkForecastFits(series.length, reach.horizon);
    return { method, order };
  });
  const assumed = knowledgeOf(job.study);
  const notes = new Set(studyWarnings(job.study, 'forecast', { datasets: source.datasets, network }));
  let learnt: LearntNetwork | undefined;

  const cleaned = new Map<string, SeriesForecast>();
  const written: PaneRun[] = [];
  const skipped: Skipped[] = [];
  for (const [i, { method, order }] of orders.entries()) {
    const run: PaneRun = { name: method.name, forecasts: [], skipped: [], source };
    const stage = `Fitting ${method.name}${orders.length > 1 ? ` (${i + 1} of ${orders.length})` : ''}`;
    // Methods that are compared on the same KPIs learn once.
    if (!learnt || !methods) learnt = await learnNetwork(network, order, { ...assumed, elements }, job);
    for (const note of learnt.notes) notes.add(note);
    job.warn([...notes]);
    // Of methods that are compared, the first gives the totals.
    const withTotals = (i === 0 || !methods) && elements.length === 0 && learnt.all.length > 1;
    await fit(run, learnt, order, job, { stage, withTotals }, show);
    skipped.push(...run.skipped);
    if (run.forecasts.length === 0) continue;
    show(run, true);
    await publishMethod(session, job, run);
    written.push(run);
    await (run.totals?.length ? publishTotals(session, job, written) : resetTotalsOf(session, [run.name]));
    for (const { result } of run.forecasts) cleaned.set(JSON.stringify([result.element, result.kpi]), result);
  }
  if (written.length === 0) {
    const none = 'This element has no values for the chosen KPIs. Choose others.';
    throw new HeadroomError(
      'input',
      bugMessage(skipped)?.text ?? (skipped[0] ? describeSkipped(skipped[0]) : none),
    );
  }
  await job.publish(
    [outliersSheet([...cleaned.values()], job.study.outliers)],
    [ADJUSTMENTS_TABLE.title, LIMITS_TABLE.title],
  );
  await updateStart(session, job);
  await session.results.show(written.length === 1 ? written[0].name : START_SHEET);
  const done = `Forecast ${counted(cleaned.size, 'series', 'series')} with ${written.length === 1 ? written[0].name : counted(written.length, 'method')}.`;
  const troubles = [
    ...(skipped.length > 0 ? [`Left out ${skipped.length}, such as ${describeSkipped(skipped[0])}`] : []),
    ...notes,
  ];
  return (
    bugMessage(skipped) ?? {
      intent: troubles.length > 0 ? 'warning' : 'success',
      text: [done, ...troubles].join(' '),
    }
  );
}

/** Writes runs again with the workbook's present adjustments and capacities, with no refit. */
export async function rewriteRuns(
  session: Session,
  job: PaneJob,
  runs: readonly PaneRun[],
  show: ShowRun,
): Promise<void> {
  // Read so that the sheets go stale with all that a run reads.
  await loadSource(session, job);
  const { adjustments: rows, limits } = job.study;
  knowledgeOf(job.study);
  const written: PaneRun[] = [];
  for (const run of runs) {
    const network = networkOf({
      ...run.source,
      setup: { ...run.source.setup, limits: limits.map(limitRuleOf) },
    });
    reachOf(job.study, network.model, run.forecasts[0].result.kpi);
    fitOf(job.study, METHODS.find(({ name }) => name === run.name)!.id);
    job.warn(studyWarnings(job.study, 'forecast', { datasets: run.source.datasets, network }));
    const forecasts = run.forecasts.map(({ result }) => readjusted(result, network, rows));
    const rewritten = { ...run, forecasts, totals: run.totals && totalsOf(forecasts, network) };
    await publishMethod(session, job, rewritten);
    show(rewritten, true);
    written.push(rewritten);
  }
  await rewriteTotals(session, job, written);
}
