import type { Command } from 'commander';
import { parseCrossingRule, type CrossingRule } from '../../capacity/exhaustion.ts';
import { DEFAULT_LEAD_DAYS } from '../../capacity/options.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import { HeadroomError } from '../../common/errors.ts';
import { formatNumber, listed } from '../../common/text.ts';
import { parseGrowth, parseLevelOffset } from '../../forecast/adjustment-text.ts';
import type { AdjustmentRule } from '../../forecast/assumptions.ts';
import { findMethod } from '../../forecast/methods.ts';
import { leadingDetails, rankCapacity } from '../../jobs/capacity-job.ts';
import type { JobContext } from '../../jobs/job.ts';
import { parseThreshold } from '../../kpi/limit-text.ts';
import type { LimitRule } from '../../kpi/limits.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { capacityReport } from '../../report/capacity/capacity-sheet.ts';
import { resourceFields, resourceRecord } from '../../report/capacity/records.ts';
import { summarySentence } from '../../report/capacity/wording.ts';
import { assignment, parsed, repeated, wholeNumber } from '../arguments.ts';
import {
  addAssumptionOptions,
  assumptionsOf,
  settingsSheetOf,
  type AssumptionFlags,
} from '../assumption-flags.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { addKpiOptions, PACK_HELP, readKpiInput, type KpiFlags } from '../kpi-flags.ts';
import type { Output } from '../output.ts';
import type { Terminal } from '../terminal.ts';
import { csvText, jsonText } from '../text-formats.ts';

const ROWS_PER_WRITE = 1000;

interface CapacityFlags extends KpiFlags, AssumptionFlags {
  threshold?: LimitRule[];
  horizon?: number;
  daysOver?: CrossingRule;
  leadTime?: number;
  method?: string;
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

function capacityOutput(network: PreparedNetwork, ranking: Ranking, context: JobContext): Output {
  const { resources, skipped, notes, saturation } = ranking;
  function* inParts<Row>(rowOf: (resource: (typeof resources)[number]) => Row): Generator<Row[]> {
    for (let i = 0; i < resources.length; i += ROWS_PER_WRITE)
      yield resources.slice(i, i + ROWS_PER_WRITE).map(rowOf);
  }
  const header = resourceFields(resources[0], ranking).map(([name]) => name);
  return {
    csv: () =>
      csvText(
        header,
        inParts((resource) => resourceFields(resource, ranking).map(([, value]) => value)),
      ),
    json: () =>
      jsonText(
        'resources',
        inParts((resource) => resourceRecord(resource, ranking)),
        () => ({
          saturation: [...saturation].map(([element, reading]) => ({ element, reading })),
          skipped,
          notes,
        }),
      ),
    xlsx: async (place) =>
      capacityReport(ranking, await leadingDetails(network, ranking, context)).map(place),
  };
}

function thresholdNote({ resources }: Ranking): string {
  const planned = resources.filter(({ threshold, limit }) => threshold !== limit);
  if (planned.length === 0) return 'The dates are for the limit itself.';
  const shares = planned.map(
    ({ kpi, threshold, limit }) => `${kpi} at ${formatNumber((100 * threshold) / limit)}%`,
  );
  return `The dates are for the planning threshold (${listed([...new Set(shares)])} of the limit); the limit_ columns are for the limit itself. Change it with --threshold.`;
}

async function rank(run: CommandRun<CapacityFlags>): Promise<Output> {
  const { flags, terminal } = run;
  if (!flags.limit && !flags.settings && !flags.formula && flags.pack === NO_PACK.name) {
    throw new HeadroomError('usage', 'Give a limit, such as --limit volume=500, or a pack that has limits.');
  }
  const sheet = await settingsSheetOf(flags);
  const known = assumptionsOf(flags, sheet);
  const { network, kpis, period } = await readKpiInput(run, sheet, flags.threshold);
  const { horizon, method, scenario } = flags;
  const assumptions = { ...known, adjustments: [...known.adjustments, ...(flags.whatIf ?? [])] };
  const request = {
    kpis,
    period,
    horizon,
    method,
    scenario,
    assumptions,
    rule: flags.daysOver,
    leadDays: flags.leadTime,
  };
  const ranking = await rankCapacity(network, request, run);
  ranking.notes.forEach(terminal.note);
  run.noteSkipped(ranking.skipped);
  terminal.note(thresholdNote(ranking));
  terminal.note(summarySentence(ranking));
  return capacityOutput(network, ranking, run);
}

export function addCapacityCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('capacity')
    .description('rank what runs out of capacity first, with dates')
    .option('--pack <name|file>', PACK_HELP, NO_PACK.name);
  addKpiOptions(command)
    .option(
      '--threshold <share>',
      "plan at this share of the limit, such as 70% or KPI=70% (repeatable; default: the pack's, else 70%)",
      repeated(parseThreshold),
    )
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
      '--method <id>',
      'the forecasting method (default: auto)',
      parsed((id) => findMethod(id).id),
    )
    .option(
      '--what-if <name=change>',
      'a scenario to compare, such as high=30%/year or stadium=+20%@2025-03-01 (repeatable)',
      repeated(parseWhatIf),
    )
    .option('--scenario <name>', 'the scenario to rank by (default: base)');
  defineDataCommand<CapacityFlags>(addAssumptionOptions(command), terminal, rank);
}
