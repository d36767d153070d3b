import { inScope } from '../../forecast/assumptions.ts';
import type { LimitRule } from '../../kpi/limits.ts';
import type { NetworkElement } from '../../series/dataset.ts';

// The capacity typed in the Forecast tab is a row of the Limits table, so the Capacity tab knows it too.

function isPresentLimit({ kpi, limit, from }: LimitRule): boolean {
  return kpi !== undefined && limit !== undefined && from === undefined;
}

/** The element's own limit, else a parent's, else the network's. */
export function capacityOf(
  rows: readonly LimitRule[],
  element: NetworkElement,
  kpi: string,
): number | undefined {
  const limits = rows.filter((row) => isPresentLimit(row) && inScope(row, element, kpi));
  const limit = (
    limits.findLast(({ target }) => target === element.name) ??
    limits.findLast(({ target }) => target) ??
    limits.at(-1)
  )?.limit;
  return limit !== undefined && limit > 0 ? limit : undefined;
}

export function withCapacity<Row extends LimitRule>(
  rows: readonly Row[],
  target: string,
  kpi: string,
  limit: number | undefined,
): Row[] {
  const own = rows.findLast((row) => isPresentLimit(row) && row.target === target && row.kpi === kpi);
  const changed = { ...own, target, kpi, limit } as Row;
  const isEmpty = limit === undefined && changed.threshold === undefined && changed.direction === undefined;
  return [...rows.filter((row) => row !== own), ...(isEmpty ? [] : [changed])];
}
