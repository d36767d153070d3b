import { readFileSync } from 'node:fs';
import { readSources } from '../../src/import/read.ts';
import { formatTime, timeAt } from '../../src/series/time.ts';

export const EXPORTS = new URL('fixtures/exports/', import.meta.url);

export function file(content, name = 'export.csv') {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return { kind: 'file' as const, name, size: bytes.length, open: () => [bytes] };
}

export const exportFile = (name) => file(readFileSync(new URL(name, EXPORTS)), name);

export const sheet = (rows, name = 'Data') => ({
  kind: 'sheet' as const,
  name,
  open: () => [{ firstRow: 0, rows }],
});

export const timeCell = (text) => ({ kind: 'time', time: Date.parse(`${text.replace(' ', 'T')}Z`) });

/** Text with one line for each item; the indentation of a template is dropped. */
export const lines = (...items) => `${items.flat().join('\n').replace(/^ +/gm, '').trim()}\n`;

export const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));

/** Reads text, or sources, and adds plain views of the result: `values` by "element|kpi", with null for missing. */
export async function read(input, options = {}) {
  const sources = [input].flat().map((one) => (typeof one === 'string' ? file(lines(one)) : one));
  const { dataset, summary } = await readSources(sources, options);
  const texts = (level) =>
    summary.notes
      .filter((note) => note.level === level)
      .map(({ text }) => text)
      .join('\n');
  return {
    dataset,
    summary,
    times: range(dataset.length, (i) => formatTime(timeAt(dataset.grid, i))),
    names: dataset.elements.map(({ name }) => name),
    values: Object.fromEntries(
      dataset.series.map(({ element, kpi, values }) => [
        `${element}|${kpi}`,
        [...values].map((value) => (Number.isNaN(value) ? null : value)),
      ]),
    ),
    warnings: texts('warning'),
    infos: texts('info'),
  };
}
