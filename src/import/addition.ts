// What a new export would do to a history. Both are read together, as they will be once it is added, so any layout
// that the reader knows will do.

import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import { kindsOf } from '../network/join.ts';
import type { Dataset } from '../series/dataset.ts';
import { DAY, describeStep, indexAtOrAfter, timeAt, type Grid, type Time } from '../series/time.ts';
import type { ReadOptions } from './options.ts';
import { readSources, readWithTables } from './read.ts';
import type { NamedTable } from './resolve/elements.ts';
import { isCorrection } from './resolve/overlap.ts';
import type { Source } from './source.ts';
import type { Gap } from './summary.ts';

/** An element has vanished if it has a value in the history's last week, and none in the export's. */
const RECENT = 7 * DAY;
/** Values that went through another format may differ in their last digits. */
const SAME = 1e-12;
/** What is known of a row, as bits. */
const ROW = { exported: 1, known: 2, filled: 4, changed: 8 };

/** Plain data. A row is one element at one time, whatever the layout. */
export interface Addition {
  grid: Grid;
  /** The export's first and last time. */
  from: Time;
  to: Time;
  /** The history's last time. */
  historyTo: Time;
  rows: { new: number; repeated: number; changed: number };
  /** One of the values that are replaced. */
  example?: { element: string; kpi: string; time: Time; was: number; now: number };
  /** Between the history and the export. */
  gap?: Gap;
  elements: { appeared: string[]; vanished: string[] };
  kpis: { appeared: string[]; vanished: string[] };
  /** What the reader says of the export. */
  warnings: string[];
}

function refusal(names: readonly string[], cause: string): HeadroomError {
  return new HeadroomError('input', `${listed(names, 3)} cannot be added: ${cause} Nothing was changed.`);
}

/** By element, a byte for each time of the joint grid. */
function exportedRows(tables: readonly NamedTable[], { elements, length }: Dataset): Map<string, Uint8Array> {
  const rows = new Map(elements.map(({ name }) => [name, new Uint8Array(length)]));
  for (const { table, slots, elements: named } of tables) {
    const byLabel = named.map((element) =>
      typeof element === 'string' ? undefined : rows.get(element.name),
    );
    for (let record = 0; record < table.rows.length; record++) {
      const slot = slots[table.times.codes.at(record)];
      const own = byLabel[table.labels.codes.at(record)];
      if (own && slot >= 0) own[slot] = ROW.exported;
    }
  }
  return rows;
}

interface Comparison extends Pick<Addition, 'example'> {
  /** The KPIs that the export gives a new value. */
  extended: Set<string>;
  /** A series of the history that would not come through whole. */
  harmed?: string;
}

/** Marks each of `rows` with what the history and the joint reading hold there. */
function compare(history: Dataset, joint: Dataset, rows: Map<string, Uint8Array>): Comparison {
  const offset = indexAtOrAfter(joint.grid, history.grid.start);
  const unmatched = new Map(history.series.map((one) => [`${one.element}, ${one.kpi}`, one]));
  const found: Comparison = { extended: new Set() };
  for (const { element, kpi, values } of joint.series) {
    const name = `${element}, ${kpi}`;
    const before = unmatched.get(name)?.values ?? new Float64Array(0);
    unmatched.delete(name);
    const own = rows.get(element)!;
    const isCutOff = (value: number, i: number): boolean =>
      !Number.isNaN(value) && (i + offset < 0 || i + offset >= values.length);
    if (before.some(isCutOff)) found.harmed ??= name;
    for (let i = 0; i < values.length; i++) {
      const was = i >= offset && i - offset < before.length ? before[i - offset] : NaN;
      const now = values[i];
      if (!Number.isNaN(now)) own[i] |= ROW.filled;
      if (!Number.isNaN(was)) own[i] |= ROW.known;
      if (Object.is(was, now) || Math.abs(was - now) <= SAME * Math.abs(now)) continue;
      own[i] |= ROW.changed;
      if (!(own[i] & ROW.exported)) found.harmed ??= name;
      else if (!Number.isNaN(was)) found.example ??= { element, kpi, time: timeAt(joint.grid, i), was, now };
      else found.extended.add(kpi);
    }
  }
  return { ...found, harmed: found.harmed ?? [...unmatched.keys()][0] };
}

function isGiven(row: number): boolean {
  return (row & ROW.exported) > 0 && (row & ROW.filled) > 0;
}

function countRows(rows: Map<string, Uint8Array>): Addition['rows'] & { first: number; last: number } {
  const counts = { new: 0, repeated: 0, changed: 0, first: Infinity, last: -Infinity };
  for (const own of rows.values()) {
    own.forEach((row, i) => {
      if (!isGiven(row)) return;
      counts[!(row & ROW.known) ? 'new' : row & ROW.changed ? 'changed' : 'repeated']++;
      counts.first = Math.min(counts.first, i);
      counts.last = Math.max(counts.last, i);
    });
  }
  return counts;
}

