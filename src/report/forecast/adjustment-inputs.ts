// The cells of a method's sheet in which the reader types a Level Offset and a Manual Growth.
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import type { Adjustments, Growth, LevelOffset } from '../../forecast/adjustments.ts';
import { formatTime } from '../../series/time.ts';
import type { Column, Table } from '../report.ts';
import { tableOf, type ColumnSpec } from '../table.ts';

// A run finds the cells by these titles and headers, in workbooks of every release.
export const INPUTS_TITLE = 'Adjustments: type in the orange cells';
export const KEPT_TITLE = 'Adjustments as Headroom has them';
export const INPUT_KINDS = ['Level Offset', 'Manual Growth'] as const;
export const PERIOD_HEADER = 'Growth per';

const HINTS = {
  'Level Offset': 'A percentage of the forecast, such as 20% or -50%.',
  'Manual Growth': 'A percentage on top of the growth in the history, such as 30%.',
};

/** A series' adjustments as its two cells hold them. */
export interface LiveInputs {
  /** The last offsets together, as far back as they are percentages with the same dates. */
  offset: LevelOffset;
  /** The offsets before those. */
  others: LevelOffset[];
  growth: Growth;
}

export function liveInputsOf({ offsets = [], growth = { rate: 0, per: 'year' } }: Adjustments): LiveInputs {
  const last = offsets.at(-1);
  const { from, to } = last?.relative ? last : ({} as Partial<LevelOffset>);
  const first = offsets.findLastIndex((each) => !each.relative || each.from !== from || each.to !== to) + 1;
  const amount = offsets.slice(first).reduce((sum, each) => sum + each.amount + sum * each.amount, 0);
  return { offset: { amount, relative: true, from, to }, others: offsets.slice(0, first), growth };
}

export interface InputTables {
  typed: Table;
  /** The same numbers, out of the reader's way. A run tells by them which cells have been typed in. */
  kept: Table;
  offset: Column;
  growth: Column;
  capacity: Column;
}

function describeDates({ from, to }: LevelOffset): string | undefined {
  const dates = [
    from !== undefined && `from ${formatTime(from)}`,
    to !== undefined && `to ${formatTime(to)}`,
  ];
  return dates.filter(Boolean).join(' ') || undefined;
}

export function inputTables(forecasts: readonly AdjustedForecast[]): InputTables {
  const rows = forecasts.map(({ result, adjustments, capacity }) => ({
    result,
    capacity,
    ...liveInputsOf(adjustments),
  }));
  type Row = (typeof rows)[number];
  const shared: ColumnSpec<Row>[] = [
    ['Element', 'text', ({ result }) => result.element],
    ['KPI', 'text', ({ result }) => result.kpi],
    [INPUT_KINDS[0], 'share', ({ offset }) => offset.amount],
    [INPUT_KINDS[1], 'share', ({ growth }) => growth.rate],
    [PERIOD_HEADER, 'text', ({ growth }) => growth.per],
  ];
  const dates: ColumnSpec<Row> = ['Offset holds', 'text', ({ offset }) => describeDates(offset) ?? 'always'];
  const typed = tableOf(INPUTS_TITLE, rows, [
    ...shared,
    ...(rows.some(({ offset }) => describeDates(offset)) ? [dates] : []),
  ]);
  const [offset, growth] = INPUT_KINDS.map((kind) =>
    Object.assign(
      typed.columns.find(({ header }) => header === kind)!,
      {
        input: { kind: 'number', min: -1, hint: HINTS[kind] },
      } satisfies Partial<Column>,
    ),
  );
  const kept = tableOf(KEPT_TITLE, rows, [
    ...shared,
    ['Capacity', 'general', ({ capacity, result }) => capacity?.limits[result.history.length]],
  ]);
  return { typed, kept, offset, growth, capacity: kept.columns.at(-1)! };
}
