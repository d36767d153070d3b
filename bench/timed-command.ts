import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../scripts/root.js';

/** Loaded into the command's process, to print its peak memory and CPU time, workers included, as its last line. */
const REPORT_USAGE = `data:text/javascript,import{isMainThread}from"node:worker_threads";if(isMainThread)process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

export interface Timing {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
  output: Buffer;
}

/** The first release, which later ones are timed against. */
const FIRST_RELEASE = '7171ae2';

/** Workers need the built package. Gives the path of its command. */
export function buildCommandLine(root = fromRoot()): string {
  execFileSync(process.execPath, [
    fromRoot('node_modules/typescript/bin/tsc'),
    '-p',
    join(root, 'tsconfig.build.json'),
  ]);
  return join(root, 'dist/cli/main.js');
}

/** From this checkout's history, on this checkout's packages. */
export function buildFirstRelease(): string {
  const root = fromRoot('bench/.peers/release');
  mkdirSync(root, { recursive: true });
  const archive = execFileSync('git', ['archive', FIRST_RELEASE], { cwd: fromRoot(), maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x', '-C', root], { input: archive });
  return buildCommandLine(root);
}

/** Runs the built command line in a process of its own. */
export function timeCommand(args: string[], out: string, command = fromRoot('dist/cli/main.js')): Timing {
  const began = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_USAGE, command, ...args, '--out', out],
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
