import type { CompactArray } from '../../series/compact-array.ts';
import type { NetworkElement } from '../../series/dataset.ts';
import { DAY, formatTime, HOUR, startOfDay, timeAt, type Time } from '../../series/time.ts';
import { indices } from '../layout/layout.ts';
import { RowList, type Notes } from '../notes.ts';
import { CHUNK_LENGTH } from '../table/number-store.ts';
import { Form } from '../values/numbers.ts';
import { converted, parseUnit, type Unit } from '../values/units.ts';
import type { NamedTable } from './elements.ts';
import type { KpiLabels } from './kpi-names.ts';
import type { KpiValues, SeriesGrid } from './series-grid.ts';

/** What became of a table's records. */
class FillReport {
  readonly total = new RowList();
  readonly unnamed = new RowList();
  readonly repeats = new RowList();
  readonly conflicts = new RowList();
  readonly conflictTimes = new Set<Time>();
  readonly conflictKpis = new Set<string>();
  conflictCount = 0;
  /** How many conflicts are at least as large as each of `FAR_OFF`. */
  readonly farCounts = FAR_OFF.map(() => 0);
  conflictExample?: string;
}

/** Values that went through another format may differ in their last digits. */
const SAME = 1e-12;
/** Shares of the larger value by which a later export seldom corrects one, and by which it never does. */
const FAR_OFF = [0.05, 0.5];

/** Records are placed a block at a time: a few of each element, but no more than a processor's cache holds. */
const BLOCK = { least: 1024, perElement: 8, mostValues: 1 << 19 };

interface Duplicate {
  record: number;
  slot: number;
  element: NetworkElement;
  kpi: KpiValues;
  before: number;
  value: number;
}

/** Puts a table's values into their series. Where two differ for one element, KPI and time, the later is kept. */
export class SeriesFiller {
  readonly report = new FillReport();
  private readonly named: NamedTable;
  private readonly series: SeriesGrid;
  /** By value column, then by code of the table's KPI cells. */
  private readonly kpis: (KpiValues | undefined)[][];
  private readonly rowUnits: (Unit | undefined)[];
  private readonly grouping: Form[];
  /** By code of the labels, then by column. It saves a look-up for each value of a table with a column for each KPI. */
  private readonly targets: (CompactArray[] | undefined)[];
  /** By code of the labels: a number for its element. */
  private readonly elementIds: Int32Array;
  private readonly blockLength: number;
  /** For the block of records at hand; values and forms by column. */
  private readonly values: Float64Array[];
  private readonly forms: Float64Array[];
  private readonly slots: Int32Array;
  private readonly labels: Int32Array;
  private readonly kpiCodes: Int32Array;
  private readonly order: Int32Array;
  private duplicates: Duplicate[] = [];

  constructor(named: NamedTable, labels: KpiLabels, series: SeriesGrid, grouping: Form[]) {
    this.named = named;
    this.series = series;
    this.grouping = grouping;
    this.kpis = labels.map((column) =>
      column.map((label) => label && series.kpi(label.name, label.unit === '%')),
    );
    this.rowUnits = labels[0].map((label) => parseUnit(label?.unit ?? ''));
    this.targets = named.elements.map(() => undefined);
    const ids = new Map(named.elements.map((element, code) => [element, code]));
    this.elementIds = Int32Array.from(named.elements, (element) => ids.get(element)!);
    const wanted = Math.min(
      BLOCK.mostValues / labels.length,
      Math.max(BLOCK.least, BLOCK.perElement * ids.size),
    );
    // A power of two, so that no block lies across two chunks.
    this.blockLength = Math.min(CHUNK_LENGTH, 2 ** Math.floor(Math.log2(wanted)));
    const length = Math.min(this.blockLength, named.table.rows.length);
    this.values = labels.map(() => new Float64Array(length));
    this.forms = labels.map(() => new Float64Array(length));
    [this.slots, this.labels, this.kpiCodes, this.order] = indices(4).map(() => new Int32Array(length));
  }

  fill(): FillReport {
    const { rows, values } = this.named.table;
    for (let start = 0; start < rows.length; start += this.blockLength) {
      values.forEach((column, i) => {
        column.values.read(start, this.values[i]);
        column.forms.read(start, this.forms[i]);
      });
      this.place(start, this.byElement(start, Math.min(rows.length - start, this.blockLength)));
      for (const one of this.duplicates.sort((a, b) => a.record - b.record)) this.noteDuplicate(one);
      this.duplicates = [];
    }
    return this.report;
  }

