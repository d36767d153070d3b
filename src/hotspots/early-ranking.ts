import { formulaScores } from './baselines.ts';
import type { Sector } from './sector.ts';
import { lastDay, type Study } from './study.ts';

const SHOWN = 10;

/** The sectors nearest to their thresholds, or furthest past them: what can be said before any model is trained. */
export interface EarlyRanking {
  study: Study;
  sectors: Sector[];
}

/** Takes in more sectors. One that was scored before is replaced. */
export function rankEarly(
  earlier: EarlyRanking | undefined,
  fresh: readonly Sector[],
  study: Study,
): EarlyRanking {
  const byName = new Map([...(earlier?.sectors ?? []), ...fresh].map((sector) => [sector.name, sector]));
  const sectors = [...byName.values()].filter(({ leftOut }) => !leftOut);
  const margins = formulaScores('margin', sectors, lastDay(study), study, 'be');
  const order = [...sectors.keys()].sort((a, b) => margins[b] - margins[a]);
  return { study, sectors: order.slice(0, SHOWN).map((index) => sectors[index]) };
}
