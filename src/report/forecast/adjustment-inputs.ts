// The cells of a method's sheet in which the reader types a Level Offset and a Manual Growth.
import { HeadroomError } from '../../common/errors.ts';
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import { GROWTH_PERIODS, type Growth, type LevelOffset } from '../../forecast/adjustments.ts';
import { cellAddress, type Cell } from '../../import/cells.ts';
import { formatTime, timeAt } from '../../series/time.ts';
import { tableTitled, type RowValues } from '../read-back.ts';
import type { Column } from '../column.ts';
import type { Table } from '../report.ts';
import { tableOf, type ColumnSpec } from '../table.ts';

// A run finds the cells by these titles and headers, in workbooks of every release.
const INPUTS_TITLE = 'Adjustments: type in the orange cells';
const KEPT_TITLE = 'Adjustments as of the run';
const INPUT_KINDS = ['Level Offset', 'Manual Growth'] as const;
const HEADERS = { per: 'Growth per', from: 'Offset from', to: 'Offset to' };

const HINTS = {
  'Level Offset': 'A percentage of the forecast, such as 20% or -50%.',
  'Manual Growth': 'A percentage on top of the growth in the history, such as 30%.',
};

type Dates = Pick<LevelOffset, 'from' | 'to'>;

/** The percentages with these dates as one offset, and the others. An amount is not in it, nor anything before one. */
export function splitOffsets(
  offsets: readonly LevelOffset[],
  { from, to }: Dates,
): { offset: LevelOffset; others: LevelOffset[] } {
  const alike = offsets
    .slice(offsets.findLastIndex(({ relative }) => !relative) + 1)
    .filter((each) => each.from === from && each.to === to);
  const amount = alike.reduce((sum, each) => sum + each.amount + sum * each.amount, 0);
  return {
    offset: { amount, relative: true, from, to },
    others: offsets.filter((each) => !alike.includes(each)),
  };
}

/** A series' adjustments as its two cells hold them. */
export function liveInputsOf({
  adjustments,
  result,
}: AdjustedForecast): ReturnType<typeof splitOffsets> & { growth: Growth } {
  const { offsets = [], growth = { rate: 0, per: 'year' } } = adjustments;
  const last = offsets.at(-1);
  // A new offset is dated, so that it ends once a later export holds its step.
  const from = result.heldBack.length > 0 ? undefined : timeAt(result.grid, result.history.length);
  return { ...splitOffsets(offsets, last?.relative ? last : { from }), growth };
}

export interface InputTables {
  typed: Table;
  /** The same numbers, out of the reader's way. A run tells by them which cells have been typed in. */
  kept: Table;
  offset: Column;
  growth: Column;
}

function describeDates({ from, to }: LevelOffset): string {
  const dates = [
    from !== undefined && `from ${formatTime(from)}`,
    to !== undefined && `to ${formatTime(to)}`,
  ];
  return dates.filter(Boolean).join(' ') || 'always';
}

export function inputTables(forecasts: readonly AdjustedForecast[]): InputTables {
  const rows = forecasts.map((adjusted) => ({ ...adjusted, ...liveInputsOf(adjusted) }));
  const shared: ColumnSpec<(typeof rows)[number]>[] = [
    ['Element', 'text', ({ result }) => result.element],
    ['KPI', 'text', ({ result }) => result.kpi],
    [INPUT_KINDS[0], 'share', ({ offset }) => offset.amount],
    [INPUT_KINDS[1], 'share', ({ growth }) => growth.rate],
    [HEADERS.per, 'text', ({ growth }) => growth.per],
  ];
  const typed = tableOf(INPUTS_TITLE, rows, [
    ...shared,
    ['Offset holds', 'text', ({ offset }) => describeDates(offset)],
  ]);
  const [offset, growth] = INPUT_KINDS.map((kind) => {
    const column = typed.columns.find(({ header }) => header === kind)!;
    column.input = { kind: 'number', min: -1, hint: HINTS[kind] };
    return column;
  });
  const kept = tableOf(KEPT_TITLE, rows, [
    ...shared,
    [HEADERS.from, 'datetime', ({ offset }) => offset.from],
    [HEADERS.to, 'datetime', ({ offset }) => offset.to],
  ]);
  return { typed, kept, offset, growth };
}

/** One of the orange cells. 0.2 is 20%. */
export interface InputCell extends Dates {
  element: string;
  kpi: string;
  kind: (typeof INPUT_KINDS)[number];
  per: Growth['per'];
  typed: number;
  /** As the run wrote it. */
  written: number;
}

/** Reads the orange cells back from the top of a method's sheet. Throws, naming it, if one cannot be used. */
export function readInputCells(sheet: string, cells: readonly Cell[][]): InputCell[] {
  const [table, kept] = [INPUTS_TITLE, KEPT_TITLE].map((title) => tableTitled(cells, title));
  if (!table || !kept) return [];
  const timeIn = (row: RowValues, header: string): number | undefined =>
    typeof row[header] === 'number' ? row[header] : undefined;
  return table.rows.flatMap((row, i) => {
    const before = kept.rows.find(({ Element, KPI }) => Element === row.Element && KPI === row.KPI);
    if (!before) return [];
    const per = GROWTH_PERIODS.find((each) => each === before[HEADERS.per]) ?? 'year';
    return INPUT_KINDS.filter((kind) => kind in row).map((kind) => {
      const typed = row[kind] ?? 0;
      if (typeof typed !== 'number' || typed < -1 || (typed === -1 && kind === 'Manual Growth')) {
        const address = cellAddress(table.headerRow + 1 + i, table.column + table.headers.indexOf(kind));
        throw new HeadroomError(
          'input',
          `${sheet}!${address} (${kind}) must be a percentage above -100%. Correct it, or empty the cell.`,
        );
      }
      const dates = { from: timeIn(before, HEADERS.from), to: timeIn(before, HEADERS.to) };
      return {
        element: String(row.Element),
        kpi: String(row.KPI),
        kind,
        per,
        typed,
        written: Number(before[kind]),
        ...dates,
      };
    });
  });
}
