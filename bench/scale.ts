import { execFileSync, spawnSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fromRoot } from '../scripts/root.js';
import { printTable, type BenchOptions } from './harness.ts';
import { DAYS, LIMIT, networkCsv } from './made-up-network.ts';

/** Loaded into the command's process, to print its peak memory, workers included, as its last line. */
const REPORT_MEMORY = `data:text/javascript,import{isMainThread}from"node:worker_threads";if(isMainThread)process.on("exit",()=>console.error(process.resourceUsage().maxRSS))`;

interface Timing {
  seconds: number;
  megabytes: number;
  output: Buffer;
}

function timeCommand(args: string[], out: string): Timing {
  const began = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, fromRoot('dist/cli/main.js'), ...args, '--out', out],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  return { seconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024, output: readFileSync(out) };
}

/** `--sample` sets the smaller network's cells; the larger has ten times as many. */
export async function run({ sample: cells = 10_000 }: BenchOptions): Promise<void> {
  execFileSync(process.execPath, [
    fromRoot('node_modules/typescript/bin/tsc'),
    '-p',
    fromRoot('tsconfig.build.json'),
  ]);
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
