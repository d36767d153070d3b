/** `percent` holds 70 for 70%; `time` holds a `Time`; `limit` is a number, or `[COLUMN]`. */
export type FieldKind = 'text' | 'number' | 'limit' | 'percent' | 'time' | 'choice';

/** What the names in a field are held against, and chosen from. A KPI may also be any column. */
export type NameKind = 'element' | 'KPI' | 'column';

export interface Field<Key extends string = string> {
  key: Key;
  /** Stored workbooks are read by this header, so it never changes. */
  header: string;
  kind: FieldKind;
  required?: boolean;
  /** The only values of a `choice`. */
  choices?: readonly string[];
  /** Of a `text` that is a code, for Excel to check as it is typed. */
  length?: number;
  hint?: string;
  names?: NameKind;
  /** Of a `text` such as `volume=+1,500`. */
  hasNumbers?: boolean;
}

/** An empty cell is undefined. */
export type InputRow<Row> = { [Key in keyof Row]: string | number | undefined };

/** A table on the Settings sheet, which the planner edits there or in the pane. */
export interface InputTable<Row extends InputRow<Row>> {
  /** Stored workbooks are read by this title, so it never changes. */
  title: string;
  description: string;
  fields: readonly Field<keyof Row & string>[];
  /** What is wrong with a row whose cells are each of the right kind, if anything. */
  check?(row: Row): string | undefined;
}

/** Gives a table's rows, from wherever a host keeps them. */
export type RowReader = <Row extends InputRow<Row>>(table: InputTable<Row>) => Row[];
