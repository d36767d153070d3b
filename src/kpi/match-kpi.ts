import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import { findColumns } from './find-column.ts';
import type { Pack } from './pack.ts';
import { PACKS } from './packs/index.ts';

/** The id of the KPI that a user means, or the header of a column, which is then a KPI as it stands. */
export function matchKpi(pack: Pack, columns: readonly string[], name: string): string | undefined {
  const isAlike = (other?: string): boolean => other?.toLowerCase() === name.trim().toLowerCase();
  const kpi =
    pack.kpis.find(({ id }) => id === name) ??
    (columns.includes(name)
      ? undefined
      : pack.kpis.find(({ id, name: label }) => isAlike(id) || isAlike(label)));
  const found = findColumns(columns, { id: name });
  return kpi?.id ?? (found.length === 1 ? found[0] : undefined);
}

export function requireKpi(pack: Pack, columns: readonly string[], name: string): string {
  const id = matchKpi(pack, columns, name);
  if (id !== undefined) return id;
  const other = PACKS.find(({ kpis }) => kpis.some((kpi) => kpi.id === name));
  const advice = other
    ? `It belongs to the pack ${other.name}.`
    : `Choose from: ${listed([...pack.kpis.map((kpi) => kpi.id), ...columns], 40)}.`;
  throw new HeadroomError('usage', `There is no KPI "${name}". ${advice}`);
}
