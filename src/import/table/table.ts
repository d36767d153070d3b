import type { Delimiter } from '../delimited.ts';
import type { Column, Layout } from '../layout/layout.ts';
import { namesValue } from '../layout/vocabulary.ts';
import type { CodedCells } from './coded-cells.ts';
import type { RunStore } from './run-store.ts';
import type { ValueColumn } from './value-column.ts';

export interface Origin {
  /** The sheet or file, for messages. */
  name: string;
  /** The sheet's or file's own name, without folder or extension. */
  shortName: string;
  /** The position, among the sources given, of the one that holds it. */
  source: number;
  delimiter?: Delimiter;
}

/**
 * A table as read, before its times and elements are made out. A record is a row, or one cell of a pivot. What a
 * pivot's header tells of a record stands in a column numbered `IN_HEADER`.
 */
export interface Table extends Origin {
  layout: Layout;
  /** The row of each record. */
  rows: RunStore;
  timeColumns: Column[];
  times: CodedCells;
  /** By code of `times`: whether a record with that time has a number. */
  timeHasValue: boolean[];
  labelColumns: Column[];
  labels: CodedCells;
  /** Empty unless each record names its KPI. */
  kpiColumns: Column[];
  kpis: CodedCells;
  values: ValueColumn[];
  /** Rows were skipped for having more fields than the header. */
  hasLongRows?: boolean;
}

export const IN_HEADER = -1;
/** The name of a KPI that its table does not name. */
export const UNNAMED_KPI = 'Value';

export function lacksKpiName({ values, kpiColumns }: Table): boolean {
  return kpiColumns.length === 0 && values.length === 1 && namesValue(values[0].header);
}
