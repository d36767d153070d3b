import { listed } from '../common/text.ts';
import type { ElementInput } from '../forecast/element/order.ts';
import type { Skipped } from '../series/dataset.ts';
import type { RankingOrder } from './options.ts';
import type { Resource } from './resource.ts';

/** A whole network, ranked. */
export interface Ranking extends RankingOrder {
  /** The chosen elements with what was learnt for them, from which any one's futures can be made again. */
  elements: ElementInput[];
  /** The most urgent first. */
  resources: Resource[];
  skipped: Skipped[];
  /** By element, a sentence on which plane saturates first. */
  saturation: Map<string, string>;
  /** Elements with no type of the pack's equipment, and so without the limits that it sets. */
  untyped?: string[];
  notes: string[];
}

/** The elements that would look healthy only for want of a type. */
export function unjudgedElements({ untyped = [], resources }: Ranking): string[] {
  const troubled = new Set(
    resources
      .filter(({ atThreshold }) => atThreshold.status !== 'not within the horizon')
      .map(({ element }) => element),
  );
  return untyped.filter((name) => !troubled.has(name));
}

/** "RNC-4: choose its type." */
export function askForTypes(names: readonly string[]): string {
  return `${listed(names, 3)}: choose ${names.length === 1 ? 'its type' : 'their types'}.`;
}

/** Each element's most urgent resource, in the order of the ranking. */
export function mostUrgentByElement(resources: readonly Resource[]): Resource[] {
  const first = new Map<string, Resource>();
  for (const resource of resources) if (!first.has(resource.element)) first.set(resource.element, resource);
  return [...first.values()];
}
