import { InvalidArgumentError, Option, type Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { parseDecimal, parsePercent } from '../../common/parse.ts';
import { MODEL_IDS, type ModelId } from '../../hotspots/models.ts';
import {
  completeRequest,
  HOTSPOT_DEFAULTS,
  LONGEST_HORIZON,
  LONGEST_WINDOW,
} from '../../hotspots/request.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import { describeRule, parseRule, type Rule } from '../../hotspots/rules.ts';
import { TARGETS, type Target } from '../../hotspots/targets.ts';
import { compareSettings, findHotspots, proposeHotspotRules } from '../../jobs/hotspot-job.ts';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import { selectSeries } from '../../network/targets.ts';
import { EVENTS_TABLE } from '../../settings/assumption-tables.ts';
import { RULES_TABLE } from '../../settings/hotspot-rules-table.ts';
import { requireRows } from '../../workbook/settings-sheet.ts';
import { repeated, wholeNumber } from '../arguments.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { hotspotNotes, hotspotsOutput } from '../hotspots-output.ts';
import { isCsv, type Output } from '../output.ts';
import { settingsSheetOf } from '../settings-file.ts';
import type { Terminal } from '../terminal.ts';

interface HotspotFlags {
  rule?: Rule[];
  proposeRules?: boolean;
  settings?: string;
  hotAbove?: number;
  horizon: number;
  window: number;
  target?: Target;
  model: ModelId;
  compare?: boolean;
}

function scoreThreshold(text: string): number {
  const value = parseDecimal(text) ?? (parsePercent(text) ?? NaN) / 100;
  if (value >= 0 && value < 1) return value;
  throw new InvalidArgumentError('Give a score of at least 0 and under 1, such as 0.5.');
}

function checkFlags(
  { proposeRules, compare, out }: CommandRun<HotspotFlags>['flags'],
  rules: readonly Rule[],
): void {
  if (rules.length === 0 && !proposeRules) {
    throw new HeadroomError(
      'usage',
      "Give a rule, such as --rule 'users>40', or start with --propose-rules.",
    );
  }
  if (compare && isCsv(out)) {
    throw new HeadroomError('usage', '--compare needs --out with a .xlsx or .json file.');
  }
}

async function rank(run: CommandRun<HotspotFlags>): Promise<Output> {
  const { flags, terminal } = run;
  const sheet = await settingsSheetOf(flags);
  const rules = flags.rule ?? requireRows(sheet, RULES_TABLE);
  checkFlags(flags, rules);
  let request = completeRequest({ ...flags, rules, events: requireRows(sheet, EVENTS_TABLE) });
  const named = [...rules.map(({ kpi }) => kpi), ...(flags.kpi ?? [])];
  const network = withCounterKpis((await run.read()).dataset, flags, named);
  const dataset = selectSeries(network, { elements: flags.element, kpis: flags.kpi });
  if (flags.proposeRules) {
    const proposal = await proposeHotspotRules(dataset, run);
    request = { ...request, rules: proposal.rules, hotAbove: flags.hotAbove ?? proposal.hotAbove };
    const ruleFlags = request.rules.map((rule) => `--rule '${describeRule(rule)}'`);
    terminal.note(`Proposed: ${ruleFlags.join(' ')} --hot-above ${request.hotAbove}`);
  }

  return hotspotsOutput(async (format): Promise<HotspotResult> => {
    // Only a workbook has room for both lists, and a CSV file has none for a backtest.
    const targets = flags.target ? [flags.target] : format === 'xlsx' ? TARGETS : [TARGETS[0]];
    const result = await findHotspots(dataset, { ...request, targets, backtest: format !== 'csv' }, run);
    hotspotNotes(result).forEach((note) => terminal.note(note));
    return flags.compare ? { ...result, comparisons: await compareSettings(dataset, result, run) } : result;
  });
}

export function addHotspotsCommand(program: Command, terminal: Terminal): void {
  const { horizon, window, hotAbove, model } = HOTSPOT_DEFAULTS;
  const command = program
    .command('hotspots')
    .description('rank the sectors that will be hot, or will become hot')
    .option(
      '--rule <kpi>value[:weight]>',
      "such as 'users>40' or 'cssr<98:2' (repeatable)",
      repeated(parseRule),
    )
    .addOption(
      new Option('--propose-rules', 'take the rules from the data, and print them').conflicts('rule'),
    )
    .option('--settings <workbook>', "use the rules and events on this .xlsx file's Settings sheet")
    .option('--hot-above <score>', `a sector is hot above this score (default: ${hotAbove})`, scoreThreshold)
    .option('--horizon <days>', 'how many days ahead', wholeNumber(1, LONGEST_HORIZON), horizon)
    .option('--window <days>', 'how many days the models look back', wholeNumber(1, LONGEST_WINDOW), window)
    .addOption(
      new Option('--target <target>', 'what to rank by (default: be; in a .xlsx, both)').choices(TARGETS),
    )
    .addOption(new Option('--model <id>', 'what ranks').choices(MODEL_IDS).default(model))
    .option('--compare', 'add backtests of other horizons and windows to a .xlsx or .json output');
  defineDataCommand<HotspotFlags>(command, terminal, rank);
}
