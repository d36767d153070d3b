// Exports that overlap: this month's repeats the last days of last month's, some of them corrected.

import { timeAt, type Grid, type Time } from '../../series/time.ts';
import type { ReadNote } from '../summary.ts';
import type { NamedTable } from './elements.ts';

const LAST_WINS = 'Where exports overlap, the one given last wins.';

function lastSlot({ slots }: NamedTable): number {
  return slots.reduce((last, slot) => Math.max(last, slot), -1);
}

function repeatsItself(
  { table, slots, elements }: NamedTable,
  isInQuestion: (slot: number) => boolean,
): boolean {
  const seen = new Set<string>();
  const asked = Array.from(slots, (slot) => slot >= 0 && isInQuestion(slot));
  for (let record = 0; record < table.rows.length; record++) {
    const time = table.times.codes.at(record);
    const element = asked[time] && elements[table.labels.codes.at(record)];
    if (typeof element !== 'object') continue;
    const kpi = table.kpiColumns.length > 0 ? table.kpis.codes.at(record) : 0;
    if (seen.size === seen.add(`${slots[time]} ${kpi} ${element.name}`).size) return true;
  }
  return false;
}

/** What to say of a table that conflicts at `times`, if it does so only with the tables before it. */
export function describeOverlap(
  one: NamedTable,
  earlier: readonly NamedTable[],
  times: ReadonlySet<Time>,
  grid: Grid,
): string | undefined {
  if (repeatsItself(one, (slot) => times.has(timeAt(grid, slot)))) return undefined;
  const newer = earlier.find((other) => lastSlot(other) > lastSlot(one));
  return newer ? `${newer.table.name} ends later: if it is the newer export, give it last.` : LAST_WINS;
}

/** Whether a note says only that a newer export has corrected an older one. */
export function isCorrection({ text }: ReadNote): boolean {
  return text.endsWith(LAST_WINS);
}
