import { formulaScores } from './baselines.ts';
import { lastDay, type Plan } from './plan.ts';
import type { Sector } from './sector.ts';

const SHOWN = 10;

/** The sectors nearest to their thresholds, or furthest past them: what can be said before any model is trained. */
export interface EarlyRanking {
  plan: Plan;
  sectors: Sector[];
}

/** Takes in more sectors. One that was scored before is replaced. */
export function rankEarly(
  earlier: EarlyRanking | undefined,
  fresh: readonly Sector[],
  plan: Plan,
): EarlyRanking {
  const byName = new Map([...(earlier?.sectors ?? []), ...fresh].map((sector) => [sector.name, sector]));
  const sectors = [...byName.values()].filter(({ leftOut }) => !leftOut);
  const margins = formulaScores('margin', sectors, lastDay(plan), plan, 'be');
  const order = [...sectors.keys()].sort((a, b) => margins[b] - margins[a]);
  return { plan, sectors: order.slice(0, SHOWN).map((index) => sectors[index]) };
}
