import { InvalidArgumentError, type Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { parseDecimal, parsePercent, toPercent } from '../../common/parse.ts';
import { findMethod } from '../../forecast/methods.ts';
import { scheduleSleep } from '../../jobs/sleep-job.ts';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import { selectSeries } from '../../network/targets.ts';
import { savingSentence, scheduleNotes } from '../../report/sleep-summary.ts';
import { checkSleepOptions, SLEEP_DEFAULTS, type SleepOptions } from '../../sleep/options.ts';
import { kpiValue, positiveNumber, repeated, wholeNumber } from '../arguments.ts';
import {
  addAssumptionOptions,
  assumptionsOf,
  checkFlagTargets,
  type AssumptionFlags,
} from '../assumption-flags.ts';
import { defineDataCommand, type DataFlags } from '../data-command.ts';
import { settingsSheetOf } from '../settings-file.ts';
import { sleepOutput } from '../sleep-output.ts';
import type { Terminal } from '../terminal.ts';

interface SleepFlags extends AssumptionFlags {
  below: [string, number][];
  confidence: number;
  minHours?: number;
  horizon: number;
  watts?: number;
  sectorBy?: string[];
  keepOn?: string[];
  layerCapacity?: number;
  method: string;
  seed?: number;
}

/** 95%, 95 and 0.95 are the same. */
function confidencePercent(text: string): number {
  const plain = parseDecimal(text);
  const percent = plain !== undefined && plain < 1 ? toPercent(plain) : (plain ?? parsePercent(text));
  if (percent === undefined) throw new InvalidArgumentError('Give a percentage, such as 95%.');
  return percent;
}

function optionsOf(flags: SleepFlags & DataFlags): SleepOptions {
  const { below, confidence, horizon, watts, sectorBy, keepOn, layerCapacity, seed } = flags;
  if (below.length > 1)
    throw new HeadroomError('usage', 'Give --below once: one KPI decides when a carrier sleeps.');
  const [[kpi, threshold]] = below;
  const options = {
    kpi,
    threshold,
    confidence,
    shortestWindow: flags.minHours ?? Math.min(horizon, SLEEP_DEFAULTS.shortestWindow),
    horizon,
    method: findMethod(flags.method).id,
    seed,
    elements: flags.element,
    watts,
    sectorBy: sectorBy?.filter((header) => header !== 'none'),
    keepOn,
    layerCapacity,
  };
  checkSleepOptions(options);
  return options;
}

export function addSleepCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('sleep')
    .description('list the coming hours in which a carrier can be switched off')
    .requiredOption(
      '--below <kpi=value>',
      'the KPI of active users, and the threshold that it must stay under',
      repeated(kpiValue),
    )
    .option(
      '--confidence <percent>',
      'how sure each sleeping hour must be, 50% to 99%',
      confidencePercent,
      SLEEP_DEFAULTS.confidence,
    )
    .option(
      '--min-hours <n>',
      `the shortest window (default: ${SLEEP_DEFAULTS.shortestWindow})`,
      wholeNumber(1),
    )
    .option('--horizon <hours>', 'how far ahead to plan', wholeNumber(1), SLEEP_DEFAULTS.horizon)
    .option('--watts <w>', 'what a sleeping carrier saves, for kWh', positiveNumber)
    .option(
      '--sector-by <column>',
      'what names a sector, or none (repeatable; default: a column headed like "sector")',
      repeated(String),
    )
    .option(
      '--keep-on <name>',
      'a cell, or a value such as a band, that never sleeps (repeatable)',
      repeated(String),
    )
    .option(
      '--layer-capacity <users>',
      "what a sector's remaining layer can carry (default: its own busy hours)",
      positiveNumber,
    )
    .option('--method <id>', 'as for forecast', SLEEP_DEFAULTS.method)
    .option('--seed <n>', 'for the neural methods', wholeNumber(0, 2 ** 31 - 1));
  defineDataCommand<SleepFlags>(addAssumptionOptions(command), terminal, async (run) => {
    const { flags } = run;
    const options = optionsOf(flags);
    const assumptions = assumptionsOf(run, await settingsSheetOf(flags));
    // `--element` is left to the plan, which needs the other cells of a sector too.
    const dataset = withCounterKpis((await run.read()).dataset, flags, [options.kpi, ...(flags.kpi ?? [])]);
    checkFlagTargets(dataset.elements, flags);
    const network = selectSeries(dataset, { kpis: flags.kpi });
    const schedule = await scheduleSleep(network, options, { assumptions, learn: flags.learn }, run);
    run.noteSkipped(schedule.skipped);
    for (const line of [savingSentence(schedule), ...scheduleNotes(schedule)]) terminal.note(line);
    return sleepOutput(schedule);
  });
}
