import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { planUpgrades } from '../../jobs/plan-job.ts';
import { checkTargets } from '../../network/targets.ts';
import type { BudgetRule, Weight } from '../../plans/funding.ts';
import { parseBudget, parseChance, parseUpgrade, parseWeight } from '../../plans/plan-text.ts';
import { isSameName, type Upgrade } from '../../plans/upgrades.ts';
import { planCaveats, planSentence, scenarioSentence } from '../../report/plan/wording.ts';
import type { RowReader } from '../../settings/input-table.ts';
import { readFunding, readUpgrades } from '../../settings/plan-tables.ts';
import { requireRows } from '../../workbook/settings-sheet.ts';
import { parsed, repeated } from '../arguments.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import type { Output } from '../output.ts';
import { planOutput } from '../plan-output.ts';
import { addRankingOptions, readRankingInput, type RankingFlags } from '../ranking-flags.ts';
import { checkSavePath, savePlan } from '../save-plan.ts';
import { settingsSheetOf } from '../settings-file.ts';
import type { Terminal } from '../terminal.ts';

interface PlanFlags extends RankingFlags {
  upgrade?: Upgrade[];
  budget?: BudgetRule[];
  weight?: Weight[];
  chance?: number;
  save?: string;
}

/** A flag replaces the table's row of the same name and group. */
function upgradesOf({ upgrade: given = [] }: PlanFlags, rowsOf: RowReader): Upgrade[] {
  const isReplaced = (row: Upgrade): boolean =>
    given.some(({ name, target }) => isSameName(name, row.name) && target === row.target);
  const upgrades = [...readUpgrades(rowsOf).filter((row) => !isReplaced(row)), ...given];
  if (upgrades.length > 0) return upgrades;
  throw new HeadroomError(
    'usage',
    "Say what can be bought, such as --upgrade 'carrier:volume=+100%:20000', or give --settings with an Upgrades table.",
  );
}

async function plan(run: CommandRun<PlanFlags>): Promise<Output> {
  const { flags, terminal } = run;
  const { upgrade = [], budget = [], weight = [], chance } = flags;
  const sheet = await settingsSheetOf(flags);
  const rowsOf: RowReader = (table) => requireRows(sheet, table);
  const upgrades = upgradesOf(flags, rowsOf);
  const stored = readFunding(rowsOf);
  await checkSavePath(run);
  const input = await readRankingInput(run, sheet);
  const { network, request } = input;
  checkTargets(
    network.elements,
    [...upgrade, ...weight].map(({ target }) => target),
  );
  const funding = { budget: [...stored.budget, ...budget], weights: [...stored.weights, ...weight] };
  const plan = await planUpgrades(
    network,
    { ...request, ...funding, upgrades, chance, keepsForecasts: flags.save !== undefined },
    run,
  );
  [...plan.ranking.notes, ...plan.notes].forEach(terminal.note);
  run.noteSkipped(plan.ranking.skipped);
  [planSentence(plan), ...planCaveats(plan)].forEach(terminal.note);
  if (plan.scenarios.length > 1) plan.scenarios.map(scenarioSentence).forEach(terminal.note);
  await savePlan(run, plan, input);
  return planOutput(plan, input, run);
}

export function addPlanCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('plan')
    .description('choose which upgrades to order, and when, with the money there is')
    .option(
      '--upgrade <name:kpi=change:cost[:lead_days]>',
      'what can be bought, such as carrier:prb=+100%:20000:60; a change may also be +200 or a new limit; add :after=NAME for what must come first, and @GROUP (repeatable)',
      repeated(parseUpgrade),
    )
    .option(
      '--budget <amount/quarter>',
      'such as 50000/quarter, or 80000@2025-Q3 for one quarter (repeatable; default: no limit)',
      repeated(parseBudget),
    )
    .option(
      '--weight <weight@element>',
      "how much an element's or a parent's days count under a budget (repeatable; default: 1)",
      repeated(parseWeight),
    )
    .option(
      '--chance <share>',
      'the chance of running out that calls for an upgrade (default: 50%)',
      parsed(parseChance),
    )
    .option('--save <file>', 'keep the plan in a .json file, for headroom review');
  defineDataCommand<PlanFlags>(addRankingOptions(command), terminal, plan);
}
