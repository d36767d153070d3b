import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createRandom } from '../src/numeric/random.ts';
import { DAY, formatTime } from '../src/series/time.ts';

export const DAYS = 365;
/** About a third of the cells pass 70% of this within half a year. */
export const LIMIT = 1000;
export const CAPACITY_COMMAND = ['capacity', '--limit', `volume=${LIMIT}`, '--horizon', '365'];
export const HEADERS = ['time', 'element', 'volume'];

const START = Date.UTC(2025, 0, 1);
const DATES = Array.from({ length: DAYS }, (_, day) => formatTime(START + day * DAY));

/** One cell's year: growth, a weekly season, a wandering level, and now and then a gap or a spike. */
export function cellRows(cell: number): [string, string, number][] {
  const random = createRandom(cell);
  const name = `cell${String(cell).padStart(6, '0')}`;
  const level = 150 + 450 * random.uniform();
  const growth = 0.002 * random.uniform() - 0.0003;
  const week = Array.from({ length: 7 }, () => 1 + 0.1 * random.normal());
  let wander = 0;
  return DATES.flatMap((date, day): [string, string, number][] => {
    wander = 0.95 * wander + 0.015 * random.normal();
    const luck = random.uniform();
    const value =
      level *
      week[day % 7] *
      Math.exp(growth * day + wander + 0.05 * random.normal()) *
      (luck < 0.005 ? 2 : 1);
    return luck > 0.995 ? [] : [[date, name, Number(value.toFixed(2))]];
  });
}

export function* networkCsv(cells: number): Generator<string> {
  yield `${HEADERS.join(',')}\n`;
  for (let cell = 1; cell <= cells; cell++) yield `${cellRows(cell).join('\n')}\n`;
}

/** Gives `use` the path of the network's export, in a folder that is removed afterwards. */
export async function withNetworkFile<Result>(
  cells: number,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-network-'));
  try {
    const path = join(folder, 'network.csv');
    await pipeline(networkCsv(cells), createWriteStream(path));
    return await use(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
