import { compareText, listed } from '../../common/text.ts';
import type { Notes } from '../notes.ts';
import type { Table } from '../table/table.ts';
import { parseUnit, unitInHeader, type Unit } from '../values/units.ts';
import type { KpiLabels } from './kpi-names.ts';

/** How many values each KPI has in each unit; under undefined, those other than 0 that name none. */
function countUnits(
  tables: readonly Table[],
  labels: readonly KpiLabels[],
): Map<string, Map<Unit | undefined, number>> {
  const counts = new Map<string, Map<Unit | undefined, number>>();
  tables.forEach((table, i) =>
    table.values.forEach((column, position) => {
      const own = labels[i][position];
      const ofRows = own.map((label) => parseUnit(label?.unit ?? ''));
      if (column.units.length === 0 && !ofRows.some((unit) => unit)) return;
      for (let record = 0; record < table.rows.length; record++) {
        const code = table.kpiColumns.length > 0 ? table.kpis.codes.at(record) : 0;
        const [label, unit] = [own[code], column.unitAt(record) ?? ofRows[code]];
        if (!label || !(unit || column.values.at(record))) continue;
        const ofKpi = counts.get(label.name) ?? new Map<Unit | undefined, number>();
        counts.set(label.name, ofKpi.set(unit, (ofKpi.get(unit) ?? 0) + 1));
      }
    }),
  );
  return counts;
}

/**
 * The unit of each KPI whose cells or rows name any: its header's, or else the one nearest to the usual unit. That
 * seldom changes from one export to the next, as the smallest or the commonest would.
 */
export function chooseUnits(
  tables: readonly Table[],
  labels: readonly KpiLabels[],
  notes: Notes,
): Map<string, Unit> {
  const chosen = new Map<string, Unit>();
  for (const [kpi, counts] of countUnits(tables, labels)) {
    const written = [...counts.keys()].filter((unit) => unit !== undefined);
    if (written.length === 0) continue;
    const { quantity } = written.reduce((most, unit) =>
      counts.get(unit)! > counts.get(most)! ? unit : most,
    );
    const distance = ({ size }: Unit): number => Math.abs(Math.log(size));
    const alike = written
      .filter((unit) => unit.quantity === quantity)
      .sort((a, b) => distance(a) - distance(b) || compareText(a.name, b.name));
    const inHeader = unitInHeader(kpi);
    const unit = inHeader?.quantity === quantity ? inHeader : alike[0];
    chosen.set(kpi, unit);
    const namesOf = (units: Unit[]): string => listed(units.map(({ name }) => name));
    const others = alike.filter((other) => other !== unit);
    const unlike = written.filter((other) => !alike.includes(other));
    if (others.length > 0)
      notes.inform(`${kpi}: values in ${namesOf(others)} were converted to ${unit.name}.`);
    if (unlike.length > 0)
      notes.warn(
        `${kpi}: values in ${namesOf(unlike)} counted as missing, since the rest are in ${unit.name}.`,
      );
    if (counts.has(undefined) && unit !== inHeader)
      notes.warn(`${kpi}: some values have no unit, and were read as ${unit.name}.`);
  }
  return chosen;
}
