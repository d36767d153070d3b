import type { CounterDefinition, Guess, KpiDefinition, Pack } from '../pack.ts';
import { VENDORS } from '../vendors/index.ts';

const PRB = 'prb_utilisation';
/** In Mbit/s. */
const LEAST_THROUGHPUT = 2;

/** Whether a KPI has this pack's least throughput, which 2G and 3G cells are not built to give. */
export function hasLteLimit({ id, limit }: KpiDefinition): boolean {
  return id === 'user_throughput' && limit === LEAST_THROUGHPUT;
}

function load(id: string, name: string, guess: Omit<Guess, 'kind'>): CounterDefinition {
  return { id, name, unit: '%', range: [0, 100], guess: { kind: 'load', ...guess } };
}

function plannedLoad(id: string, name: string, formula: string): KpiDefinition {
  return { id, name, formula, unit: '%', kind: 'load', limit: 100, threshold: 70 };
}

/** Each counter comes from a vendor's formula, or else from the column whose header and values fit it best. */
const COUNTERS: CounterDefinition[] = [
  load('DL_PRB', 'PRB utilisation', {
    needs: [['prb', 'sharedChannel']],
    otherwise: ['bareLoad'],
    never: ['control'],
    isAskedFor: true,
  }),
  {
    id: 'RRC_USERS',
    name: 'Connected users',
    range: [0, Infinity],
    guess: { kind: 'users', never: ['active', 'idle'], prefers: ['connected', 'users'] },
  },
  {
    id: 'DL_VOLUME',
    name: 'Volume',
    unit: 'GB',
    keepsOwnUnit: true,
    range: [0, Infinity],
    guess: { kind: 'volume', never: ['stock', 'perUser', 'prb', 'control'], avoids: ['attempts'] },
  },
  {
    id: 'DL_THROUGHPUT',
    name: 'User throughput',
    unit: 'Mbit/s',
    range: [0.05, 3000],
    guess: { kind: 'quality', prefers: ['ofUser', 'perUser'] },
  },
  load('UL_PRB', 'Uplink PRB utilisation', {
    needs: [['prb', 'sharedChannel']],
    otherwise: ['bareLoad'],
    never: ['control'],
    link: 'uplink',
  }),
  {
    id: 'ACTIVE_USERS',
    name: 'Active users',
    range: [0, Infinity],
    guess: { kind: 'users', needs: [['active']], never: ['idle'] },
  },
  load('PDCCH', 'PDCCH load', { needs: [['control']] }),
];

export const LTE_NR: Pack = {
  name: 'lte-nr',
  title: 'LTE and NR cells',
  counters: COUNTERS,
  vendors: VENDORS,
  kpis: [
    plannedLoad(PRB, 'PRB utilisation', 'DL_PRB'),
    { id: 'connected_users', name: 'Connected users', formula: 'RRC_USERS', unit: 'users', kind: 'users' },
    { id: 'volume', name: 'Volume', formula: 'DL_VOLUME', kind: 'volume', aggregation: 'sum' },
    {
      id: 'user_throughput',
      name: 'User throughput',
      formula: 'DL_THROUGHPUT',
      unit: 'Mbit/s',
      kind: 'quality',
      busyHourOf: PRB,
      limit: LEAST_THROUGHPUT,
      direction: 'below',
    },
    {
      id: 'congestion',
      name: 'Congestion',
      formula: `${PRB} > threshold(${PRB}) and user_throughput < threshold(user_throughput)`,
      unit: '%',
      busyHourOf: PRB,
    },
    plannedLoad('ul_prb_utilisation', 'Uplink PRB utilisation', 'UL_PRB'),
    { id: 'active_users', name: 'Active users', formula: 'ACTIVE_USERS', unit: 'users', kind: 'users' },
    plannedLoad('pdcch_load', 'PDCCH load', 'PDCCH'),
  ],
};
