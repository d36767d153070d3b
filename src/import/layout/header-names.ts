import { cellText } from '../values/text.ts';
import { indices, type Row } from './layout.ts';

/** A Nokia counter, by which KPI formulas find their columns. */
const COUNTER_ID = /^M\d+C\d+$/i;

export function textsOf(row: Row | undefined, width: number): string[] {
  return indices(width).map((column) => cellText(row?.cells[column]));
}

/** Each empty text takes the one on its left, as under a merged cell. */
export function spreadRight(texts: readonly string[]): string[] {
  let latest = '';
  return texts.map((text) => (latest = text || latest));
}

function joined(...parts: string[]): string {
  return parts.filter((part) => part !== '').join(' ');
}

/** One name for each column. The rows above and below the header add to it only where it is not enough. */
export function headerNames(
  header: Row,
  above: Row | undefined,
  below: Row | undefined,
  width: number,
): string[] {
  const [own, over, under] = [header, above, below].map((row) => textsOf(row, width));
  const [spreadOwn, spreadOver] = [own, over].map(spreadRight);
  const counts = new Map<string, number>();
  for (const name of own) counts.set(name, (counts.get(name) ?? 0) + 1);
  return own.map((name, i) => {
    const isRepeated = name !== '' && counts.get(name)! > 1;
    const isMerged = name === '' || (own[i + 1] === '' && under[i + 1] !== '');
    if (name !== '' && !name.includes(under[i]) && (COUNTER_ID.test(under[i]) || under[i] === '%')) {
      return `${name} (${under[i]})`;
    }
    if (under[i] !== '' && (isMerged || isRepeated)) return joined(spreadOwn[i], under[i]);
    if (isRepeated && new Set(over).size > 2) return joined(spreadOver[i], name);
    return name;
  });
}

/** Numbers the repeats, so that two columns never share a name. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let distinct = name;
    for (let count = 2; taken.has(distinct); count++) distinct = `${name} (${count})`;
    taken.add(distinct);
    return distinct;
  });
}
