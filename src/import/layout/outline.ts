// A pivot table's compact form: one column holds a heading on a row of its own, then what belongs under it.
import type { Cell } from '../cells.ts';
import { parseAnyDate } from '../values/dates.ts';
import { isNumber } from '../values/numbers.ts';
import { cellText, filledCount, isBlank } from '../values/text.ts';
import { indices, type Column, type Header, type Outline, type Row } from './layout.ts';
import { isTotal, measureShare, objectLevel, pivotMeasure, subtotalOf } from './vocabulary.ts';

const MOST_LEVELS = 4;

/** Gives each row the headings that it stands under, in columns past the table's end. */
export class Unfolder {
  private readonly outline: Outline;
  private headings: string[] = [];
  /** Those since the last row of values. They replace the innermost. */
  private fresh: string[] = [];

  constructor(outline: Outline) {
    this.outline = outline;
  }

  unfold(given: Cell[]): Cell[] | 'heading' | 'total' {
    const { column, end, depth } = this.outline;
    const text = cellText(given[column]);
    if (this.isTotal(text)) return 'total';
    if (this.isHeading(given, text)) {
      this.fresh.push(text);
      return 'heading';
    }
    const kept = this.headings.slice(0, Math.max(0, depth - this.fresh.length));
    this.headings = [...kept, ...this.fresh.slice(-depth)];
    this.fresh = [];
    return [...indices(end).map((i) => given[i] ?? null), ...this.headings];
  }

  private isHeading(cells: Cell[], text: string): boolean {
    const { column, items, hasTimes } = this.outline;
    if (text === '' || items.has(text) || parseAnyDate(cells[column])) return false;
    // Above times, a heading may carry subtotals. A mistyped date starts with a digit.
    if (filledCount(cells) > 1) return hasTimes && cells.some(isNumber) && !/^\d/.test(text);
    return (
      this.outline.depth > 1 || !pivotMeasure(this.headings[0] ?? '') || pivotMeasure(text) !== undefined
    );
  }

  /** "North Total", or "North Sum of Volume". */
  private isTotal(text: string): boolean {
    const sumsUp = (heading: string): boolean =>
      subtotalOf(text) === heading ||
      (text.startsWith(`${heading} `) && pivotMeasure(text.slice(heading.length + 1)) !== undefined);
    return isTotal(text) || this.headings.some(sumsUp);
  }
}

function unfoldedRows(rows: readonly Row[], outline: Outline): Row[] {
  const unfolder = new Unfolder(outline);
  return rows.flatMap(({ index, cells: given }) => {
    const cells = unfolder.unfold(given);
    return typeof cells === 'string' ? [] : { index, cells };
  });
}

function findOutline({ names, pivot }: Header, rows: readonly Row[]): Outline | undefined {
  const column = rows[0]?.cells.findIndex((cell) => !isBlank(cell)) ?? -1;
  if (column < 0 || pivot.some(({ index }) => index === column)) return undefined;
  const isDated = ({ cells }: Row): boolean => parseAnyDate(cells[column]) !== undefined;
  const hasTimes = rows.slice(0, MOST_LEVELS + 1).some(isDated);
  const isItem = hasTimes ? isDated : ({ cells }: Row): boolean => filledCount(cells) > 1;
  const depth = rows.findIndex(isItem);
  if (depth < 1 || depth > MOST_LEVELS) return undefined;
  // An item with no values looks like a heading, but has some elsewhere, or comes again under the next heading.
  const items = new Set<string>();
  const seen = new Set<string>();
  for (const row of rows) {
    const text = cellText(row.cells[column]);
    if (isItem(row) || (depth === 1 && !hasTimes && seen.has(text))) items.add(text);
    seen.add(text);
  }
  return { column, depth, items, hasTimes, end: names.length };
}

/** The level that reads most like KPIs is headed so, and the innermost of the others takes the column's header. */
function levelNames({ names, pivot }: Header, { column, hasTimes }: Outline, levels: string[][]): string[] {
  const mayNameKpis = pivot.length > 0 && pivot[0].kpi === undefined;
  const shares = levels.map((texts) => (mayNameKpis ? measureShare(texts) : 0));
  const kpiLevel = Math.max(...shares) > 0 ? shares.lastIndexOf(Math.max(...shares)) : -1;
  const innermost = levels.findLastIndex((_, level) => level !== kpiLevel);
  const keepsHeader = hasTimes || objectLevel(names[column]) > 0;
  return levels.map((_, level) => {
    if (level === kpiLevel) return 'KPI';
    return level === innermost && keepsHeader ? names[column] : `Level ${level + 1}`;
  });
}

/** The header and rows with a column for each level of headings; as they are if the table has none. */
export function withOutline(header: Header, given: readonly Row[]): [Header, readonly Row[], Outline?] {
  const outline = findOutline(header, given);
  if (!outline) return [header, given];
  const { column, end, depth } = outline;
  const rows = unfoldedRows(given, outline);
  const levels = [...indices(depth).map((level) => end + level), column].map((index) =>
    rows.map(({ cells }) => cellText(cells[index])),
  );
  // Notes between the rows are no headings: without headings, the items could not be told apart.
  const paths = new Set(rows.map((_, i) => levels.map((texts) => texts[i]).join('\n')));
  const isNeeded =
    paths.size > new Set(levels[depth]).size || levels.some(([text]) => pivotMeasure(text ?? ''));
  if (!isNeeded) return [header, given];
  const own = levelNames(header, outline, levels);
  return [
    { ...header, names: [...header.names.with(column, own[depth]), ...own.slice(0, depth)] },
    rows,
    outline,
  ];
}

/** So that a name reads from the outermost heading inwards. */
export function headingsFirst(columns: Column[], { end = Infinity }: Partial<Outline> = {}): Column[] {
  return [...columns.filter(({ index }) => index >= end), ...columns.filter(({ index }) => index < end)];
}
