import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fromRoot } from '../scripts/root.js';

/** Loaded into the command's process, to print its peak memory and CPU time, workers included, as its last line. */
const REPORT_USAGE = `data:text/javascript,import{isMainThread}from"node:worker_threads";if(isMainThread)process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

export interface Timing {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
  output: Buffer;
}

/** Workers need the built package. */
export function buildCommandLine(): void {
  execFileSync(process.execPath, [
    fromRoot('node_modules/typescript/bin/tsc'),
    '-p',
    fromRoot('tsconfig.build.json'),
  ]);
}

/** Runs the built command line in a process of its own. */
export function timeCommand(args: string[], out: string): Timing {
  const began = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_USAGE, fromRoot('dist/cli/main.js'), ...args, '--out', out],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split('\n').at(-1)!);
  return {
    seconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
    output: readFileSync(out),
  };
}

/** Writes its output beside `input`. */
export function timeOnWorkers(command: string[], input: string, workers: number, format = 'csv'): Timing {
  return timeCommand([...command, input, '--workers', String(workers)], `${input}.out.${format}`);
}
