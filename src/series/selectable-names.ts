import type { Dataset } from './dataset.ts';

/** Every name that `selectSeries` takes as an element: the parents, then the elements themselves. */
export function selectableNames({ elements }: Dataset): string[] {
  const parents = elements.flatMap(({ attributes }) => Object.values(attributes));
  return [...new Set([...parents, ...elements.map(({ name }) => name)])].filter(Boolean);
}
