import type { LimitRow } from '../../kpi/limit-text.ts';
import { kpiIdOf } from '../../kpi/match-kpi.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { withTargetName } from '../../network/targets.ts';

// The capacity typed in the Forecast tab is a row of the Limits table, so the Capacity tab knows it too.

function isPresentLimit({ kpi, limit, from }: LimitRow): boolean {
  return kpi !== undefined && limit !== undefined && from === undefined;
}

export function withCapacity(
  network: PreparedNetwork,
  rows: readonly LimitRow[],
  target: string,
  kpi: string,
  limit: number | undefined,
): LimitRow[] {
  const id = kpiIdOf(network, kpi);
  const own = rows.findLast(
    (row) =>
      isPresentLimit(row) &&
      withTargetName(network.elements, row).target === target &&
      kpiIdOf(network, row.kpi!) === id,
  );
  const changed = { ...own, target, kpi, limit };
  const isEmpty = limit === undefined && changed.threshold === undefined && changed.direction === undefined;
  return [...rows.filter((row) => row !== own), ...(isEmpty ? [] : [changed])];
}
