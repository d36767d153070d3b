import { columnLetters } from '../import/cells.ts';
import { numberFormatOf } from './format.ts';
import { formulaText } from './formula.ts';
import type { Block, ColumnRange, PlacedColumn, PlacedTable } from './placed.ts';
import type { Column } from './column.ts';
import type { Table } from './report.ts';
import { toneRulesOf } from './tone-rules.ts';

const LONGEST_HEADER = 250;
const FILTER_BUTTON_INDENT = 2;

/** A table, and the cell of its first header. */
export interface TablePlace {
  table: Table;
  row: number;
  column: number;
  /** For each column, whether its text wraps. */
  wraps?: boolean[];
}

export function rowCount(table: Table): number {
  return table.columns[0]?.values.length ?? 0;
}

export function textColumn(values: string[]): PlacedColumn {
  return { values, format: 'text', numberFormat: '@' };
}

/** Excel repairs a file whose Table has an empty or repeated header. */
function distinctHeaders({ columns }: Table): string[] {
  const taken = new Set<string>();
  return columns.map(({ header }) => {
    const base = header.replace(/\s+/g, ' ').trim().slice(0, LONGEST_HEADER) || 'Column';
    let free = base;
    for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${base} ${count}`;
    taken.add(free.toLowerCase());
    return free;
  });
}

export function excelTableOf(sheet: string, { table, row }: TablePlace): PlacedTable {
  const words = (sheet.endsWith(table.name!) ? sheet : `${sheet} ${table.name}`).match(/[A-Za-z0-9]+/g)!;
  return {
    name: words.join('_').replace(/^\d/, '_$&'),
    headerRow: row,
    headers: distinctHeaders(table),
    rowCount: Math.max(1, rowCount(table)),
  };
}

/** A cell in another row or table gets a fixed address, which a sort leaves alone. */
function formulasOf(
  { table, row: headerRow }: TablePlace,
  { formulas }: Column,
  rangeOf: (column: Column) => ColumnRange,
): (string | undefined)[] | undefined {
  if (!formulas) return undefined;
  return Array.from(formulas, (formula, index) => {
    if (!formula) return undefined;
    const text = formulaText(formula, (cell) => {
      const { row, column } = rangeOf(cell.column);
      const fix =
        row === headerRow + 1 && cell.row === index && table.columns.includes(cell.column) ? '' : '$';
      return `${fix}${columnLetters(column)}${fix}${row + cell.row + 1}`;
    });
    return `=${text}`;
  });
}

/** A table's header, and its body if it has rows. */
export function tableBlocks(place: TablePlace, rangeOf: (column: Column) => ColumnRange): Block[] {
  const { table, row, column, wraps } = place;
  const isMain = table.name !== undefined;
  const isRight = table.columns.map(({ format }) => format !== 'text');
  const alignment = isRight.map((alignRight, i) => ({
    alignRight,
    indent: !alignRight && isRight[i - 1] ? 1 : 0,
  }));
  const headers = (isMain ? distinctHeaders(table) : table.columns.map(({ header }) => header)).map(
    (header, i): PlacedColumn => ({
      ...textColumn([header]),
      ...alignment[i],
      ...(isMain && { wraps: true }),
      ...(isMain && isRight[i] && { indent: FILTER_BUTTON_INDENT }),
    }),
  );
  const columns = table.columns.map((source, i): PlacedColumn => ({
    values: source.values,
    format: source.format,
    numberFormat: numberFormatOf(source),
    tones: source.tones,
    toneRules: toneRulesOf(source),
    formulas: formulasOf(place, source, rangeOf),
    links: source.links,
    input: source.input,
    wraps: wraps?.[i],
    ...alignment[i],
  }));
  const header: Block = { row, column, style: 'header', columns: headers };
  return rowCount(table) === 0 ? [header] : [header, { row: row + 1, column, style: 'body', columns }];
}
