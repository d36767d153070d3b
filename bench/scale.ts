import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { printTable, type BenchOptions } from './harness.ts';
import { DAYS, LIMIT, networkCsv } from './made-up-network.ts';
import { buildCommandLine, timeCommand, type Timing } from './timed-command.ts';

/** `--sample` sets the smaller network's cells; the larger has ten times as many. */
export async function run({ sample: cells = 10_000 }: BenchOptions): Promise<void> {
  buildCommandLine();
  const folder = mkdtempSync(join(tmpdir(), 'headroom-scale-'));
  const input = join(folder, 'network.csv');
  const capacity = (workers: number): Timing =>
    timeCommand(
      ['capacity', input, '--limit', `volume=${LIMIT}`, '--horizon', '365', '--workers', String(workers)],
      join(folder, 'out.csv'),
    );
  try {
    await pipeline(networkCsv(cells), createWriteStream(input));
    const [one, two] = [capacity(1), capacity(2)];
    printTable(
      `headroom capacity, ${cells} cells × ${DAYS} days, a year ahead`,
      ['Workers', 'Seconds', 'Peak MB', 'Speed-up', 'Same output'],
      [
        [1, one.seconds, one.megabytes, '', ''],
        [
          2,
          two.seconds,
          two.megabytes,
          one.seconds / two.seconds,
          two.output.equals(one.output) ? 'yes' : 'NO',
        ],
      ],
    );
    await pipeline(networkCsv(10 * cells), createWriteStream(input));
    const large = capacity(2);
    printTable(
      `The same on ${10 * cells} cells, two workers`,
      ['Seconds', 'Peak MB', 'Time grew by', 'Memory grew by'],
      [[large.seconds, large.megabytes, large.seconds / two.seconds, large.megabytes / two.megabytes]],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
