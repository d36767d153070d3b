import { counted, listed } from '../common/text.ts';
import { describeJoins } from '../network/describe-joins.ts';
import { describeLevels } from '../network/describe-levels.ts';
import type { Dataset } from '../series/dataset.ts';
import { valuesInTurn } from '../series/packed-series.ts';
import { describeStep, formatTime, hasClockTime, timeAt, type Time } from '../series/time.ts';
import type { JoinSummary } from './join-attributes.ts';
import type { ColumnRole, DateOrder } from './options.ts';

export interface ReadNote {
  /** A `warning` tells of data that was left out or may be wrong; `info`, of tidying and assumptions. */
  level: 'info' | 'warning';
  /** Whole sentences, with the file or sheet and the rows or cells. */
  text: string;
}

export interface ColumnSummary {
  header: string;
  role: ColumnRole;
  example: string;
}

export interface TableSummary {
  /** The sheet or file. */
  name: string;
  /** One-based; absent if the table has no header. */
  headerRow?: number;
  /** Without the columns whose headers are times. */
  columns: ColumnSummary[];
  timesInHeader: boolean;
  /** Present if the dates needed one. */
  dateOrder?: DateOrder;
  /** Present if the dates had no year. */
  assumedYear?: number;
}

/** Consecutive periods without any value. */
export interface Gap {
  from: Time;
  to: Time;
}

/** What was understood, and what was skipped. */
export interface ReadSummary {
  tables: TableSummary[];
  attributeTables: JoinSummary[];
  valueCount: number;
  /** Places in the series that have no value. */
  missingCount: number;
  gaps: Gap[];
  /** Warnings first. */
  notes: ReadNote[];
}

/** Measurements that declare another period than the rest, on a grid of their own. */
export interface OtherStep {
  dataset: Dataset;
  /** The one among the summary's notes that tells of them. */
  warning: string;
  /** No other table has its KPIs, so it is forecast and judged beside them. */
  sharesRun?: boolean;
}

export interface ReadResult {
  dataset: Dataset;
  summary: ReadSummary;
  otherSteps?: OtherStep[];
}

/** The tables of one run, the main one first. */
export function datasetsOf({ dataset, otherSteps = [] }: ReadResult): Dataset[] {
  return [dataset, ...otherSteps.filter(({ sharesRun }) => sharesRun).map((other) => other.dataset)];
}

export function countValues(dataset: Dataset): Pick<ReadSummary, 'valueCount' | 'missingCount' | 'gaps'> {
  const filled = new Uint8Array(dataset.length);
  let valueCount = 0;
  for (const values of valuesInTurn(dataset.series)) {
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      filled[i] = 1;
      valueCount++;
    }
  }
  const gaps: Gap[] = [];
  for (let from = filled.indexOf(0); from >= 0;) {
    const next = filled.indexOf(1, from);
    const end = next < 0 ? filled.length : next;
    gaps.push({ from: timeAt(dataset.grid, from), to: timeAt(dataset.grid, end - 1) });
    from = filled.indexOf(0, end);
  }
  return { valueCount, missingCount: dataset.series.length * dataset.length - valueCount, gaps };
}

function headersWithRole(summary: ReadSummary, role: ColumnRole): string[] {
  const columns = summary.tables.flatMap((table) => table.columns);
  return [...new Set(columns.filter((column) => column.role === role).map((column) => column.header))];
}

/** What was understood, as label and text, for the pane and the command line alike. */
export function describeReading({ dataset, summary }: ReadResult): [label: string, text: string][] {
  const { grid, length, elements, kpis } = dataset;
  const show = (time: Time): string => formatTime(time, hasClockTime(grid));
  const span = ({ from, to }: Gap): string => (from === to ? show(from) : `${show(from)} to ${show(to)}`);
  const times = headersWithRole(summary, 'time');
  if (summary.tables.some((table) => table.timesInHeader)) times.push('the header row');
  const names = elements.map((element) => element.name);
  const gaps = summary.gaps.length > 0 ? `; nothing for ${listed(summary.gaps.map(span), 3)}` : '';
  return [
    ['Time from', listed(times)],
    ['Step', describeStep(grid.step)],
    ['Span', `${span({ from: grid.start, to: timeAt(grid, length - 1) })} (${counted(length, 'period')})`],
    ['Elements', `${counted(names.length, 'element')}: ${listed(names, 3)}`],
    ...describeTables(summary),
    ...describeLevels(dataset),
    ['KPIs', `${counted(kpis.length, 'KPI')}: ${listed(kpis)}`],
    ['Values', counted(summary.valueCount, 'value')],
    ['Gaps', summary.missingCount > 0 ? counted(summary.missingCount, 'missing value') + gaps : 'none'],
  ];
}

/** Labels and texts that say how each table of attributes was joined. */
export function describeTables({ attributeTables }: ReadResult['summary']): [string, string][] {
  return attributeTables.flatMap(({ shortName, joins }): [string, string][] =>
    joins.length > 0 ? [[`Joined ${shortName}`, describeJoins(joins)]] : [],
  );
}
