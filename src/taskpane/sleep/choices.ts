import { demandKpis, rankKpis, userKpis } from '../../kpi/meaning/choose.ts';
import type { Dataset } from '../../series/dataset.ts';

/** The planner's KPI while the data has it, else the best measure of users, else of any demand. Never a rate. */
export function usersKpi(dataset: Dataset, chosen: string | undefined): string {
  if (chosen !== undefined && dataset.kpis.includes(chosen)) return chosen;
  const unknown = rankKpis(dataset, (_, { kind, bad }) => (kind === 'unknown' && !bad ? 0 : undefined));
  return [...userKpis(dataset), ...demandKpis(dataset), ...unknown, ...dataset.kpis][0];
}
