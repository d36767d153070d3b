import { DAY } from '../../series/time.ts';
import { clockOfCell } from '../values/clock.ts';
import { parseCompactDate, parseDate } from '../values/dates.ts';
import { cellText } from '../values/text.ts';
import type { Row } from './layout.ts';
import { couldBeHeader } from './times-down.ts';

/** The time that the rows above a table give it, as written. */
export interface TitleTime {
  date?: string;
  clock?: string;
  /** Only the end of the period is given. */
  isEnd: boolean;
}

interface Mention {
  kind: 'date' | 'clock';
  text: string;
  /** The words before it, and the header over it. */
  label: string;
}

const MOST_WORDS = { inDate: 4, inLabel: 3, inRow: 200 };
/** A version, an address and a port can all be read as dates, but seldom have a year in this form. */
const HAS_YEAR = /(?:19|20)\d\d|^\d\d([-/.])\w{2,3}\1\d\d$/;
/** The time at which a report was made is not the time of its values. */
const OF_THE_FILE =
  /(export|generat|print|creat|updat|modifi|extract|download|sav|issu)(ed|ion)|\b(export|print|run) (date|time)|\b(version|release|revision)\b/i;
const OF_THE_END = /(?<!tr|week|back|front|leg|s)end(ing|ed|_?time|_?date)?\b|\bstop|\b(to|until) *$/i;

function mentionsIn({ cells }: Row, above?: Row): Mention[] {
  const words = cells
    .flatMap((cell, column) =>
      cellText(cell)
        .split(/(?:[\s,;=()[\]]|(?<=\p{L}):)+/u)
        .map((text) => ({ text: text.replace(/[.:]$/, ''), column })),
    )
    .filter(({ text }) => text !== '')
    .slice(0, MOST_WORDS.inRow);
  const textOf = (from: number, to: number): string =>
    words
      .slice(from, to)
      .map(({ text }) => text)
      .join(' ');
  const mentionAt = (at: number): [Mention['kind'], number] | undefined => {
    for (let count = 1; count <= MOST_WORDS.inDate; count++) {
      const text = textOf(at, at + count);
      const date = HAS_YEAR.test(text) ? (parseDate(text) ?? parseCompactDate(text)) : undefined;
      if (date && !date.lacksYear) return ['date', count];
    }
    const count = /^[ap]m$/i.test(textOf(at + 1, at + 2)) ? 2 : 1;
    return clockOfCell(textOf(at, at + count)) === undefined ? undefined : ['clock', count];
  };
  const headers = above && above.cells.length > 1 && couldBeHeader(above) ? above.cells : [];
  const mentions: Mention[] = [];
  for (let at = 0, labelFrom = 0; at < words.length; at++) {
    const [kind, count = 0] = mentionAt(at) ?? [];
    if (!kind) continue;
    const before = textOf(Math.max(labelFrom, at - MOST_WORDS.inLabel), at);
    // A clock time straight after a date is a part of it.
    const continues = kind === 'clock' && /^(at|-)?$/.test(before);
    const header = cellText(headers[words[at].column]);
    const label = continues && !header ? (mentions.at(-1)?.label ?? '') : `${before} ${header}`;
    mentions.push({ kind, text: textOf(at, at + count), label });
    labelFrom = at + count;
    at = labelFrom - 1;
  }
  return mentions;
}

export function mentionsDate(row: Row): boolean {
  return mentionsIn(row).some(({ kind }) => kind === 'date');
}

/** The start of the period that title rows name, or else its end. */
export function titleTime(titles: readonly Row[]): TitleTime | undefined {
  const all = titles
    .flatMap((row, i) => mentionsIn(row, titles[i - 1]))
    .filter(({ label }) => !OF_THE_FILE.test(label));
  const isEnd = ({ label }: Mention): boolean => OF_THE_END.test(label);
  const [date, clock] = ['date', 'clock'].map((kind) => {
    const own = all.filter((mention) => mention.kind === kind);
    return own.find((mention) => !isEnd(mention)) ?? own.at(0);
  });
  const parsed = date && (parseDate(date.text) ?? parseCompactDate(date.text));
  const hasClock = parsed && ((parsed.dmy || parsed.mdy) % DAY > 0 || date.text.includes(':'));
  if (hasClock) return { date: date.text, isEnd: isEnd(date) };
  const finest = clock ?? date;
  return finest && { date: date?.text, clock: clock?.text, isEnd: isEnd(finest) };
}
