import { messageOf } from '../common/errors.ts';
import { datedOffset, parseGrowth, parseLevelOffset, parseSlopeFrom } from '../forecast/adjustment-text.ts';
import type { Adjustments } from '../forecast/adjustments.ts';
import type { AdjustmentRule, Assumptions } from '../forecast/assumptions.ts';
import type { Time } from '../series/time.ts';
import type { Field, InputRow, InputTable } from './input-table.ts';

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
  hint: 'An element or a parent; empty for all',
};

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
      required: true,
      hint: 'Offset: -50% or 120. Growth: 30%/year. Slope: 28',
    },
    TARGET,
    { key: 'kpi', header: 'KPI', kind: 'text', hint: 'Empty for all' },
    { key: 'scenario', header: 'Scenario', kind: 'text', hint: 'Empty for base' },
    { key: 'from', header: 'From', kind: 'time', hint: 'Level Offset only; empty for the first prediction' },
    { key: 'to', header: 'To', kind: 'time', hint: 'Level Offset only; empty for no end' },
    { key: 'comment', header: 'Comment', kind: 'text' },
  ],
  check(row) {
    if (row.kind !== 'Level Offset' && (row.from ?? row.to) !== undefined)
      return 'Only a Level Offset has dates. Clear From and To.';
    try {
      adjustmentsOf(row);
    } catch (error) {
      return messageOf(error);
    }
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
    { key: 'kpi', header: 'KPI', kind: 'text', required: true },
    { key: 'time', header: 'Time', kind: 'time', required: true },
    { key: 'decision', header: 'Decision', kind: 'choice', choices: ['Accept', 'Dismiss'], required: true },
  ],
};

export function adjustmentRuleOf(row: AdjustmentRow): AdjustmentRule {
  return { scenario: row.scenario, target: row.target, kpi: row.kpi, adjustments: adjustmentsOf(row) };
}

export function readAssumptions(
  rowsOf: <Row extends InputRow<Row>>(table: InputTable<Row>) => Row[],
): Assumptions {
  return {
    adjustments: rowsOf(ADJUSTMENTS_TABLE).map(adjustmentRuleOf),
    events: rowsOf(EVENTS_TABLE),
    shiftDecisions: rowsOf(SHIFTS_TABLE).map(({ decision, ...shift }) => ({
      ...shift,
      accepted: decision === 'Accept',
    })),
  };
}
