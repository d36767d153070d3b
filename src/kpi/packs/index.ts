import { HeadroomError } from '../../common/errors.ts';
import { findColumns } from '../find-column.ts';
import { leavesOf, parseFormula } from '../formula.ts';
import { Column } from '../meaning/column.ts';
import { inferMeaning } from '../meaning/infer.ts';
import type { KpiDefinition, Pack } from '../pack.ts';
import { VENDORS } from '../vendors/index.ts';
import { formulasFor } from '../vendors/recognise.ts';
import { LTE_NR } from './lte-nr.ts';
import { UMTS_RNC } from './umts-rnc.ts';

/** With no formulas, any column can still be held against a limit. */
export const NO_PACK: Pack = {
  name: 'none',
  title: 'None: any column against a limit',
  counters: [],
  kpis: [],
};

export const PACKS: readonly Pack[] = [UMTS_RNC, LTE_NR, NO_PACK];

/** Stands for the planner's pack file where a pack is chosen by name. */
export const PACK_FILE = 'file';

export function findPack(name: string): Pack | undefined {
  return PACKS.find((pack) => pack.name === name.toLowerCase());
}

/** The planner's formulas replace the pack's of the same id, and the rest follow them. */
export function withKpis(pack: Pack, kpis: readonly KpiDefinition[]): Pack {
  const twice = kpis.find(({ id }, index) => kpis.findIndex((other) => other.id === id) < index);
  if (twice) throw new HeadroomError('usage', `The KPI ${twice.id} has two formulas. Remove or rename one.`);
  const all = new Map([...pack.kpis, ...kpis].map((kpi) => [kpi.id, kpi]));
  // A formula under a shipped pack's id stands in for that KPI, with its capacity steps and charts.
  return {
    ...pack,
    kpis: [...all.values()],
    equipment:
      pack.equipment ??
      PACKS.find(({ equipment }) => equipment?.limits.some(({ kpi }) => all.has(kpi)))?.equipment,
    fill: pack.fill ?? PACKS.find(({ fill }) => fill && all.has(fill))?.fill,
  };
}

/** The pack that a table's headers call for. Any table may have users and a volume, so LTE takes a PRB column or a vendor's counters. */
export function suggestPack(columns: readonly string[]): Pack {
  const has = (id: string): boolean => findColumns(columns, { id }).length > 0;
  if (UMTS_RNC.counters.some(({ id }) => has(id)) || (has('amr_erlang') && has('iub_ps_mbps')))
    return UMTS_RNC;
  const isPrbLoad = (column: Column): boolean =>
    column.says('prb') && (column.says('used') || inferMeaning(column).kind === 'load');
  const isRadio =
    columns.some((header) => isPrbLoad(new Column(header, []))) || formulasFor(VENDORS, columns).length > 0;
  return isRadio ? LTE_NR : NO_PACK;
}

/** Whether any of a pack's formulas needs a per-unit table. */
export function readsUnits({ kpis }: Pack): boolean {
  return kpis.some(({ formula }) => leavesOf(parseFormula(formula)).some(({ kind }) => kind === 'units'));
}
