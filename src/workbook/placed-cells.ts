import type { Cell } from '../import/cells.ts';
import { isTimeFormat } from '../report/format.ts';
import { BANNER_ROW, type Block, type PlacedColumn, type PlacedSheet } from '../report/placed.ts';
import type { Tone } from '../report/column.ts';
import { BLOCK_STYLES, TONE_STYLES, type CellStyle } from '../report/style.ts';
import type { ResultSheet } from './sheet-content.ts';

/** Counted from A1. */
export interface Extent {
  rows: number;
  columns: number;
}

export function heightOf(block: Block): number {
  return block.columns[0]?.values.length ?? 0;
}

/** Of the cells; charts may reach further. */
export function extentOf({ blocks }: PlacedSheet): Extent {
  return {
    rows: blocks.reduce((most, block) => Math.max(most, block.row + heightOf(block)), 0),
    columns: blocks.reduce((most, block) => Math.max(most, block.column + block.columns.length), 0),
  };
}

export function cellAt({ values, format }: PlacedColumn, index: number): Cell {
  const value = values[index];
  if (typeof value === 'string') return value || null;
  if (value === null || !Number.isFinite(value)) return null;
  if (format === 'share') return { kind: 'percent', fraction: value };
  return isTimeFormat(format) ? { kind: 'time', time: value } : value;
}

/** Without any tone that a conditional format gives. */
export function ownStyleAt(block: Block, column: PlacedColumn, index: number): CellStyle {
  if (column.input) return BLOCK_STYLES.input;
  if (column.links?.[index] !== undefined) return BLOCK_STYLES.link;
  return withTone(BLOCK_STYLES[block.style], column.toneRules ? undefined : column.tones?.[index]);
}

export function styleAt(block: Block, column: PlacedColumn, index: number): CellStyle {
  return withTone(ownStyleAt(block, column, index), column.tones?.[index]);
}

function withTone(style: CellStyle, tone: Tone | undefined): CellStyle {
  return tone ? { ...style, ...TONE_STYLES[tone] } : style;
}

/** What the banner's cell shows: a warning, or else the stamp. */
export function bannerOf({ placed, banner }: ResultSheet): { text: string; style: CellStyle } {
  return banner
    ? { text: banner, style: BLOCK_STYLES.banner }
    : { text: placed.stamp ?? '', style: BLOCK_STYLES.subtitle };
}

export function rowsOfResult(sheet: ResultSheet): Cell[][] {
  const { placed } = sheet;
  const banner = bannerOf(sheet).text;
  const height = Math.max(extentOf(placed).rows, banner ? BANNER_ROW + 1 : 0);
  const rows = Array.from({ length: height }, (): Cell[] => []);
  const put = (row: Cell[], column: number, cell: Cell): void => {
    if (cell === null) return;
    while (row.length < column) row.push(null);
    row[column] = cell;
  };
  for (const block of placed.blocks) {
    block.columns.forEach((column, c) => {
      for (let i = 0; i < column.values.length; i++)
        put(rows[block.row + i], block.column + c, cellAt(column, i));
    });
  }
  if (banner) put(rows[BANNER_ROW], 0, banner);
  return rows;
}
