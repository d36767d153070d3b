/** NaN and null are empty cells. A string is always text, whatever it starts with. */
export type Value = string | number | null;

/**
 * `percent` holds 45 for 45%, and `share` holds 0.45, as a cell does in which someone has typed 45%. `date` and
 * `datetime` hold a `Time`. `number` takes its decimals from the size of the column's values; `general` is for a
 * column of unlike numbers and text.
 */
export type ColumnFormat =
  'text' | 'general' | 'integer' | 'number' | 'percent' | 'share' | 'date' | 'datetime';

/** A status colour, or a step of a heat map. A status also needs words: colour alone is not enough. */
export type Tone = 'good' | 'warning' | 'bad' | 'muted' | 'heat1' | 'heat2' | 'heat3' | 'heat4';

/**
 * What Excel lets someone type in a cell. `hint` shows when the cell is selected. Bounds are whole
 * numbers. Text with no `length` may be anything.
 */
export type Validation = { hint?: string } & (
  | { kind: 'list'; choices: readonly string[] }
  | { kind: 'number'; min?: number }
  | { kind: 'date' }
  | { kind: 'text'; length?: number }
);

export interface Column {
  header: string;
  format: ColumnFormat;
  /** A Float64Array keeps a long numeric column cheap. */
  values: ArrayLike<Value>;
  /** Tones that follow from the values, as those of a status do, become conditional formats. */
  tones?: ArrayLike<Tone | undefined>;
  /** Where a row has one, `values` holds its result, for hosts that do not calculate. */
  formulas?: ArrayLike<Formula | undefined>;
  /** The sheet that each row leads to: a `Sheet.name`, or the name of one of the planner's. */
  links?: ArrayLike<string | undefined>;
  /** Makes these cells for the reader to fill in. */
  input?: Validation;
}

/** A cell of one of the sheet's tables, wherever the layout puts it. */
export interface CellOf {
  column: Column;
  row: number;
}

export type Term = number | CellOf | Formula;

/** In Excel's English syntax, without the leading `=`: `texts` with a term between each two. */
export interface Formula {
  texts: readonly string[];
  terms: readonly Term[];
}
