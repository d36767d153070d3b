import { LTE_NR } from '../kpi/packs/lte-nr.ts';
import { UMTS_RNC } from '../kpi/packs/umts-rnc.ts';
import type { UpgradeRow } from '../study/tables/plan-tables.ts';

const note = 'Example only: enter your own cost';

function moreRadio(percent: number): string {
  return `prb_utilisation=+${percent}%; user_throughput=+${percent}%`;
}

/** By the name of a pack. */
export const EXAMPLE_UPGRADES = new Map<string, readonly UpgradeRow[]>([
  [
    LTE_NR.name,
    [
      { name: 'Second carrier', effect: moreRadio(100), cost: 12_000, leadDays: 45, note },
      {
        name: 'Third carrier',
        effect: moreRadio(50),
        cost: 15_000,
        leadDays: 45,
        after: 'Second carrier',
        note,
      },
      { name: '4x4 MIMO', effect: moreRadio(30), cost: 7000, leadDays: 30, note },
      { name: 'Sector split', effect: moreRadio(70), cost: 30_000, leadDays: 120, note },
    ],
  ],
  [
    UMTS_RNC.name,
    [
      { name: 'Example S, step 2', cost: 120_000, leadDays: 60, note },
      { name: 'Example S, step 3', cost: 120_000, leadDays: 60, after: 'Example S, step 2', note },
      { name: 'Example L, step 1', cost: 450_000, leadDays: 150, note },
      { name: 'Example L, step 2', cost: 200_000, leadDays: 60, after: 'Example L, step 1', note },
      { name: 'More ICSU units', effect: 'icsu_load=+50%', cost: 40_000, leadDays: 45, note },
    ],
  ],
]);
