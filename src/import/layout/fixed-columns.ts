// Columns of numbers that describe an element's radio or antenna, and so stay the same from one time to the next.
import { parseProperty, propertyOf } from '../../network/properties.ts';
import { readNumber } from '../values/numbers.ts';
import { cellText } from '../values/text.ts';
import type { Column, Row } from './layout.ts';
import { presentCells } from './time-columns.ts';
import { namesSetting } from './vocabulary.ts';

/** A carrier is widened, or an antenna turned, now and then. */
const MOST_CHANGES = 0.25;

function textOf({ cells }: Row, columns: readonly Column[]): string {
  return columns.map(({ index }) => cellText(cells[index])).join('\n');
}

/**
 * The share of the values that their element did not have at the time before; NaN if none has two times. The labels
 * may leave several elements as one, so a time has a set of values.
 */
function changeShare(column: Column, columns: readonly Column[], body: readonly Row[]): number {
  const [times, labels] = ['time', 'label'].map((use) => columns.filter((one) => one.use === use));
  const latest = new Map<string, { time: string; now: Set<string>; before?: Set<string> }>();
  let [compared, changed] = [0, 0];
  for (const row of body) {
    const [element, time, value] = [labels, times, [column]].map((some) => textOf(row, some));
    if (value === '') continue;
    let seen = latest.get(element);
    if (seen?.time !== time) latest.set(element, (seen = { time, now: new Set(), before: seen?.now }));
    seen.now.add(value);
    if (seen.before) compared++;
    if (seen.before && !seen.before.has(value)) changed++;
  }
  return changed / compared;
}

function isFixed(column: Column, columns: readonly Column[], body: readonly Row[]): boolean {
  const { header, index } = column;
  const property = propertyOf(header);
  if (!property && !namesSetting(header)) return false;
  const cells = presentCells(body, index);
  // An idle link's traffic is constant too.
  if (property === 'bandwidth' && cells.every((cell) => readNumber(cell).value === 0)) return false;
  const share = changeShare(column, columns, body);
  if (!Number.isNaN(share)) return share <= MOST_CHANGES;
  // The first rows of a large network are all of one time, so only the values themselves can tell.
  const readable = cells.filter(
    (cell) => !property || parseProperty(property, cellText(cell), header) !== undefined,
  );
  return readable.length > 0.9 * cells.length;
}

/** Makes labels of them. */
export function markFixedColumns(columns: readonly Column[], body: readonly Row[]): void {
  const fixed = columns.filter((one) => one.use === 'value' && !one.stated && isFixed(one, columns, body));
  for (const column of fixed) column.use = 'label';
}
