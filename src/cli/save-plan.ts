import { HeadroomError } from '../common/errors.ts';
import type { Plan } from '../plans/plan.ts';
import { planFileText } from '../plans/saved/plan-file.ts';
import { savedPlanOf } from '../plans/saved/saved-plan.ts';
import { filesRead, type CommandRun } from './data-command.ts';
import { dataOptionsOf } from './input.ts';
import { checkOutputPath, isSameDestination, writeWhole } from './output-file.ts';
import type { RankingInput } from './ranking-flags.ts';

type SavingRun = CommandRun<{ save?: string }>;

/** Before any work is done. */
export async function checkSavePath({ flags, inputs }: SavingRun): Promise<void> {
  const { save, out } = flags;
  if (save === undefined) return;
  if (!/\.json$/i.test(save)) throw new HeadroomError('usage', `--save ${save}: the name must end in .json.`);
  await checkOutputPath('--save', save, filesRead(inputs, flags));
  if (out !== undefined && (await isSameDestination(out, save)))
    throw new HeadroomError('usage', `--save and --out both name ${save}. Give each a file of its own.`);
}

export async function savePlan(
  { flags, terminal }: SavingRun,
  plan: Plan,
  { setup, request }: RankingInput,
): Promise<void> {
  if (flags.save === undefined) return;
  // With a period, it is the KPIs that were aggregated, and not what was read.
  const reading = await dataOptionsOf(request.period ? { ...flags, aggregate: undefined } : flags);
  const saved = savedPlanOf(plan, { reading, setup, assumptions: request.assumptions, choices: request });
  await writeWhole(flags.save, [planFileText(saved)]);
  terminal.note(`Saved the plan as ${flags.save}`);
}
