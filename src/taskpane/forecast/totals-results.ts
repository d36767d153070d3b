// The Totals sheets follow the methods whose forecasts they add up.
import * as z from 'zod/mini';
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import { Totals, type Total } from '../../forecast/totals.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { qualifiedName } from '../../network/levels.ts';
import type { MethodRun } from '../../report/forecast/method-sheet.ts';
import { TOTALS_SHEET, totalsReport } from '../../report/forecast/totals-sheet.ts';
import { LIMITS_TABLE } from '../../study/tables/kpi-tables.ts';
import type { Section } from '../../workbook/settings-document.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

const TOTALS_SECTION: Section<{ methods: string[] }> = {
  key: 'totals',
  schema: z.object({ methods: z.array(z.string()) }),
  defaults: { methods: [] },
};

/** `forecasts` are those of every element. */
export function totalsOf(
  forecasts: readonly AdjustedForecast[],
  { elements, model }: PreparedNetwork,
): Total[] {
  const totals = new Totals(elements, model);
  for (const forecast of forecasts) totals.add(forecast);
  const ids = [...new Set(forecasts.map(({ result }) => result.kpi))];
  return totals.above(
    elements,
    ids.flatMap((id) => model.kpis.filter((kpi) => kpi.id === id)),
  );
}

/** Writes the totals of those runs that have any, each parent's together. */
export async function publishTotals(
  { choices }: Session,
  job: PaneJob,
  runs: readonly MethodRun[],
): Promise<void> {
  const methods = runs.filter(({ totals }) => totals?.length).map(({ name }) => name);
  const byParent = new Map<string, Total[]>();
  for (const total of runs.flatMap(({ totals = [] }) => totals))
    byParent.set(qualifiedName(total), [...(byParent.get(qualifiedName(total)) ?? []), total]);
  await job.publish(totalsReport(methods.join(', '), [...byParent.values()].flat()), [LIMITS_TABLE.title]);
  await choices.update(TOTALS_SECTION, { methods });
}

/** Unless all of their methods are among `runs`, the totals stay stale with the one that is not. */
export async function rewriteTotals(
  session: Session,
  job: PaneJob,
  runs: readonly MethodRun[],
): Promise<void> {
  const { methods } = session.choices.get(TOTALS_SECTION);
  const own = methods.flatMap((name) => runs.filter((run) => run.name === name && run.totals?.length));
  if (own.length > 0 && own.length === methods.length) await publishTotals(session, job, own);
}

/** For when the methods' sheets no longer hold the forecasts that were added up. */
export async function resetTotalsOf({ choices, results }: Session, names: readonly string[]): Promise<void> {
  if (!choices.get(TOTALS_SECTION).methods.some((method) => names.includes(method))) return;
  await results.reset([TOTALS_SHEET]);
  await choices.update(TOTALS_SECTION, { methods: [] });
}
