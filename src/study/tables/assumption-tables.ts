import { messageOf } from '../../common/errors.ts';
import { listed } from '../../common/text.ts';
import {
  datedOffset,
  parseGrowth,
  parseLevelOffset,
  parseSlopeFrom,
  parseYearlyGrowth,
} from '../../forecast/adjustment-text.ts';
import type { Adjustments } from '../../forecast/adjustments.ts';
import type { AdjustmentRule, HistoryStart, HolidayCalendar } from '../../forecast/assumptions.ts';
import type { Time } from '../../series/time.ts';
import type { Field, InputTable } from './input-table.ts';

const ADJUSTMENT_KINDS = ['Level Offset', 'Manual Growth', 'Source of slope'] as const;

export type AdjustmentKind = (typeof ADJUSTMENT_KINDS)[number];

export interface AdjustmentRow {
  scenario?: string;
  target?: string;
  kpi?: string;
  kind: AdjustmentKind;
  value: string;
  from?: Time;
  to?: Time;
  comment?: string;
}

export interface EventRow {
  name: string;
  from: Time;
  to?: Time;
  target?: string;
}

export interface ShiftRow {
  target: string;
  kpi: string;
  time: Time;
  decision: 'Accept' | 'Dismiss';
}

const TARGET: Field<'target'> = {
  key: 'target',
  header: 'Element',
  kind: 'text',
  names: 'element',
  hint: 'An element, a parent or LEVEL=NAME; empty for all',
};

export interface GrowthTargetRow {
  growth: string;
  target?: string;
  kpi?: string;
  comment?: string;
}

function problemOf(parse: () => unknown): string | undefined {
  try {
    parse();
  } catch (error) {
    return messageOf(error);
  }
}

function adjustmentsOf({ kind, value, from, to, comment }: AdjustmentRow): Adjustments {
  if (kind === 'Manual Growth') return { growth: parseGrowth(value) };
  if (kind === 'Source of slope') return { slopeFrom: parseSlopeFrom(value) };
  const offset = parseLevelOffset(value);
  return { offsets: [{ ...datedOffset(offset, from ?? offset.from, to ?? offset.to), comment }] };
}

export const ADJUSTMENTS_TABLE: InputTable<AdjustmentRow> = {
  title: 'Adjustments',
  description: 'What you know and the history does not show. Base rows hold in every scenario.',
  fields: [
    { key: 'kind', header: 'Adjustment', kind: 'choice', choices: ADJUSTMENT_KINDS, required: true },
    {
      key: 'value',
      header: 'Value',
      kind: 'text',
      hasNumbers: true,
      required: true,
      hint: 'Offset: -50% or 120. Growth: 30%/year. Slope: 28',
    },
    TARGET,
    { key: 'kpi', header: 'KPI', kind: 'text', names: 'KPI', hint: 'Empty for all' },
    { key: 'scenario', header: 'Scenario', kind: 'text', hint: 'Empty for base' },
    { key: 'from', header: 'From', kind: 'time', hint: 'Level Offset only: the day on which the step comes' },
    { key: 'to', header: 'To', kind: 'time', hint: 'Level Offset only; empty for no end' },
    { key: 'comment', header: 'Comment', kind: 'text' },
  ],
  check(row) {
    if (row.kind !== 'Level Offset' && (row.from ?? row.to) !== undefined)
      return 'Only a Level Offset has dates. Clear From and To.';
    return problemOf(() => adjustmentsOf(row));
  },
};

export const EVENTS_TABLE: InputTable<EventRow> = {
  title: 'Events',
  description:
    'Holidays, outages and one-off events, past and future. Rows with one name are one recurring event.',
  fields: [
    { key: 'name', header: 'Event', kind: 'text', required: true },
    { key: 'from', header: 'From', kind: 'time', required: true },
    { key: 'to', header: 'To', kind: 'time', hint: 'Empty for one day' },
    TARGET,
  ],
  check: ({ from, to }) =>
    to !== undefined && to < from ? 'The event ends before it starts. Swap From and To.' : undefined,
};

export const SHIFTS_TABLE: InputTable<ShiftRow> = {
  title: 'Level shifts',
  description: 'Your word on the lasting steps that Headroom found.',
  fields: [
    { ...TARGET, required: true, hint: undefined },
    { key: 'kpi', header: 'KPI', kind: 'text', names: 'KPI', required: true },
    { key: 'time', header: 'Time', kind: 'time', required: true },
    { key: 'decision', header: 'Decision', kind: 'choice', choices: ['Accept', 'Dismiss'], required: true },
  ],
};

export const GROWTH_TARGETS_TABLE: InputTable<GrowthTargetRow> = {
  title: 'Growth targets',
  description:
    "The business plan's growth. The group's total grows at this rate in place of the fitted one, and its elements keep their differences.",
  fields: [
    { key: 'growth', header: 'Growth', kind: 'text', required: true, hint: 'Such as 40%/year' },
    { ...TARGET, header: 'Group', hint: 'A parent or LEVEL=NAME; empty for the network' },
    { key: 'kpi', header: 'KPI', kind: 'text', names: 'KPI', hint: 'Empty for all but KPIs of quality' },
    { key: 'comment', header: 'Comment', kind: 'text' },
  ],
  check: ({ growth }) => problemOf(() => parseYearlyGrowth(growth)),
};

export const HOLIDAYS_TABLE: InputTable<HolidayCalendar> = {
  title: 'Holidays',
  description: 'The country whose holidays, moving ones too, are learnt and repeated.',
  fields: [
    {
      key: 'country',
      header: 'Country',
      kind: 'text',
      length: 2,
      required: true,
      hint: 'Its code, such as GB',
    },
    TARGET,
  ],
};

export const HISTORY_STARTS_TABLE: InputTable<HistoryStart> = {
  title: 'History starts',
  description: 'What came before this date is forgotten, as after a swap or a re-homing.',
  fields: [
    { key: 'from', header: 'From', kind: 'time', required: true },
    TARGET,
    { key: 'kpi', header: 'KPI', kind: 'text', names: 'KPI', hint: 'Empty for all' },
  ],
};

/** An offset with no date starts with every forecast, so it counts twice once the data holds its step. */
export function undatedOffsetWarnings(rows: readonly AdjustmentRow[]): string[] {
  const undated = rows.filter((row) => adjustmentsOf(row).offsets?.some(({ from }) => from === undefined));
  if (undated.length === 0) return [];
  const names = undated.map(({ value, target }) => `${value} for ${target ?? 'all'}`);
  return [
    `A Level Offset with no date is applied again to every new export, even once the data holds the step. Give a From date to: ${listed(names, 3)}.`,
  ];
}

export function adjustmentRuleOf(row: AdjustmentRow): AdjustmentRule {
  return { scenario: row.scenario, target: row.target, kpi: row.kpi, adjustments: adjustmentsOf(row) };
}
