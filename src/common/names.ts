// How a name that the planner typed is matched with the names that there are.
import { distance } from 'fastest-levenshtein';
import { listed } from './text.ts';

/** The same for spellings that differ only in letter case, or in spaces around them. */
export function foldName(name: string): string {
  return name.trim().toLowerCase();
}

/** Its exact name, else the only one that differs just in case. */
export function findName(names: readonly string[], typed: string): string | undefined {
  if (names.includes(typed)) return typed;
  const alike = new Set(names.filter((name) => foldName(name) === foldName(typed)));
  return alike.size === 1 ? [...alike][0] : undefined;
}

/** The name that takes the fewest edits to reach; none if over half of it would change. */
export function nearestName(names: Iterable<string>, typed: string): string | undefined {
  const folded = foldName(typed);
  let best: { name: string; edits: number } | undefined;
  for (const name of names) {
    const edits = distance(folded, foldName(name));
    const isNear = 2 * edits <= Math.max(folded.length, name.length);
    if (isNear && edits < (best?.edits ?? Infinity)) best = { name, edits };
  }
  return best?.name;
}

/** A sentence to follow "There is no ...". */
export function nameAdvice(names: readonly string[], typed: string): string {
  const nearest = nearestName(names, typed);
  return nearest === undefined ? `Choose from: ${listed(names, 20)}.` : `Did you mean "${nearest}"?`;
}
