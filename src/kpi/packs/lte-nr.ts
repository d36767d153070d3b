import type { Pack } from '../pack.ts';

const PRB = 'prb_utilisation';

/** Vendors name these columns as they please, so each counter lists the words that give it away, best first. */
export const LTE_NR: Pack = {
  name: 'lte-nr',
  counters: [
    {
      id: 'DL_PRB',
      name: 'PRB utilisation',
      aliases: [
        'prb* util*',
        'prb* usage*',
        'prb* rate*',
        'prb* ratio*',
        'prb* load*',
        'prb* pct*',
        'prb* percent*',
        'prb',
        'dl prb',
        'prb dl',
      ],
      unit: '%',
    },
    {
      id: 'RRC_USERS',
      name: 'Connected users',
      aliases: [
        'conn* user*',
        'conn* ue*',
        'rrc* user*',
        'users',
        'L.Traffic.User.Avg',
        'avg users',
        'average users',
      ],
    },
    {
      id: 'DL_VOLUME',
      name: 'Volume',
      aliases: ['volume*', 'payload*', 'traffic* gb*', 'traffic* mb', 'traffic', 'dl traffic'],
    },
    {
      id: 'DL_THROUGHPUT',
      name: 'User throughput',
      aliases: [
        'user* thr*',
        'user* thp*',
        'user* tput*',
        'ue thr*',
        'ue thp*',
        'throughput*',
        'thp*',
        'tput*',
      ],
      unit: 'Mbit/s',
    },
  ],
  kpis: [
    { id: PRB, name: 'PRB utilisation', formula: 'DL_PRB', unit: '%', limit: 100, threshold: 70 },
    { id: 'connected_users', name: 'Connected users', formula: 'RRC_USERS', unit: 'users' },
    { id: 'volume', name: 'Volume', formula: 'DL_VOLUME', aggregation: 'sum' },
    {
      id: 'user_throughput',
      name: 'User throughput',
      formula: 'DL_THROUGHPUT',
      unit: 'Mbit/s',
      busyHourOf: PRB,
      limit: 2,
      direction: 'below',
    },
    {
      id: 'congestion',
      name: 'Congestion',
      formula: `${PRB} > threshold(${PRB}) and user_throughput < threshold(user_throughput)`,
      unit: '%',
      busyHourOf: PRB,
    },
  ],
};
