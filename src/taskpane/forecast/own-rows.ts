import { isBaseScenario } from '../../forecast/assumptions.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { matchKpi } from '../../kpi/match-kpi.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { withTargetName } from '../../network/targets.ts';
import type { AdjustmentRow } from '../../study/tables/assumption-tables.ts';

/** Whether a row is for just this series, by any of its names. An amount in another unit is not its to edit. */
export function isRowOf(
  network: PreparedNetwork,
  row: AdjustmentRow,
  { element, kpi }: Pick<SeriesForecast, 'element' | 'kpi'>,
): boolean {
  if (!row.kpi || !isBaseScenario(row.scenario)) return false;
  if (withTargetName(network.elements, row).target !== element) return false;
  const [named, own] = [row.kpi, kpi].map((name) => matchKpi(network, name) ?? { id: name, factor: 1 });
  const isAmount = row.kind === 'Level Offset' && !row.value.includes('%');
  return named.id === own.id && (!isAmount || named.factor === own.factor);
}
