import { HeadroomError } from '../../common/errors.ts';
import { counted } from '../../common/text.ts';
import { adjustedForecast, type AdjustedForecast } from '../../forecast/adjusted.ts';
import { adjustmentsFor, type Assumptions } from '../../forecast/assumptions.ts';
import { checkRequest } from '../../forecast/check-request.ts';
import type { ForecastRequest } from '../../forecast/request.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { forecastDataset } from '../../jobs/forecast-job.ts';
import type { Method } from '../../models/method.ts';
import { checkForecastFits, type MethodRun } from '../../report/forecast/method-sheet.ts';
import { outliersSheet } from '../../report/forecast/outliers-sheet.ts';
import { START_SHEET } from '../../report/forecast/start-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import { elementLookup, selectSeries } from '../../series/select.ts';
import { ADJUSTMENTS_TABLE } from '../../settings/assumption-tables.ts';
import { LIMITS_TABLE } from '../../settings/kpi-tables.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { updateStart } from '../session/start-page.ts';
import type { Message } from '../session/state.ts';
import { capacityOf } from './capacity-rows.ts';
import { FORECAST_SECTION, methodOfKpi, requestOf, selectionOf } from './choices.ts';
import { publishMethod } from './method-results.ts';

const PARTIAL_RESULTS_INTERVAL_MS = 700;

/** `isWhole` is false for the first results of a run that is still going. */
type ShowRun = (run: MethodRun, isWhole: boolean) => void;

interface Order {
  method: Method;
  dataset: Dataset;
  request: ForecastRequest;
}

/** Gives a function that adds the workbook's adjustments and capacity to a forecast. */
function adjusterOf(
  job: PaneJob,
  dataset: Dataset,
  assumptions: Assumptions,
): (result: SeriesForecast) => AdjustedForecast {
  const limits = job.rows(LIMITS_TABLE);
  const elementOf = elementLookup(dataset);
  return (result) => {
    const element = elementOf(result.element);
    return adjustedForecast(
      result,
      adjustmentsFor(assumptions, element, result.kpi),
      capacityOf(limits, element, result.kpi),
    );
  };
}

/** `methods` each take every chosen KPI; without them, each KPI takes its own method. */
function ordersOf(session: Session, dataset: Dataset, methods: readonly Method[] | undefined): Order[] {
  const choices = session.choices.get(FORECAST_SECTION);
  const { elements, kpis } = selectionOf(choices, dataset);
  return (methods ?? [...new Set(kpis.map((kpi) => methodOfKpi(choices, kpi)))]).map((method) => {
    const own = methods ? kpis : kpis.filter((kpi) => methodOfKpi(choices, kpi) === method);
    const order = {
      method,
      dataset: selectSeries(dataset, { elements, kpis: own }),
      request: requestOf(choices, method.id, dataset),
    };
    checkRequest(order.request);
    checkForecastFits(order.dataset.series.length, order.request.horizon);
    return order;
  });
}

async function fit(
  { method, dataset, request }: Order,
  job: PaneJob,
  stage: string,
  show: ShowRun,
): Promise<MethodRun> {
  const assumptions = job.assumptions();
  const adjust = adjusterOf(job, dataset, assumptions);
  const run: MethodRun = { name: method.name, forecasts: [], skipped: [] };
  let shownAt = Date.now();
  for await (const { results, skipped } of forecastDataset(dataset, request, assumptions, job, stage)) {
    run.forecasts.push(...results.map(adjust));
    run.skipped.push(...skipped);
    if (run.forecasts.length === 0 || Date.now() - shownAt < PARTIAL_RESULTS_INTERVAL_MS) continue;
    shownAt = Date.now();
    show({ ...run, forecasts: [...run.forecasts] }, false);
  }
  return run;
}

/** Fits each method and writes its sheet, then Outliers and Start. */
export async function runMethods(
  session: Session,
  job: PaneJob,
  methods: readonly Method[] | undefined,
  show: ShowRun,
): Promise<Message> {
  const orders = ordersOf(session, (await job.data()).dataset, methods);
  const cleaned = new Map<string, SeriesForecast>();
  const written: string[] = [];
  const reasons: string[] = [];
  for (const [i, order] of orders.entries()) {
    const run = await fit(
      order,
      job,
      `Fitting ${order.method.name}${orders.length > 1 ? ` (${i + 1} of ${orders.length})` : ''}`,
      show,
    );
    reasons.push(...run.skipped.map(({ element, kpi, reason }) => `${element}, ${kpi}: ${reason}`));
    if (run.forecasts.length === 0) continue;
    show(run, true);
    await publishMethod(session, job, run);
    written.push(run.name);
    for (const { result } of run.forecasts) cleaned.set(JSON.stringify([result.element, result.kpi]), result);
  }
  if (written.length === 0)
    throw new HeadroomError(
      'input',
      reasons[0] ?? 'This element has no values for the chosen KPIs. Choose others.',
    );
  await job.publish(
    [outliersSheet([...cleaned.values()], orders[0].request.outliers!.filter)],
    [ADJUSTMENTS_TABLE.title, LIMITS_TABLE.title],
  );
  await updateStart(session, job);
  await session.results.show(written.length === 1 ? written[0] : START_SHEET);
  const done = `Forecast ${counted(cleaned.size, 'series', 'series')} with ${written.length === 1 ? written[0] : counted(written.length, 'method')}.`;
  return reasons.length === 0
    ? { intent: 'success', text: done }
    : { intent: 'warning', text: `${done} Left out ${reasons.length}, such as ${reasons[0]}` };
}

/** Writes runs again with the workbook's present adjustments and capacities, with no refit. */
export async function rewriteRuns(
  session: Session,
  job: PaneJob,
  runs: readonly MethodRun[],
  show: ShowRun,
): Promise<void> {
  const adjust = adjusterOf(job, (await job.data()).dataset, job.assumptions());
  for (const run of runs) {
    const rewritten = { ...run, forecasts: run.forecasts.map(({ result }) => adjust(result)) };
    await publishMethod(session, job, rewritten);
    show(rewritten, true);
  }
}
