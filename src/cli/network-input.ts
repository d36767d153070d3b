// A study's network, with the advice that only the command line can give.
import { HeadroomError } from '../common/errors.ts';
import { loadRanking, type LoadedNetwork, type RankingInput } from '../jobs/study-jobs.ts';
import { NO_PACK } from '../kpi/packs/index.ts';
import { warningOf } from '../kpi/prepare-network.ts';
import type { OpenStudy } from '../node/open-study.ts';
import { chosenPack } from '../study/pack.ts';
import type { Question } from '../study/study.ts';
import type { CommandRun } from './data-command.ts';

export function withRemedies<Loaded extends LoadedNetwork>(loaded: Loaded): Loaded {
  const { network } = loaded;
  const notes = network.notes.map((note) => {
    const doubt = network.doubts.find((each) => warningOf(each) === note);
    if (!doubt) return note;
    return 'units' in doubt
      ? `${note} To settle it, add --meaning '${doubt.column}=UNIT', with one of: ${doubt.units.join(', ')}.`
      : `${note} To settle it, add --map '${doubt.counter}=COLUMN'.`;
  });
  return { ...loaded, network: { ...network, notes } };
}

export async function rankingInput(
  { pool, flags }: CommandRun,
  input: OpenStudy,
  question?: Question,
): Promise<RankingInput> {
  const { study } = input;
  const hasNoLimit = chosenPack(study) === NO_PACK && study.limits.length + study.formulas.length === 0;
  if (hasNoLimit && !flags.settings)
    throw new HeadroomError('usage', 'Give a limit, such as --limit volume=500, or a pack that has limits.');
  // Reading takes one core, so the workers start meanwhile. If one fails, so will its first real task.
  for (let i = 0; i < pool.size; i++) pool.run('loadEngine', undefined).catch(() => {});
  return withRemedies(await loadRanking(input, question));
}
