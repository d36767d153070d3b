import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { findScenario, scenariosOf } from '../../forecast/assumptions.ts';
import { kpisOf, orderedKpis, stepOf, type ForecastOrder } from '../../forecast/element/order.ts';
import { defaultHorizon } from '../../forecast/request-text.ts';
import { NETWORK } from '../../forecast/totals.ts';
import { forecastNetwork, type ForecastResults } from '../../jobs/forecast-job.ts';
import { learnNetwork } from '../../jobs/pipeline.ts';
import { loadNetwork } from '../../jobs/study-jobs.ts';
import { hasLimit } from '../../kpi/limits.ts';
import { fitOf, knowledgeOf } from '../../study/requests.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { forecastOutput } from '../forecast-output.ts';
import { withRemedies } from '../network-input.ts';
import { isCsv, type Output } from '../output.ts';
import type { Terminal } from '../terminal.ts';

/** Past this many, notes would bury the rest of standard error. */
const MOST_NOTES = 40;

async function* withNotes(
  batches: AsyncIterable<ForecastResults>,
  { terminal, noteSkipped }: CommandRun,
): AsyncGenerator<ForecastResults> {
  let count = 0;
  let noted = 0;
  for await (const batch of batches) {
    noteSkipped(batch.skipped);
    for (const { result, checks, notes } of batch.forecasts) {
      const warnings = checks.flatMap(({ id, text }) => (id === 'adjusted' ? [] : text));
      for (const note of [...warnings, ...notes])
        if (++noted <= MOST_NOTES) terminal.note(`${result.element}, ${result.kpi}: ${note}`);
    }
    for (const { level, kpi, combinedAs } of batch.totals ?? [])
      if (level === NETWORK.level && combinedAs !== 'sum') terminal.note(`Totals of ${kpi}: ${combinedAs}.`);
    count += batch.forecasts.length;
    yield batch;
  }
  if (noted > MOST_NOTES)
    terminal.note(`${noted - MOST_NOTES} more notes; a .json or .xlsx output holds them all.`);
  if (count === 0) throw new HeadroomError('input', 'No series could be forecast.');
}

async function forecast(run: CommandRun): Promise<Output> {
  const input = await run.open();
  const { study } = input;
  const { holdout, totals: withTotals, diagnostics } = study;
  const hasOneTable = isCsv(run.flags.out);
  const fit = {
    ...fitOf(study),
    holdout,
    horizon: study.predictions ?? (holdout || undefined),
    skipsFit: hasOneTable,
  };
  const limits = (input.typed.limits ?? []).flatMap(({ limit }) => limit ?? []);
  const problem =
    (diagnostics && hasOneTable && '--diagnostics needs --out with a .xlsx or .json file.') ||
    (limits.some((limit) => Number(limit) <= 0) && '--limit must be above 0.');
  if (problem) throw new HeadroomError('usage', problem);
  const known = knowledgeOf(study);
  const scenario = findScenario(known.assumptions, study.scenario);

  const { network, period } = withRemedies(await loadNetwork(input, 'forecast'));
  const { model } = network;
  const order: ForecastOrder = {
    model,
    kpis: network.asked ?? model.kpis.map(({ id }) => id),
    fit,
    period,
    scenario,
  };
  const ordered = orderedKpis(order);
  const learnt = await learnNetwork(network, order, { ...known, elements: study.elements }, run);
  [...network.notes, ...learnt.notes].forEach(run.terminal.note);
  if (withTotals && study.aggregate && !period)
    run.terminal.note(
      "Totals combine what --aggregate took from each element. For a parent's own busy hour, use --group-by.",
    );
  if (ordered.length === 0)
    throw new HeadroomError('input', 'The data gives none of the KPIs that were asked for.');

  return forecastOutput(withNotes(forecastNetwork(learnt, order, run, { withTotals }), run), {
    fit,
    horizon: fit.horizon ?? Math.max(...ordered.map((kpi) => defaultHorizon(stepOf(kpi, order)))),
    seriesCount: learnt.chosen.reduce((count, element) => count + kpisOf(element, order).length, 0),
    hasCapacity:
      limits.length > 0 || learnt.chosen.some(({ limits }) => ordered.some((kpi) => hasLimit(kpi, limits))),
    withTotals,
    scenario: scenariosOf(known.assumptions.adjustments).length > 1 ? scenario : undefined,
    diagnose: diagnostics ? (result) => run.pool.run('diagnose', result) : undefined,
  });
}

export function addForecastCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('forecast')
    .description("clean and forecast each series, or a pack's KPIs, with 80% and 95% bounds");
  defineDataCommand(command, 'forecast', terminal, forecast);
}