/** Throws if the export does not belong to the history, or would change how the history itself is read. */
export async function previewAddition(
  historySources: readonly Source[],
  added: readonly Source[],
  options: ReadOptions,
): Promise<Addition> {
  const refuse = (cause: string): HeadroomError =>
    refusal(
      added.map(({ name }) => name),
      cause,
    );
  const { dataset: history, summary: before } = await readSources(historySources, options);
  const { read, tables } = await readWithTables([...historySources, ...added], options).catch((error) => {
    throw error instanceof HeadroomError && error.kind === 'input' ? refuse(error.message) : error;
  });
  const { grid } = read.dataset;
  const [was, now] = [history.grid.step, grid.step].map(describeStep);
  if (was !== now) throw refuse(`its step is ${now}, and the history's is ${was}. Export it by ${was}.`);

  const exported = tables.filter(({ table }) => table.source >= historySources.length);
  if (exported.length === 0 && read.otherSteps?.some(({ sharesRun }) => sharesRun))
    throw refuse(
      `it has other KPIs than the history, at another step than its ${was}. Put it on a sheet of its own, and choose that under "Sheets to read".`,
    );
  const rows = exportedRows(exported, read.dataset);
  const { example, extended, harmed } = compare(history, read.dataset, rows);
  const warnings = read.summary.notes
    .filter(({ level, text }) => level === 'warning' && !before.notes.some((note) => note.text === text))
    .filter((note) => !isCorrection(note))
    .map(({ text }) => text);
  const { first, last, ...counts } = countRows(rows);
  if (harmed) {
    throw refuse(
      `with it, the history of ${harmed} would be read differently. Give it the history's headers, units and names.`,
    );
  }
  if (first > last) throw refuse(['none of its rows could be read.', ...warnings.slice(0, 2)].join(' '));

  const end = indexAtOrAfter(grid, timeAt(history.grid, history.length));
  const weekBefore = (index: number): number =>
    Math.max(0, Math.min(index - 1, indexAtOrAfter(grid, timeAt(grid, index) - RECENT)));
  const [historysLastWeek, exportsLastWeek] = [weekBefore(end), Math.max(end, weekBefore(last + 1))];
  const known = history.elements.map(({ name }) => name);
  const isKnown = new Set(known);
  const given = new Set([...rows.keys()].filter((name) => rows.get(name)!.some(isGiven)));
  const hasVanished = (name: string): boolean => {
    const own = rows.get(name)!;
    return (
      own.subarray(historysLastWeek).some((row) => row & ROW.known) &&
      !own.subarray(exportsLastWeek).some(isGiven)
    );
  };
  const continues = last >= end;
  // Cells and links may come in separate exports, and neither has vanished from the other's.
  const kinds = kindsOf(read.dataset.elements).filter((kind) => kind.some(({ name }) => given.has(name)));
  const expected = new Set(kinds.flat().map(({ name }) => name));
  const expectedKpis = new Set(
    history.series.flatMap(({ element, kpi }) => (expected.has(element) ? kpi : [])),
  );
  const lacking = continues ? history.kpis.filter((kpi) => !extended.has(kpi)) : [];
  const elements = {
    appeared: [...given].filter((name) => !isKnown.has(name)),
    vanished: continues ? known.filter((name) => expected.has(name) && hasVanished(name)) : [],
  };
  const kpis = {
    appeared: read.dataset.kpis.filter((kpi) => !history.kpis.includes(kpi)),
    vanished: lacking.filter((kpi) => expectedKpis.has(kpi)),
  };
  // Other elements or KPIs for the same days widen the history. For later days, they would end every series in it.
  const isMostlyLater = last - end >= end - first;
  if (isMostlyLater && lacking.length === history.kpis.length) {
    throw refuse(
      `it has none of the history's KPIs (${listed(history.kpis, 3)}), but ${listed([...extended], 3)}. Rename its headers to match.`,
    );
  }
  if (isMostlyLater && elements.appeared.length === given.size) {
    throw refuse(
      `it has none of the history's elements (${listed(known, 3)}), but ${listed([...given], 3)}. Export it with the same name column.`,
    );
  }
  return {
    grid,
    from: timeAt(grid, first),
    to: timeAt(grid, last),
    historyTo: timeAt(grid, end - 1),
    rows: counts,
    example,
    gap: first > end ? { from: timeAt(grid, end), to: timeAt(grid, first - 1) } : undefined,
    elements,
    kpis,
    warnings,
  };
}
