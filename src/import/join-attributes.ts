// Joins the tables of attributes to the elements that were read, and tells the planner how.
import { findName, nameAdvice } from '../common/names.ts';
import { counted, listed } from '../common/text.ts';
import { buildNetwork } from '../network/build.ts';
import { correctionOf, type AttributeTable, type Join, type KeyCorrection } from '../network/join.ts';
import type { Dataset } from '../series/dataset.ts';
import type { Gathered } from './gather.ts';
import type { Notes } from './notes.ts';
import type { ReadOptions } from './options.ts';

/** One table of attributes, as it was used. Plain data. */
export interface JoinSummary extends Pick<AttributeTable, 'name' | 'shortName' | 'headers'> {
  rows: number;
  /** One for each kind of element that it has rows for; none if it was not used. */
  joins: Join[];
}

function noteJoins(
  summaries: readonly JoinSummary[],
  corrections: readonly KeyCorrection[],
  notes: Notes,
): void {
  for (const { name, joins } of summaries) {
    for (const { unmatched, disputed, overruled, columns } of joins) {
      if (unmatched.length > 0)
        notes.warn(
          `${name} has no row for ${counted(unmatched.length, 'element')}: ${listed(unmatched, 10)}.`,
        );
      if (disputed.length > 0)
        notes.warn(
          `${name} has several rows for one ${columns.join(' + ')}. Where they differ, these are left empty: ${listed(disputed)}.`,
        );
      if (overruled.length > 0)
        notes.warn(
          `${name} differs from the export, or from a table given later, in: ${listed(overruled)}. Its own values are not used there.`,
        );
    }
  }
  const names = summaries.map(({ shortName }) => shortName);
  for (const { table } of corrections.filter((each) => findName(names, each.table) === undefined))
    notes.warn(
      `There is no table of attributes "${table}", so its key is not used.${names.length > 0 ? ` ${nameAdvice(names, table)}` : ''}`,
    );
}

/** Replaces the datasets' elements. `misjudged` names the sheets with dates that describe no element, and so are series. */
export function joinAttributes(
  datasets: readonly Dataset[],
  { attributeTables: tables, doubtful, skipNotes }: Gathered,
  { joins: corrections = [] }: ReadOptions,
  notes: Notes,
): { attributeTables: JoinSummary[]; misjudged: Set<string> } {
  const read = new Map(
    datasets.toReversed().flatMap(({ elements }) => elements.map((one) => [one.name, one])),
  );
  const { elements, joins } = buildNetwork([...read.values()], tables, corrections);
  const built = new Map(elements.map((one) => [one.name, one]));
  for (const dataset of datasets) dataset.elements = dataset.elements.map(({ name }) => built.get(name)!);

  const misjudged = new Set<string>();
  const attributeTables = tables.flatMap((table): JoinSummary | JoinSummary[] => {
    const { name, shortName, headers, rows, isUnasked } = table;
    const correction = correctionOf(table, corrections);
    if (joins.get(table)!.length === 0) {
      if (correction?.columns.length)
        notes.warn(
          `Skipped: ${name}: by ${correction.columns.join(' + ')}, it has a row for none of the elements.`,
        );
      if (!correction && doubtful.has(table)) misjudged.add(name);
      if (!correction) skipNotes.get(table)?.();
      if (!correction && isUnasked) return [];
    }
    const own = joins.get(table)!;
    const useful = own.filter(({ added }) => added.length > 0);
    return { name, shortName, headers, rows: rows.length, joins: useful.length > 0 ? useful : own };
  });
  noteJoins(attributeTables, corrections, notes);
  return { attributeTables, misjudged };
}
