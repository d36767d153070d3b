import type { Command } from 'commander';
import { parseCrossingRule, type CrossingRule } from '../capacity/exhaustion.ts';
import { DEFAULT_LEAD_DAYS } from '../capacity/options.ts';
import { HeadroomError } from '../common/errors.ts';
import { parseGrowth, parseLevelOffset } from '../forecast/adjustment-text.ts';
import type { AdjustmentRule, Assumptions } from '../forecast/assumptions.ts';
import type { RankingRequest } from '../jobs/capacity-job.ts';
import { NO_PACK } from '../kpi/packs/index.ts';
import type { KpiSetup, PreparedNetwork } from '../kpi/prepare-network.ts';
import type { Dataset } from '../series/dataset.ts';
import type { SettingsSheet } from '../workbook/settings-sheet.ts';
import { assignment, parsed, repeated, wholeNumber } from './arguments.ts';
import {
  addAssumptionOptions,
  assumptionsOf,
  checkFlagTargets,
  type AssumptionFlags,
} from './assumption-flags.ts';
import type { CommandRun } from './data-command.ts';
import { addFitOptions, fitChoicesOf, type FitFlags } from './fit-flags.ts';
import { addKpiOptions, addThresholdOption, PACK_HELP, readKpiInput, type KpiFlags } from './kpi-flags.ts';

/** All that a command needs in order to rank a network. */
export interface RankingFlags extends KpiFlags, AssumptionFlags, FitFlags {
  horizon?: number;
  daysOver?: CrossingRule;
  leadTime?: number;
  whatIf?: AdjustmentRule[];
  scenario?: string;
}

/** Reads `NAME=30%/year` as a growth, and `NAME=+20%@2025-03-01` as a level offset. */
function parseWhatIf(text: string): AdjustmentRule {
  const [scenario, change] = assignment(text);
  return {
    scenario,
    adjustments: change.includes('/')
      ? { growth: parseGrowth(change) }
      : { offsets: [parseLevelOffset(change)] },
  };
}

export function addRankingOptions(command: Command): Command {
  command.option('--pack <name|file>', PACK_HELP, NO_PACK.name);
  addThresholdOption(addKpiOptions(command))
    .option(
      '--horizon <n>',
      'days to look ahead; weeks or months for such data (default: a year)',
      wholeNumber(1),
    )
    .option(
      '--days-over <days/of>',
      'how many days over make a resource run out (default: 3/7)',
      parsed(parseCrossingRule),
    )
    .option('--lead-time <days>', `from order to service (default: ${DEFAULT_LEAD_DAYS})`, wholeNumber(0))
    .option(
      '--what-if <name=change>',
      'a scenario to compare, such as high=30%/year or stadium=+20%@2025-03-01 (repeatable)',
      repeated(parseWhatIf),
    )
    .option('--scenario <name>', 'the scenario to rank by (default: base)');
  return addAssumptionOptions(addFitOptions(command));
}

export interface RankingInput {
  datasets: Dataset[];
  setup: KpiSetup;
  network: PreparedNetwork;
  request: RankingRequest & { assumptions: Assumptions };
}

/** Reads the inputs, and turns the flags and the Settings sheet into what `rankCapacity` takes. */
export async function readRankingInput(
  run: CommandRun<RankingFlags>,
  sheet: SettingsSheet,
  saved?: Partial<KpiSetup>,
): Promise<RankingInput> {
  const { flags } = run;
  if (!saved && !flags.limit && !flags.settings && !flags.formula && flags.pack === NO_PACK.name) {
    throw new HeadroomError('usage', 'Give a limit, such as --limit volume=500, or a pack that has limits.');
  }
  const fit = fitChoicesOf(flags);
  const given = assumptionsOf(run, sheet);
  const assumptions = { ...given, adjustments: [...given.adjustments, ...(flags.whatIf ?? [])] };
  // Reading takes one core, so the workers start meanwhile. If one fails, so will its first real task.
  for (let i = 0; i < run.pool.size; i++) run.pool.run('loadEngine', undefined).catch(() => {});
  const { datasets, setup, network, kpis, period } = await readKpiInput(run, sheet, { saved });
  checkFlagTargets(network.elements, flags);
  const { horizon, scenario, learn, element: elements, daysOver: rule, leadTime: leadDays } = flags;
  return {
    datasets,
    setup,
    network,
    request: { ...fit, kpis, period, horizon, scenario, assumptions, learn, elements, rule, leadDays },
  };
}
