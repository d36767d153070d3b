import type { CompactArray } from '../../series/compact-array.ts';
import { DAY, HOUR, formatTime, startOfDay, timeAt, type Time } from '../../series/time.ts';
import { RowList, type Notes } from '../notes.ts';
import { Form } from '../values/numbers.ts';
import { converted, parseUnit } from '../values/units.ts';
import type { NamedTable } from './elements.ts';
import type { KpiLabels } from './kpi-names.ts';
import type { SeriesGrid } from './series-grid.ts';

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
export function fillSeries(
  { table, slots, elements }: NamedTable,
  labels: KpiLabels,
  series: SeriesGrid,
  grouping: Form[],
): FillReport {
  const report = new FillReport();
  const kpis = labels.map((column) =>
    column.map((label) => label && series.kpi(label.name, label.unit === '%')),
  );
  const rowUnits = labels[0].map((label) => parseUnit(label?.unit ?? ''));
  const namesKpis = table.kpiColumns.length > 0;
  // Saves a look-up for each value of a table with a column for each KPI.
  const targets = elements.map((): CompactArray[] | undefined => undefined);
  for (let record = 0; record < table.rows.length; record++) {
    const slot = slots[table.times.codes.at(record)];
    if (slot < 0) continue;
    const label = table.labels.codes.at(record);
    const element = elements[label];
    const kpiCode = namesKpis ? table.kpis.codes.at(record) : 0;
    if (typeof element === 'string' || !kpis[0][kpiCode]) {
      report[typeof element === 'string' ? element : 'unnamed'].add(table.rows.at(record));
      continue;
    }
    const known = (targets[label] ??= []);
    for (let column = 0; column < kpis.length; column++) {
      const written = table.values[column].values.at(record);
      if (Number.isNaN(written)) continue;
      const form = table.values[column].forms.at(record);
      const kpi = kpis[column][kpiCode]!;
      let value = form === grouping[column] ? Math.round(written * 1000) : written;
      if (kpi.unit) {
        const unit = table.values[column].unitAt(record) ?? rowUnits[kpiCode] ?? kpi.unit;
        if (unit.quantity !== kpi.unit.quantity) continue;
        value = converted(value, unit, kpi.unit);
      }
      if (form === Form.percent) kpi.isPercent = true;
      const values = namesKpis
        ? series.valuesOf(kpi, element)
        : (known[column] ??= series.valuesOf(kpi, element));
      const before = values.at(slot);
      values.set(slot, value);
      if (Number.isNaN(before)) continue;
      if (Math.abs(before - value) <= SAME * Math.abs(value)) report.repeats.add(table.rows.at(record));
      else {
        const time = timeAt(series.grid, slot);
        report.conflicts.add(table.rows.at(record));
        report.conflictTimes.add(time);
        report.conflictKpis.add(kpi.name);
        report.conflictCount++;
        report.conflictExample ??= `${element.name} at ${formatTime(time)} has ${before} and then ${value}`;
      }
    }
  }
  return report;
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

export function noteFill(name: string, report: FillReport, notes: Notes): void {
  const { total, unnamed, repeats, conflicts } = report;
  if (total.count > 0) notes.inform(`${name}: skipped ${total}: totals.`);
  if (unnamed.count > 0)
    notes.warn(`${name}: skipped ${unnamed} with no element or KPI name. Fill in the name.`);
  if (repeats.count > 0) notes.inform(`${name}: merged ${repeats} with the same values as an earlier row.`);
  if (conflicts.count === 0) return;
  const cause = isRepeatedHour(report.conflictTimes)
    ? 'This looks like the repeated hour at the end of daylight saving.'
    : 'If these are different elements, add the column that tells them apart, or set its role to element.';
  notes.warn(
    `${name}: duplicate times with conflicting values in ${conflicts}; ${report.conflictExample}. The later row was kept. ${cause}`,
  );
}
