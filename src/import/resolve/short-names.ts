import { namesCell } from './distinguished-name.ts';
import type { SlotsOf } from './element-key.ts';

/** An object of a table, by the name that its key gives it. */
interface NamedObject {
  distinguishedName: string;
  combinations: number[];
}

/** A re-homed cell may report under both its parents for this share of its times. */
const OVERLAP = 0.1;

function reportTogether(objects: readonly NamedObject[], slotsOf: SlotsOf): boolean {
  if (objects.length < 2) return false;
  const seen = new Set<number>();
  return objects.some(({ combinations }) => {
    const slots = new Set(combinations.flatMap((combination) => [...slotsOf(combination)]));
    const before = seen.size;
    for (const slot of slots) seen.add(slot);
    return before + slots.size - seen.size > OVERLAP * Math.min(before, slots.size);
  });
}

/** Of the objects that have one short name, those that may keep it. */
function ownersOf(objects: NamedObject[], slotsOf: SlotsOf): NamedObject[] {
  // A neighbour relation or a carrier is often named after a cell.
  const cells = objects.filter(({ distinguishedName }) => namesCell(distinguishedName));
  const claimants = cells.length > 0 ? cells : objects;
  // An NR cell reports in two halves, from the central and the distributed unit.
  const isCentral = ({ distinguishedName }: NamedObject): boolean => /CellCU=[^,]*$/i.test(distinguishedName);
  const halves = [claimants.filter(isCentral), claimants.filter((one) => !isCentral(one))];
  return halves.some((half) => reportTogether(half, slotsOf)) ? [] : claimants;
}

/**
 * Where a few objects share a short name, the key gives every object a long one. This hands the short names back to
 * all the others. Each list is by combination of labels.
 */
export function withShortNames(
  names: readonly string[],
  distinguishedNames: readonly string[],
  shortNames: readonly string[],
  slotsOf: SlotsOf,
): string[] {
  const byShortName = new Map<string, Map<string, NamedObject>>();
  names.forEach((name, i) => {
    if (shortNames[i] === distinguishedNames[i]) return;
    const objects = byShortName.get(shortNames[i]) ?? new Map<string, NamedObject>();
    const object = objects.get(name) ?? { distinguishedName: distinguishedNames[i], combinations: [] };
    object.combinations.push(i);
    byShortName.set(shortNames[i], objects.set(name, object));
  });
  const shortened = [...names];
  for (const [short, objects] of byShortName) {
    for (const { combinations } of ownersOf([...objects.values()], slotsOf))
      for (const i of combinations) shortened[i] = short;
  }
  return shortened;
}
