import { evenSample } from '../../common/even-sample.ts';
import { memoised } from '../../common/memoised.ts';
import { finiteValues } from '../../numeric/descriptive.ts';
import type { Series } from '../../series/dataset.ts';
import { valuesInTurn } from '../../series/packed-series.ts';
import { termsOf, type Term } from './terms.ts';
import { unitIn, type Unit } from './units.ts';

type ColumnSeries = Pick<Series, 'values' | 'unit' | 'meaning'>;

// Every fit makes a column of its one series, under the same few headers.
const termsOnce = memoised(termsOf);
const unitOnce = memoised(unitIn);

/** More series than this tell nothing new of what a column is. */
const MOST_SERIES_READ = 500;

/** What a column's header and values say. Its series are in the order of their elements' names, never of the rows. */
export class Column {
  readonly header: string;
  /** The words that describe it: the header, unless that is a counter's id. */
  readonly name: string;
  /** In a large network, a sample. */
  readonly series: readonly ColumnSeries[];
  /** As the planner, the cells or the header state it. */
  readonly unitName?: string;
  readonly unit?: Unit;
  private readonly terms: ReadonlySet<Term>;
  private readonly shares = new Map<number, number>();
  private extent?: { lowest: number; highest: number; count: number };

  constructor(header: string, series: readonly ColumnSeries[], unitName?: string, name = header) {
    this.header = header;
    this.name = name;
    this.series = evenSample(series, MOST_SERIES_READ);
    this.terms = termsOnce(name);
    const stated = unitName ?? series[0]?.meaning?.unit ?? series.find(({ unit }) => unit)?.unit;
    this.unit = unitOnce(stated ?? header);
    this.unitName = stated ?? this.unit?.name;
  }

  /** Whether the header has any of these terms. */
  says(...terms: Term[]): boolean {
    return terms.some((term) => this.terms.has(term));
  }

  isIn(...measures: Unit['measures'][]): boolean {
    return this.unit !== undefined && measures.includes(this.unit.measures);
  }

  get lowest(): number {
    return this.measured().lowest;
  }

  get highest(): number {
    return this.measured().highest;
  }

  get count(): number {
    return this.measured().count;
  }

  /** Whether each element has one value throughout, as a configured size has. */
  get isConstant(): boolean {
    return (
      this.count > this.series.length &&
      this.series.every(({ values }) => new Set(finiteValues(values)).size <= 1)
    );
  }

  /** The share of the values that are greater than `level`. */
  shareAbove(level: number): number {
    if (level >= this.highest) return 0;
    if (!this.shares.has(level)) {
      let above = 0;
      for (const values of valuesInTurn(this.series))
        for (let i = 0; i < values.length; i++) if (values[i] > level) above++;
      this.shares.set(level, above / this.count);
    }
    return this.shares.get(level)!;
  }

  /** Whether the values keep under a ceiling, but for rounding or a few faulty ones. */
  staysUnder(ceiling: number): boolean {
    return this.highest <= 1.02 * ceiling || this.shareAbove(ceiling) <= 0.02;
  }

  private measured(): { lowest: number; highest: number; count: number } {
    if (this.extent) return this.extent;
    let lowest = Infinity;
    let highest = -Infinity;
    let count = 0;
    for (const values of valuesInTurn(this.series)) {
      for (let i = 0; i < values.length; i++) {
        if (values[i] < lowest) lowest = values[i];
        if (values[i] > highest) highest = values[i];
        if (!Number.isNaN(values[i])) count++;
      }
    }
    return (this.extent = { lowest, highest, count });
  }
}

/** The columns of some series, in the order of `headers`. */
export function columnsIn(headers: readonly string[], series: readonly Series[]): Column[] {
  const byHeader = new Map(headers.map((header): [string, Series[]] => [header, []]));
  for (const each of series) byHeader.get(each.kpi)?.push(each);
  return [...byHeader].map(([header, own]) => new Column(header, own));
}
