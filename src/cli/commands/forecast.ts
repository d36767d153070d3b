import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { findScenario } from '../../forecast/assumptions.ts';
import { checkRequest } from '../../forecast/check-request.ts';
import { kpisOf, orderedKpis, stepOf, type ForecastOrder } from '../../forecast/element/order.ts';
import { defaultHorizon } from '../../forecast/request-text.ts';
import { forecastNetwork, type ForecastResults } from '../../jobs/forecast-job.ts';
import { learnNetwork } from '../../jobs/pipeline.ts';
import { hasLimit } from '../../kpi/limits.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import { wholeNumber } from '../arguments.ts';
import {
  addAssumptionOptions,
  assumptionsOf,
  checkFlagTargets,
  type AssumptionFlags,
} from '../assumption-flags.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { addFitOptions, fitChoicesOf, type FitFlags } from '../fit-flags.ts';
import { forecastOutput } from '../forecast-output.ts';
import { addKpiOptions, addThresholdOption, PACK_HELP, readKpiInput, type KpiFlags } from '../kpi-flags.ts';
import { isCsv, type Output } from '../output.ts';
import { settingsSheetOf } from '../settings-file.ts';
import type { Terminal } from '../terminal.ts';

/** Past this many, notes would bury the rest of standard error. */
const MOST_NOTES = 40;

interface ForecastFlags extends AssumptionFlags, FitFlags, KpiFlags {
  horizon?: number;
  holdout?: number;
  scenario?: string;
  totals?: boolean;
  diagnostics?: boolean;
}

function checkFlags({ diagnostics, out, limit = [] }: CommandRun<ForecastFlags>['flags']): void {
  const problem =
    (diagnostics && isCsv(out) && '--diagnostics needs --out with a .xlsx or .json file.') ||
    (limit.some((rule) => rule.limit! <= 0) && '--limit must be above 0.');
  if (problem) throw new HeadroomError('usage', problem);
}

async function* withNotes(
  batches: AsyncIterable<ForecastResults>,
  { terminal, noteSkipped }: CommandRun<ForecastFlags>,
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
    count += batch.forecasts.length;
    yield batch;
  }
  if (noted > MOST_NOTES)
    terminal.note(`${noted - MOST_NOTES} more notes; a .json or .xlsx output holds them all.`);
  if (count === 0) throw new HeadroomError('input', 'No series could be forecast.');
}

async function forecast(run: CommandRun<ForecastFlags>): Promise<Output> {
  const { flags, terminal } = run;
  const { holdout, learn, totals: withTotals } = flags;
  const horizon = flags.horizon ?? (holdout || undefined);
  const fit = { ...fitChoicesOf(flags), holdout, horizon, skipsFit: isCsv(flags.out) };
  checkRequest({ ...fit, horizon: fit.horizon ?? 1 });
  checkFlags(flags);
  const sheet = await settingsSheetOf(flags);
  const assumptions = assumptionsOf(run, sheet);
  const scenario = findScenario(assumptions, flags.scenario);

  const { network, kpis, period } = await readKpiInput(run, sheet, { withColumns: true });
  checkFlagTargets(network.elements, flags);
  const { model } = network;
  const order: ForecastOrder = { model, kpis: kpis ?? model.kpis.map(({ id }) => id), fit, period, scenario };
  const ordered = orderedKpis(order);
  const learnt = await learnNetwork(network, order, { assumptions, learn, elements: flags.element }, run);
  [...network.notes, ...learnt.notes].forEach(terminal.note);
  if (ordered.length === 0)
    throw new HeadroomError('input', 'The data gives none of the KPIs that were asked for.');

  return forecastOutput(withNotes(forecastNetwork(learnt, order, run, { withTotals }), run), {
    fit,
    horizon: fit.horizon ?? Math.max(...ordered.map((kpi) => defaultHorizon(stepOf(kpi, order)))),
    seriesCount: learnt.chosen.reduce((count, element) => count + kpisOf(element, order).length, 0),
    hasCapacity:
      flags.limit !== undefined ||
      learnt.chosen.some(({ limits }) => ordered.some((kpi) => hasLimit(kpi, limits))),
    withTotals,
    diagnose: flags.diagnostics ? (result) => run.pool.run('diagnose', result) : undefined,
  });
}

export function addForecastCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('forecast')
    .description("clean and forecast each series, or a pack's KPIs, with 80% and 95% bounds")
    .option(
      '--horizon <n>',
      'how many steps to forecast (default: a week of hours, 90 days, 26 weeks or 12 months)',
      wholeNumber(1),
    )
    .option('--holdout <n>', 'hold back the last n points, and forecast from before them', wholeNumber(0))
    .option('--totals', 'add every parent and the network')
    .option('--scenario <name>', 'which scenario of --settings to apply (default: base)')
    .option('--diagnostics', 'add decomposition, autocorrelations and tests to a .xlsx or .json output')
    .option('--pack <name|file>', PACK_HELP, NO_PACK.name);
  for (const add of [addFitOptions, addKpiOptions, addThresholdOption, addAssumptionOptions]) add(command);
  defineDataCommand<ForecastFlags>(command, terminal, forecast);
}
