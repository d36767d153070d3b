import type { CompactArray } from '../../series/compact-array.ts';
import type { NetworkElement } from '../../series/dataset.ts';
import { DAY, HOUR, formatTime, startOfDay, timeAt, type Time } from '../../series/time.ts';
import { RowList, type Notes } from '../notes.ts';
import { BLOCK_LENGTH } from '../table/number-store.ts';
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
  conflictExample?: string;
}

/** Values that went through another format may differ in their last digits. */
const SAME = 1e-12;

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
  /** By column, for the block of records at hand. */
  private readonly values: Float64Array[];
  private readonly forms: Float64Array[];

  constructor(named: NamedTable, labels: KpiLabels, series: SeriesGrid, grouping: Form[]) {
    this.named = named;
    this.series = series;
    this.grouping = grouping;
    this.kpis = labels.map((column) =>
      column.map((label) => label && series.kpi(label.name, label.unit === '%')),
    );
    this.rowUnits = labels[0].map((label) => parseUnit(label?.unit ?? ''));
    this.targets = named.elements.map(() => undefined);
    const block = (): Float64Array => new Float64Array(Math.min(BLOCK_LENGTH, named.table.rows.length));
    this.values = labels.map(block);
    this.forms = labels.map(block);
  }

  fill(): FillReport {
    const { rows, values } = this.named.table;
    for (let start = 0; start < rows.length; start += BLOCK_LENGTH) {
      values.forEach((column, i) => {
        column.values.read(start, this.values[i]);
        column.forms.read(start, this.forms[i]);
      });
      this.fillBlock(start, Math.min(rows.length, start + BLOCK_LENGTH));
    }
    return this.report;
  }

  private fillBlock(start: number, end: number): void {
    const { table, slots, elements } = this.named;
    const { kpis, series, grouping, targets } = this;
    const { percent } = Form;
    const namesKpis = table.kpiColumns.length > 0;
    for (let record = start; record < end; record++) {
      const slot = slots[table.times.codes.at(record)];
      if (slot < 0) continue;
      const label = table.labels.codes.at(record);
      const element = elements[label];
      const kpiCode = namesKpis ? table.kpis.codes.at(record) : 0;
      if (typeof element === 'string' || kpis[0][kpiCode] === undefined) {
        this.report[typeof element === 'string' ? element : 'unnamed'].add(table.rows.at(record));
        continue;
      }
      const known = (targets[label] ??= []);
      for (let column = 0; column < kpis.length; column++) {
        let value = this.values[column][record - start];
        if (Number.isNaN(value)) continue;
        const form = this.forms[column][record - start];
        const kpi = kpis[column][kpiCode]!;
        if (form === grouping[column]) value = Math.round(value * 1000);
        if (kpi.unit !== undefined) {
          const unit = table.values[column].unitAt(record) ?? this.rowUnits[kpiCode] ?? kpi.unit;
          if (unit.quantity !== kpi.unit.quantity) continue;
          value = +converted(value, unit, kpi.unit);
        }
        if (form === percent) kpi.isPercent = true;
        const target = namesKpis
          ? series.valuesOf(kpi, element)
          : (known[column] ??= series.valuesOf(kpi, element));
        if (target.has(slot)) this.noteDuplicate(record, slot, element, kpi, target.at(slot), value);
        target.set(slot, value);
      }
    }
  }

  private noteDuplicate(
    record: number,
    slot: number,
    element: NetworkElement,
    kpi: KpiValues,
    before: number,
    value: number,
  ): void {
    const { report } = this;
    const row = this.named.table.rows.at(record);
    if (Math.abs(before - value) <= SAME * Math.abs(value)) return report.repeats.add(row);
    const time = timeAt(this.series.grid, slot);
    report.conflicts.add(row);
    report.conflictTimes.add(time);
    report.conflictKpis.add(kpi.name);
    report.conflictCount++;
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
