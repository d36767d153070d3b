// The three forms that a setting takes. Every host is built from these declarations.
import type { Equipment } from '../kpi/pack.ts';
import type { Kind } from './kinds.ts';
import type { InputRow, InputTable } from './tables/input-table.ts';

/** How the command line takes a setting. The library takes the same under the setting's own name. */
export interface Flagged {
  /** Such as `--lead-time <days>`. Scripts depend on it. Absent if only the pane and the library have it. */
  flag?: string;
  help?: string;
}

/** One value: a flag, a field of the pane, an option of the library. */
export interface Choice<Value = unknown> extends Flagged {
  kind: Kind<Value>;
  /** In the pane, and in messages. */
  label: string;
  default?: NoInfer<Value>;
  /** What holds with no value and no default, such as "detected". */
  unset?: string;
}

/** Rows: a table of the Settings sheet, to which each use of its flag adds one. */
export interface Rows<Row extends InputRow<Row>> extends Flagged {
  /** A function where the table is named after the pack's equipment. */
  table: InputTable<Row> | EquipmentTable<Row>;
  /** Reads the flag's text. */
  rowOf?(text: string): NoInfer<Row>;
  /** A row takes the place of those of an earlier part that have its key. Without one, rows only add up. */
  keyOf?(row: Row): string;
  hasNumbers?: boolean;
}

/** A flag with no value of its own: it stands for rows or choices of other settings. */
export interface Shorthand extends Flagged {
  partOf(text: string): Record<string, unknown>;
  hasNumbers?: boolean;
}

type EquipmentTable<Row extends InputRow<Row>> = (equipment: Equipment) => InputTable<Row>;

export type AnyRow = Record<string, string | number | undefined>;

export type Setting = Choice | Rows<AnyRow> | Shorthand;

export function choice<Value>(
  declared: Choice<Value> & { default: NoInfer<Value> },
): Choice<Value> & { default: Value };
export function choice<Value>(declared: Choice<Value>): Choice<Value>;
export function choice<Value>(declared: Choice<Value>): Choice<Value> {
  return declared;
}

export function rows<Row extends InputRow<Row>>(declared: Rows<Row>): Rows<Row> {
  return declared;
}

export function shorthand(declared: Shorthand): Shorthand {
  return declared;
}
