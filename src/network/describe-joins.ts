import { counted, formatNumber, listed } from '../common/text.ts';
import type { Join } from './join.ts';
import { OWN_NAME } from './level-names.ts';

function describeKey({ columns, on }: Pick<Join, 'columns' | 'on'>): string {
  const own = columns.join(' + ');
  const other = on.map((header) => (header === OWN_NAME ? "the element's name" : header)).join(' + ');
  return own.toLowerCase() === other.toLowerCase() ? own : `${own} (the data's ${other})`;
}

/** One key for several kinds of element, such as cells and links, is told once. */
export function describeJoins(joins: readonly Join[]): string {
  const keys = [...new Set(joins.map(describeKey))];
  const parts = keys.map((key) => {
    const own = joins.filter((join) => describeKey(join) === key);
    const matched = own.reduce((sum, join) => sum + join.matched, 0);
    const all = own.reduce((sum, { unmatched }) => sum + unmatched.length, matched);
    return `by ${key}, for ${formatNumber(matched)} of ${counted(all, 'element')}`;
  });
  const added = [...new Set(joins.flatMap((join) => join.added))];
  return `${parts.join(', and ')}; gives ${added.length > 0 ? listed(added, 8) : 'nothing new'}`;
}
