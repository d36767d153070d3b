import { messageOf } from '../../common/errors.ts';
import { toPercent } from '../../common/percent.ts';
import type { Cell } from '../../import/cells.ts';
import {
  parseNumber,
  parsePercent,
  settleNumbers,
  type NumberHabit,
} from '../../import/values/typed-number.ts';
import { parseLimitValue } from '../../kpi/limit-text.ts';
import { formatTime, parseIsoTime } from '../../series/time.ts';
import type { Field, FieldKind, InputRow, InputTable } from './input-table.ts';

type FieldValue = string | number | undefined;

/** `field` is absent where the fault is in the row as a whole. */
export type ParsedRow<Row> = { row: Row; warnings: string[] } | { problem: string; field?: Field };

export function cellText(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell !== 'object') return String(cell).trim();
  if (cell.kind === 'time') return formatTime(cell.time);
  if (cell.kind === 'percent') return `${toPercent(cell.fraction)}%`;
  return cell.kind === 'error' ? cell.code : formatTime(cell.days * 86_400_000, true).slice(11);
}

function parsePercentField(text: string): number | undefined {
  const plain = parseNumber(text);
  // A bare 0.7 could be 70% or 0.7%.
  return parsePercent(text) ?? (plain !== undefined && (plain === 0 || plain > 1) ? plain : undefined);
}

const READERS: Record<
  FieldKind,
  { parse(text: string, field: Field): FieldValue; expected(field: Field): string }
> = {
  text: { parse: (text) => text, expected: () => 'text' },
  number: {
    parse: (text) => parsePercent(text) ?? parseNumber(text),
    expected: () => 'a number, such as 1250.5',
  },
  limit: {
    parse: parseLimitValue,
    expected: () => 'a number, such as 1250.5, or a column, such as [Backhaul]',
  },
  percent: { parse: parsePercentField, expected: () => 'a percentage, such as 70%' },
  time: { parse: parseIsoTime, expected: () => 'a date, such as 2025-03-31' },
  choice: {
    parse: (text, { choices }) => choices?.find((choice) => choice.toLowerCase() === text.toLowerCase()),
    expected: ({ choices = [] }) => `one of: ${choices.join(', ')}`,
  },
};

/** Reads one row from its cells, which are in the order of the table's fields. */
export function parseRow<Row extends InputRow<Row>>(
  table: InputTable<Row>,
  cells: readonly (Cell | undefined)[],
  habit: NumberHabit = {},
): ParsedRow<Row> {
  const values: Record<string, FieldValue> = {};
  const warnings: string[] = [];
  for (const [i, field] of table.fields.entries()) {
    const cell = cells[i];
    let text = cellText(cell);
    if (text === '') {
      if (field.required) return { field, problem: `${field.header} is empty. Fill it in.` };
      continue;
    }
    // A cell that holds a number, and not text, leaves no doubt.
    if (typeof cell === 'string' && (field.kind === 'number' || field.kind === 'limit' || field.hasNumbers)) {
      try {
        const settled = settleNumbers(text, habit);
        text = settled.text;
        warnings.push(...settled.warnings);
      } catch (error) {
        return { field, problem: messageOf(error) };
      }
    }
    const isError = typeof cell === 'object' && cell?.kind === 'error';
    const { parse, expected } = READERS[field.kind];
    values[field.key] = isError ? undefined : parse(text, field);
    if (values[field.key] === undefined)
      return { field, problem: `${field.header} is "${text}". It must be ${expected(field)}.` };
  }
  const row = values as Row;
  const problem = table.check?.(row);
  return problem ? { problem } : { row, warnings };
}

/** A row's cells, in the order of the table's fields. */
export function rowCells<Row extends InputRow<Row>>(table: InputTable<Row>, row: Row): Cell[] {
  return table.fields.map(({ key, kind }): Cell => {
    const value = row[key] as FieldValue;
    if (value === undefined || value === '') return null;
    if (typeof value === 'string') return value;
    return kind === 'time'
      ? { kind, time: value }
      : kind === 'percent'
        ? { kind, fraction: value / 100 }
        : value;
  });
}
