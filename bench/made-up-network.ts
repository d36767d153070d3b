import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createRandom } from '../src/numeric/random.ts';
import { DAY, formatTime, HOUR } from '../src/series/time.ts';

export const DAYS = 365;
/** About a third of the cells pass 70% of this within half a year. */
export const LIMIT = 1000;
export const CAPACITY_COMMAND = ['capacity', '--limit', `volume=${LIMIT}`, '--horizon', '365'];
export const HEADERS = ['time', 'region', 'site', 'element', 'volume'];
export const HOURLY_DAYS = 120;
const HOURLY_KPIS = [
  'DL PRB utilisation (%)',
  'Mean RRC connected users',
  'DL volume (GB)',
  'DL user throughput (Mbit/s)',
];

const START = Date.UTC(2025, 0, 1);
const DATES = Array.from({ length: DAYS }, (_, day) => formatTime(START + day * DAY));

/** Three cells make a site, and 300 a region. */
function namesOf(cell: number): string[] {
  return [
    `region${Math.floor(cell / 300)}`,
    `site${Math.floor(cell / 3)}`,
    `cell${String(cell).padStart(6, '0')}`,
  ];
}

/** One cell's year: growth, a weekly season, a wandering level, and now and then a gap or a spike. */
export function cellRows(cell: number): (string | number)[][] {
  const random = createRandom(cell);
  const names = namesOf(cell);
  const level = 150 + 450 * random.uniform();
  const growth = 0.002 * random.uniform() - 0.0003;
  const week = Array.from({ length: 7 }, () => 1 + 0.1 * random.normal());
  let wander = 0;
  return DATES.flatMap((date, day) => {
    wander = 0.95 * wander + 0.015 * random.normal();
    const luck = random.uniform();
    const value =
      level *
      week[day % 7] *
      Math.exp(growth * day + wander + 0.05 * random.normal()) *
      (luck < 0.005 ? 2 : 1);
    return luck > 0.995 ? [] : [[date, ...names, Number(value.toFixed(2))]];
  });
}

export function* networkCsv(cells: number): Generator<string> {
  yield `${HEADERS.join(',')}\n`;
  for (let cell = 1; cell <= cells; cell++) yield `${cellRows(cell).join('\n')}\n`;
}

/** LTE cells by the hour, in time order as an OSS writes them. Users slow down as a cell fills. */
export function* hourlyCsv(cells: number): Generator<string> {
  const random = createRandom(1);
  const network = Array.from({ length: cells }, (_, cell) => ({
    names: namesOf(cell).join(),
    level: 25 * Math.exp(0.5 * random.normal()),
    dailyGrowth: (0.25 + 0.2 * random.normal()) / DAYS,
  }));
  yield `${[...HEADERS.slice(0, -1), ...HOURLY_KPIS].join()}\n`;
  for (let hour = 0; hour < 24 * HOURLY_DAYS; hour++) {
    const time = formatTime(START + hour * HOUR, true);
    const shape = 0.55 + 0.45 * Math.cos(((hour - 20) * Math.PI) / 12);
    const rows = network.map((cell) => {
      if (hour % 24 === 0) cell.level *= Math.exp(cell.dailyGrowth + 0.01 * random.normal());
      const load = shape * cell.level * Math.exp(0.12 * random.normal());
      const free = 1 - Math.tanh(load / 100);
      const values = [100 * (1 - free), 1.4 * load, load / 9, 0.1 + 40 * free * free];
      return random.uniform() < 0.005
        ? ''
        : `${time},${cell.names},${values.map((value) => value.toFixed(2))}\n`;
    });
    yield rows.join('');
  }
}

/** Gives `use` the path of the network's export, in a folder that is removed afterwards. */
export async function withNetworkFile<Result>(
  cells: number,
  use: (path: string) => Result | Promise<Result>,
  csvOf: (cells: number) => Iterable<string> = networkCsv,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-network-'));
  try {
    const path = join(folder, 'network.csv');
    await pipeline(csvOf(cells), createWriteStream(path));
    return await use(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