  /**
   * The places in the block of the records that are not skipped, each element's together and in order. In order of
   * time, every value would go to another series, and wait for memory.
   */
  private byElement(start: number, count: number): Int32Array {
    const { table, slots, elements } = this.named;
    const { elementIds, labels, order } = this;
    const namesKpis = table.kpiColumns.length > 0;
    const next = new Int32Array(elements.length + 1);
    for (let i = 0; i < count; i++) {
      const slot = (this.slots[i] = slots[table.times.codes.at(start + i)]);
      if (slot < 0) continue;
      const element = elements[(labels[i] = table.labels.codes.at(start + i))];
      if (namesKpis) this.kpiCodes[i] = table.kpis.codes.at(start + i);
      if (typeof element === 'string' || this.kpis[0][this.kpiCodes[i]] === undefined) {
        this.report[typeof element === 'string' ? element : 'unnamed'].add(table.rows.at(start + i));
        this.slots[i] = -1;
      } else next[elementIds[labels[i]] + 1]++;
    }
    for (let id = 1; id < next.length; id++) next[id] += next[id - 1];
    for (let i = 0; i < count; i++) if (this.slots[i] >= 0) order[next[elementIds[labels[i]]]++] = i;
    return order.subarray(0, next[elements.length]);
  }

  private place(start: number, order: Int32Array): void {
    const { table, elements } = this.named;
    const { kpis, series, grouping, targets, values, forms } = this;
    const { percent } = Form;
    const namesKpis = table.kpiColumns.length > 0;
    for (let n = 0; n < order.length; n++) {
      const i = order[n];
      const slot = this.slots[i];
      const kpiCode = this.kpiCodes[i];
      const element = elements[this.labels[i]] as NetworkElement;
      const known = (targets[this.labels[i]] ??= []);
      for (let column = 0; column < kpis.length; column++) {
        let value = values[column][i];
        if (Number.isNaN(value)) continue;
        const form = forms[column][i];
        const kpi = kpis[column][kpiCode]!;
        if (form === grouping[column]) value = Math.round(value * 1000);
        if (kpi.unit !== undefined) {
          const unit = table.values[column].unitAt(start + i) ?? this.rowUnits[kpiCode] ?? kpi.unit;
          if (unit.quantity !== kpi.unit.quantity) continue;
          value = +converted(value, unit, kpi.unit);
        }
        if (form === percent) kpi.isPercent = true;
        const target = namesKpis
          ? series.valuesOf(kpi, element)
          : (known[column] ??= series.valuesOf(kpi, element));
        if (target.has(slot))
          this.duplicates.push({ record: start + i, slot, element, kpi, before: target.at(slot), value });
        target.set(slot, value);
      }
    }
  }

  private noteDuplicate({ record, slot, element, kpi, before, value }: Duplicate): void {
    const { report } = this;
    const row = this.named.table.rows.at(record);
    if (Math.abs(before - value) <= SAME * Math.abs(value)) return report.repeats.add(row);
    const time = timeAt(this.series.grid, slot);
    report.conflicts.add(row);
    report.conflictTimes.add(time);
    report.conflictKpis.add(kpi.name);
    report.conflictCount++;
    const gap = Math.abs(before - value) / Math.max(Math.abs(before), Math.abs(value));
    for (let i = 0; i < FAR_OFF.length; i++) if (gap > FAR_OFF[i]) report.farCounts[i]++;
    report.conflictExample ??= `${element.name} at ${formatTime(time)} has ${before} and then ${value}`;
  }
}

/** Clocks go back once a year, by night, in the spring or autumn months. */
function isRepeatedHour(times: ReadonlySet<Time>): boolean {
  const dates = [...times].map((time) => new Date(time));
  const days = new Set([...times].map(startOfDay));
  const isPlausible = (date: Date): boolean =>
    [2, 3, 8, 9, 10].includes(date.getUTCMonth()) &&
    date.getTime() % DAY >= HOUR &&
    date.getUTCHours() <= 3 &&
    date.getUTCDay() === 0;
  return dates.every(isPlausible) && days.size === new Set(dates.map((date) => date.getUTCFullYear())).size;
}

/** `overlap` gives the cause of conflicts that lie between tables. */
export function noteFill(name: string, report: FillReport, notes: Notes, overlap?: string): void {
  const { total, unnamed, repeats, conflicts } = report;
  if (total.count > 0) notes.inform(`${name}: skipped ${total}: totals.`);
  if (unnamed.count > 0)
    notes.warn(`${name}: skipped ${unnamed} with no element or KPI name. Fill in the name.`);
  if (repeats.count > 0) notes.inform(`${name}: merged ${repeats} with the same values as an earlier row.`);
  if (conflicts.count === 0) return;
  const cause =
    overlap ??
    (isRepeatedHour(report.conflictTimes)
      ? 'This looks like the repeated hour at the end of daylight saving.'
      : 'If these are different elements, add the column that tells them apart, or set its role to element.');
  notes.warn(
    `${name}: duplicate times with conflicting values in ${conflicts}; ${report.conflictExample}. The later row was kept. ${cause}`,
  );
}
