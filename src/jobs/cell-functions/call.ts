import type { DateSystem } from '../../series/excel-serial.ts';

/** Without the HEADROOM namespace. Formulas in stored workbooks use these names. */
export type FunctionName = 'FORECAST' | 'CLEAN' | 'ACCURACY' | 'EXHAUSTION';

/** A value as Excel passes it. An empty cell, an omitted argument and an error are null. */
export type Argument = string | number | boolean | null;

export interface CellCall {
  name: FunctionName;
  dates: Argument[][];
  values: Argument[][];
  /** The arguments after those two. */
  rest: Argument[];
  dateSystem: DateSystem;
}

/** Rows of one length, with the headers first. */
export type Spill = (string | number)[][];
