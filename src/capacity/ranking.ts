import type { Skipped } from '../series/dataset.ts';
import type { RankingOrder } from './element-ranking.ts';
import type { Resource } from './resource.ts';

/** A whole network, ranked. */
export interface Ranking extends RankingOrder {
  /** The most urgent first. */
  resources: Resource[];
  skipped: Skipped[];
  /** By element, a sentence on which plane saturates first. */
  saturation: Map<string, string>;
  notes: string[];
}

/** Each element's most urgent resource, in the order of the ranking. */
export function mostUrgentByElement(resources: readonly Resource[]): Resource[] {
  const first = new Map<string, Resource>();
  for (const resource of resources) if (!first.has(resource.element)) first.set(resource.element, resource);
  return [...first.values()];
}
