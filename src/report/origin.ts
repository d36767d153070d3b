import { counted, listed } from '../common/text.ts';
import { datasetsOf, type ReadResult } from '../import/summary.ts';
import { elementsOf } from '../kpi/tiers.ts';
import { attributeOf, levelsOf } from '../network/levels.ts';
import type { Dataset, NetworkElement } from '../series/dataset.ts';
import { formatTime, hasClockTime, MINUTE, timeAt } from '../series/time.ts';
import type { Column } from './column.ts';
import type { Table } from './report.ts';

const OPENING = 'Made on ';
const MOST_NAMED_SOURCES = 2;

/** The data that a report was made from. */
export interface Origin {
  /** Of the sheets or files. */
  names: readonly string[];
  /** As read, with every element. */
  dataset: Pick<Dataset, 'grid' | 'length' | 'elements'>;
}

export function originOf(read: ReadResult): Origin {
  const { grid, length } = read.dataset;
  const elements = elementsOf(datasetsOf(read));
  // Without their folders, which are nobody else's business.
  const names = read.summary.tables.map(({ name }) => name.replace(/^.*[\\/]/, ''));
  return { names: [...new Set(names)], dataset: { grid, length, elements } };
}

/** A sheet is mailed and printed apart from the pane, so it says for itself how old it is. */
export function stampOf({ names, dataset: { grid, length, elements } }: Origin, now = new Date()): string {
  const wallClock = now.getTime() - now.getTimezoneOffset() * MINUTE;
  const [first, last] = [0, length - 1].map((index) => formatTime(timeAt(grid, index), hasClockTime(grid)));
  const data = `${listed(names, MOST_NAMED_SOURCES)}: ${counted(elements.length, 'element')}, ${first} to ${last}`;
  return `${OPENING}${formatTime(wallClock - (wallClock % MINUTE), true)} from ${data}.`;
}

export function isStamp(text: string): boolean {
  return text.startsWith(OPENING);
}

/** Gives a main table a column for each parent level, after its Element column, to filter or pivot by. */
export function withParents(table: Table, elements: readonly NetworkElement[]): Table {
  const headers = table.columns.map(({ header }) => header.toLowerCase());
  const place = headers.indexOf('element');
  if (table.name === undefined || place < 0) return table;
  const byName = new Map<unknown, NetworkElement>(elements.map((element) => [element.name, element]));
  const parents = levelsOf(elements)
    .parents.filter((level) => !headers.includes(level.toLowerCase()))
    .map((level): Column => {
      const values = Array.from(table.columns[place].values, (name) => {
        const element = byName.get(name);
        return (element && attributeOf(element, level)) ?? null;
      });
      return { header: level, format: 'text', values };
    });
  return { ...table, columns: table.columns.toSpliced(place + 1, 0, ...parents) };
}
