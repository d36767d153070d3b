import type { Time } from '../../series/time.ts';
import type { Table } from '../table/table.ts';
import { sortedDistinct } from './regularity.ts';
import type { TimedTable } from './times.ts';

/** Tells which series a record belongs to, by a name that holds across tables. */
export function seriesNamer({ labels, kpis, kpiColumns, values }: Table): (record: number) => string {
  const names = new Map<number, string>();
  return (record) => {
    const label = labels.codes.at(record);
    const kpi = kpiColumns.length > 0 ? kpis.codes.at(record) : 0;
    const key = kpi * labels.distinct.length + label;
    if (!names.has(key))
      names.set(key, JSON.stringify([labels.distinct[label], kpis.distinct[kpi] ?? values[0].header]));
    return names.get(key)!;
  };
}

/** The sorted times of each series, of about `elementCount` elements from each table. */
export function timesBySeries(
  tables: readonly TimedTable[],
  elementCount = Infinity,
): Map<string, Float64Array> {
  const found = new Map<string, Time[]>();
  for (const { table, times } of tables) {
    const stride = Math.ceil(table.labels.distinct.length / elementCount) || 1;
    const nameOf = seriesNamer(table);
    for (let record = 0; record < table.rows.length; record++) {
      if (table.labels.codes.at(record) % stride !== 0) continue;
      const name = nameOf(record);
      if (!found.has(name)) found.set(name, []);
      found.get(name)!.push(times[table.times.codes.at(record)]);
    }
  }
  return new Map([...found].map(([name, times]) => [name, sortedDistinct(times)]));
}

/** The mean size of the values at each of the given times; NaN where there are none. */
export function levelsAt(tables: readonly TimedTable[], wanted: readonly Time[]): number[] {
  const sums = wanted.map(() => ({ total: 0, count: 0 }));
  for (const { table, times } of tables) {
    const sumOfCode = times.map((time) => sums[wanted.indexOf(time)]);
    for (let record = 0; record < table.rows.length; record++) {
      const sum = sumOfCode[table.times.codes.at(record)];
      if (!sum) continue;
      for (const { values } of table.values) {
        if (Number.isNaN(values.at(record))) continue;
        sum.total += Math.abs(values.at(record));
        sum.count++;
      }
    }
  }
  return sums.map(({ total, count }) => total / count);
}
