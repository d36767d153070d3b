import type { NetworkElement } from '../../series/dataset.ts';
import type { ColumnUse } from '../layout/layout.ts';
import { binName, namesValue, pivotMeasure } from '../layout/vocabulary.ts';
import { UNNAMED_KPI, type Table } from '../table/table.ts';
import { plainDigits } from '../values/numbers.ts';
import type { NamedTable } from './elements.ts';
import { nameIn } from './population.ts';

/** What a row says of its KPI. */
export interface KpiLabel {
  name: string;
  group: string;
  unit: string;
}

/** For each value column, by code of the table's KPI cells; undefined for a row that names no KPI. */
export type KpiLabels = (KpiLabel | undefined)[][];

function textsWithUse({ kpis, kpiColumns }: Table, use: ColumnUse): string[] {
  const positions = kpiColumns.flatMap((column, i) => (column.use === use ? [i] : []));
  return kpis.distinct.map((cells) =>
    positions
      .map((position) => (use === 'bin' ? plainDigits : nameIn)(cells[position]))
      .filter((text) => text !== '')
      .join(' '),
  );
}

function labelsOf(table: Table, distributions: ReadonlySet<string>): KpiLabels {
  if (table.kpiColumns.length === 0)
    return table.values.map(({ header }) => [{ name: pivotMeasure(header) ?? header, group: '', unit: '' }]);
  const [names, bins, groups, units] = (['kpi-name', 'bin', 'kpi-group', 'unit'] as const).map((use) =>
    textsWithUse(table, use),
  );
  return table.values.map(({ header }) =>
    names.map((counter, code) => {
      if (counter === '') return undefined;
      const own = distributions.has(counter) && bins[code] !== '' ? binName(counter, bins[code]) : counter;
      const isPlain = table.values.length === 1 || header === UNNAMED_KPI || namesValue(header);
      return {
        name: isPlain ? (pivotMeasure(own) ?? own) : `${own} ${header}`,
        group: groups[code],
        unit: units[code],
      };
    }),
  );
}

/** The KPIs of each table. In a column of bins, a counter that only ever has bin 0 is no distribution. */
export function kpiLabels(tables: readonly Table[]): KpiLabels[] {
  const distributions = new Set<string>();
  for (const table of tables.filter(({ kpiColumns }) => kpiColumns.some(({ use }) => use === 'bin'))) {
    const bins = textsWithUse(table, 'bin');
    textsWithUse(table, 'kpi-name').forEach(
      (name, code) => Number(bins[code]) > 0 && distributions.add(name),
    );
  }
  return tables.map((table) => labelsOf(table, distributions));
}

/**
 * Of the KPIs whose values conflict, puts the group after the name of each that one element has in two groups. Gives
 * those names. A counter that FDD and TDD cells have in groups of their own stays one KPI.
 */
export function separateGroups(
  tables: readonly NamedTable[],
  labels: readonly KpiLabels[],
  conflicting: ReadonlySet<string>,
): string[] {
  const groups = new Map([...conflicting].map((name) => [name, new Map<NetworkElement | string, string>()]));
  const shared = new Set<string>();
  tables.forEach(({ table, elements }, i) => {
    if (!table.kpiColumns.some(({ use }) => use === 'kpi-group')) return;
    for (let record = 0; record < table.rows.length; record++) {
      const element = elements[table.labels.codes.at(record)];
      for (const column of labels[i]) {
        const label = column[table.kpis.codes.at(record)];
        const seen = label && groups.get(label.name);
        if (!seen) continue;
        if ((seen.get(element) ?? label.group) !== label.group) shared.add(label.name);
        seen.set(element, label.group);
      }
    }
  });
  for (const label of labels.flat(2))
    if (label?.group && shared.has(label.name)) label.name += ` (${label.group})`;
  return [...shared];
}
