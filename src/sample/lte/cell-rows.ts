import type { Cell } from '../../import/cells.ts';
import type { Random } from '../../numeric/random.ts';
import { HOUR } from '../../series/time.ts';
import { DATA_PROFILE, isWithin, SAMPLE_DAYS, SAMPLE_START, trendOn, WEEKDAY_PROFILE } from '../calendar.ts';
import { EXPORT_GAP, type SampleCell } from './stories.ts';

// prettier-ignore
const OFFICE_PROFILE = [10, 7, 6, 5, 5, 7, 16, 42, 72, 88, 94, 96, 98, 100, 97, 94, 88, 72, 52, 38, 30, 24, 18, 13];
const BLOCKS_PER_MHZ = 5;
const KBIT_PER_BLOCK = 300;
const USERS_PER_BLOCK = 1.1;
/** The share of the bits that go in the last slot of a burst, which user throughput leaves out. */
const LAST_SLOT_SHARE = 0.12;

/** Huawei's counters. */
export const CELL_HEADERS = [
  'Time',
  'Region',
  'Site',
  'Cell',
  'L.ChMeas.PRB.DL.Used.Avg',
  'L.ChMeas.PRB.DL.Avail',
  'L.Traffic.User.Avg',
  'L.Thrp.bits.DL (bit)',
  'L.Thrp.bits.DL.LastTTI (bit)',
  'L.Thrp.Time.DL.RmvLastTTI (ms)',
];

export interface CellHour {
  time: number;
  bits: number;
  /** Under `CELL_HEADERS`. */
  row: Cell[];
}

/** The load flattens as the cell fills, and each user then gets what the others leave. */
function countersAt(
  demand: number,
  blocks: number,
  noise: () => number,
): { bits: number; counters: number[] } {
  const load = demand / (1 + demand ** 8) ** (1 / 8);
  const bits = 3_600_000 * load * blocks * KBIT_PER_BLOCK * noise();
  const userKbits = blocks * KBIT_PER_BLOCK * (1 - load) ** 1.15 * noise();
  const counters = [
    Math.round(100 * load * blocks) / 100,
    blocks,
    Math.round(10 * demand * blocks * USERS_PER_BLOCK * noise()) / 10,
    Math.round(bits),
    Math.round(LAST_SLOT_SHARE * bits),
    Math.round(((1 - LAST_SLOT_SHARE) * bits) / userKbits),
  ];
  return { bits, counters };
}

export function cellHours(
  { name, site, sector, carrier, firstDay = 0 }: SampleCell,
  random: Random,
): CellHour[] {
  const story = site.sectors[sector];
  const noise = (): number => 1 + 0.025 * random.normal();
  const hours: CellHour[] = [];
  let drift = 0;
  for (let day = firstDay; day < SAMPLE_DAYS; day++) {
    drift = 0.5 * drift + 0.01 * random.normal();
    const weekday = WEEKDAY_PROFILE[day % 7] ?? site.weekend;
    const level = story.demand * carrier.share * trendOn(day, story) * weekday * (1 + drift);
    for (const [hourOfDay, percent] of (site.isOffices ? OFFICE_PROFILE : DATA_PROFILE).entries()) {
      const hour = 24 * day + hourOfDay;
      if (isWithin(hour, EXPORT_GAP)) continue;
      const factor = isWithin(hour, story.incident) ? story.incident!.factor : 1;
      const demand = (percent / 100) * level * factor * noise();
      const { bits, counters } = countersAt(demand, BLOCKS_PER_MHZ * carrier.megahertz, noise);
      const time = SAMPLE_START + hour * HOUR;
      hours.push({ time, bits, row: [{ kind: 'time', time }, site.region, site.name, name, ...counters] });
    }
  }
  return hours;
}
