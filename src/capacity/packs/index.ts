import { HeadroomError } from '../../common/errors.ts';
import type { KpiDefinition, Pack } from '../kpi.ts';
import { LTE_NR } from './lte-nr.ts';
import { UMTS_RNC } from './umts-rnc.ts';

/** With no formulas, any column can still be held against a limit. */
export const NO_PACK: Pack = { name: 'none', counters: [], kpis: [] };

export const PACKS: readonly Pack[] = [UMTS_RNC, LTE_NR, NO_PACK];

export function findPack(name: string): Pack | undefined {
  return PACKS.find((pack) => pack.name === name.toLowerCase());
}

/** The planner's formulas replace the pack's of the same id, and the rest follow them. */
export function withKpis(pack: Pack, kpis: readonly KpiDefinition[]): Pack {
  const twice = kpis.find(({ id }, index) => kpis.findIndex((other) => other.id === id) < index);
  if (twice) throw new HeadroomError('usage', `The KPI ${twice.id} has two formulas. Remove or rename one.`);
  return { ...pack, kpis: [...new Map([...pack.kpis, ...kpis].map((kpi) => [kpi.id, kpi])).values()] };
}
