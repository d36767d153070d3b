import { Option, type Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { adjustedForecast } from '../../forecast/adjusted.ts';
import { adjustmentsFor, scenariosOf, type Assumptions } from '../../forecast/assumptions.ts';
import { checkRequest } from '../../forecast/check-request.ts';
import { findMethod, METHODS } from '../../forecast/methods.ts';
import { defaultHorizon, parseOrder, parseSeasons, settingValueOf } from '../../forecast/request-text.ts';
import type { ForecastRequest, OutlierOptions } from '../../forecast/request.ts';
import { forecastDataset } from '../../jobs/forecast-job.ts';
import type { Dataset } from '../../series/dataset.ts';
import { elementLookup, findKpi } from '../../series/select.ts';
import { assignment, kpiValue, parsed, positiveNumber, repeated, wholeNumber } from '../arguments.ts';
import {
  addAssumptionOptions,
  assumptionsOf,
  settingsSheetOf,
  type AssumptionFlags,
} from '../assumption-flags.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { forecastOutput, type AdjustedBatch } from '../forecast-output.ts';
import type { Terminal } from '../terminal.ts';

/** Past this many, notes would bury the rest of standard error. */
const MOST_NOTES = 40;

interface ForecastFlags extends AssumptionFlags {
  method: string;
  horizon?: number;
  holdout?: number;
  season?: number[];
  order?: number[];
  set?: [string, string][];
  outliers: OutlierOptions['filter'];
  outlierWindow?: number;
  outlierSigmas?: number;
  seed?: number;
  limit?: [string, number][];
  scenario?: string;
  diagnostics?: boolean;
}

function requestOf(flags: ForecastFlags, fallbackHorizon: number): ForecastRequest {
  const method = findMethod(flags.method);
  const request = {
    method: method.id,
    horizon: flags.horizon ?? (flags.holdout || fallbackHorizon),
    holdout: flags.holdout,
    seasons: flags.season,
    order: flags.order,
    settings:
      flags.set &&
      Object.fromEntries(flags.set.map(([key, text]) => [key, settingValueOf(method, key, text)])),
    outliers: { filter: flags.outliers, window: flags.outlierWindow, sigmas: flags.outlierSigmas },
    seed: flags.seed,
  };
  checkRequest(request);
  return request;
}

function checkFlags(
  { scenario, diagnostics, out, limit = [] }: CommandRun<ForecastFlags>['flags'],
  assumptions: Assumptions,
): void {
  const scenarios = scenariosOf(assumptions);
  const problem =
    (scenario !== undefined &&
      !scenarios.includes(scenario) &&
      `There is no scenario "${scenario}". Choose from: ${scenarios.join(', ')}.`) ||
    (diagnostics &&
      !/\.(xlsx|json)$/i.test(out ?? '') &&
      '--diagnostics needs --out with a .xlsx or .json file.') ||
    (limit.some(([, value]) => value <= 0) && '--limit must be above 0.');
  if (problem) throw new HeadroomError('usage', problem);
}

async function* adjustedBatches(
  run: CommandRun<ForecastFlags>,
  dataset: Dataset,
  request: ForecastRequest,
  assumptions: Assumptions,
): AsyncGenerator<AdjustedBatch> {
  const capacities = new Map(run.flags.limit?.map(([kpi, value]) => [findKpi(dataset.kpis, kpi), value]));
  const elementOf = elementLookup(dataset);
  let count = 0;
  let notes = 0;
  for await (const { results, skipped } of forecastDataset(dataset, request, assumptions, run)) {
    run.noteSkipped(skipped);
    for (const { element, kpi, notes: own } of results) {
      for (const note of own) if (++notes <= MOST_NOTES) run.terminal.note(`${element}, ${kpi}: ${note}`);
    }
    count += results.length;
    const forecasts = results.map((result) =>
      adjustedForecast(
        result,
        adjustmentsFor(assumptions, elementOf(result.element), result.kpi, run.flags.scenario),
        capacities.get(result.kpi),
      ),
    );
    yield { forecasts, skipped };
  }
  if (notes > MOST_NOTES)
    run.terminal.note(`${notes - MOST_NOTES} more notes; a .json or .xlsx output holds them all.`);
  if (count === 0) throw new HeadroomError('input', 'No series could be forecast.');
}

export function addForecastCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('forecast')
    .description('clean and forecast each series, with 80% and 95% bounds')
    .option('--method <id>', METHODS.map(({ id }) => id).join(', '), METHODS[0].id)
    .option(
      '--horizon <n>',
      'how many steps to forecast (default: a week of hours, 90 days, 26 weeks or 12 months)',
      wholeNumber(1),
    )
    .option('--holdout <n>', 'hold back the last n points, and forecast from before them', wholeNumber(0))
    .option('--season <steps>', 'such as 7, 24,168 or none (default: detected)', parsed(parseSeasons))
    .option('--order <p,d,q[,P,D,Q]>', 'for the ARMA family (default: chosen)', parsed(parseOrder))
    .option('--set <name=value>', "one of the method's settings (repeatable)", repeated(assignment))
    .addOption(
      new Option('--outliers <filter>', 'how to clean')
        .choices(['robust', 'window', 'off'])
        .default('robust'),
    )
    .option('--outlier-window <k>', 'how many points the window filter looks back', wholeNumber(2))
    .option('--outlier-sigmas <s>', "the window filter's limit, in standard deviations", positiveNumber)
    .option('--seed <n>', 'for the neural methods', wholeNumber(0, 2 ** 31 - 1))
    .option('--limit <kpi=value>', 'a capacity, for the fill factor (repeatable)', repeated(kpiValue))
    .option('--scenario <name>', 'which scenario of --settings to apply (default: base)')
    .option('--diagnostics', 'add decomposition, autocorrelations and tests to a .xlsx or .json output');
  defineDataCommand<ForecastFlags>(addAssumptionOptions(command), terminal, async (run) => {
    // A wrong call is refused before a long read.
    requestOf(run.flags, 1);
    const assumptions = assumptionsOf(run.flags, await settingsSheetOf(run.flags));
    checkFlags(run.flags, assumptions);
    const dataset = await run.dataset();
    const request = requestOf(run.flags, defaultHorizon(dataset.grid.step));
    return forecastOutput(adjustedBatches(run, dataset, request, assumptions), {
      request,
      seriesCount: dataset.series.length,
      hasCapacity: run.flags.limit !== undefined,
      diagnose: run.flags.diagnostics ? (result) => run.pool.run('diagnose', result) : undefined,
    });
  });
}
