import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { planUpgrades } from '../../jobs/plan-job.ts';
import { planCaveats, planSentence, scenarioSentence } from '../../report/plan/wording.ts';
import { planTermsOf } from '../../study/requests.ts';
import { planFileText } from '../../study/saved/plan-file.ts';
import { planFileOf } from '../../study/saved/plan-study.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { rankingInput } from '../network-input.ts';
import { checkOutputPath, isSameDestination, writeWhole } from '../output-file.ts';
import type { Output } from '../output.ts';
import { planOutput } from '../plan-output.ts';
import type { Terminal } from '../terminal.ts';

async function checkSavePath(save: string, { flags: { out }, inputs }: CommandRun): Promise<void> {
  if (!/\.json$/i.test(save)) throw new HeadroomError('usage', `--save ${save}: the name must end in .json.`);
  await checkOutputPath('--save', save, inputs);
  if (out !== undefined && (await isSameDestination(out, save)))
    throw new HeadroomError('usage', `--save and --out both name ${save}. Give each a file of its own.`);
}

async function plan(run: CommandRun): Promise<Output> {
  const { save } = run.flags;
  const { note } = run.terminal;
  const opened = await run.open();
  const terms = { ...planTermsOf(opened.study), keepsForecasts: save !== undefined };
  if (terms.upgrades.length === 0)
    throw new HeadroomError(
      'usage',
      "Say what can be bought, such as --upgrade 'carrier:volume=+100%:20000', or give --settings with an Upgrades table.",
    );
  if (save !== undefined) await checkSavePath(save, run);
  const input = await rankingInput(run, opened, 'plan');
  const plan = await planUpgrades(input.network, { ...input.request, ...terms }, run);
  [...plan.ranking.notes, ...plan.notes].forEach(note);
  run.noteSkipped(plan.ranking.skipped);
  [planSentence(plan), ...planCaveats(plan)].forEach(note);
  if (plan.scenarios.length > 1) plan.scenarios.map(scenarioSentence).forEach(note);
  if (save !== undefined) {
    await writeWhole(save, [planFileText(planFileOf(plan, opened.study, input.setup.pack))]);
    note(`Saved the plan as ${save}`);
  }
  return planOutput(plan, input, run);
}

export function addPlanCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('plan')
    .description('choose which upgrades to order, and when, with the money there is')
    .option('--save <file>', 'keep the plan in a .json file, for headroom review');
  defineDataCommand(command, 'plan', terminal, plan);
}
