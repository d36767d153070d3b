import type { Ranking } from '../capacity/ranking.ts';
import { formatDate } from '../series/time.ts';

/** Undefined where there is only the base, which needs no name. */
export function namedScenario({ options: { scenario, scenarios } }: Ranking): string | undefined {
  return scenarios.length > 1 ? scenario : undefined;
}

export function withScenario(subtitle: string, scenario: string | undefined): string {
  return scenario === undefined ? subtitle : `Scenario: ${scenario}. ${subtitle}`;
}

/** For the sheets that are drawn from a ranking. */
export function rankingSubtitle(sentence: string, ranking: Ranking): string {
  return withScenario(
    `${sentence} Data to ${formatDate(ranking.model.dataEnd - 1)}.`,
    namedScenario(ranking),
  );
}
