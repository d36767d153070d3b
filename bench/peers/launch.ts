import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const INSTALLED = join(HERE, '..', '.peers');
const NPM_PEERS = { '@bsull/augurs': '0.10.2', arima: '0.2.8' };
/** A peer that is still at one case after this long is stopped, and judged on the series that it finished. */
const TIME_LIMIT_MILLISECONDS = 600_000;

const RUNTIMES = {
  R: ['Rscript', 'run.R'],
  npm: [process.execPath, 'run-npm.js'],
  python: [process.env.PYTHON ?? 'python3', 'run-statsforecast.py'],
};

export interface Peer {
  name: string;
  runtime: keyof typeof RUNTIMES;
  /** What the runtime's script knows it by. */
  id: string;
}

/** One series with no gaps, as every contestant gets it. */
export interface Job {
  values: number[];
  seasons: number[];
  horizon: number;
}

export interface Outcome {
  milliseconds: number;
  forecast: ArrayLike<number>;
}

/** Into an ignored folder of their own, so that the project does not depend on them. */
export function installNpmPeers(): void {
  mkdirSync(INSTALLED, { recursive: true });
  writeFileSync(join(INSTALLED, 'package.json'), JSON.stringify({ private: true, dependencies: NPM_PEERS }));
  execSync('npm install --ignore-scripts --no-audit --no-fund --loglevel error', {
    cwd: INSTALLED,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** The runtimes that lack their packages, each with how to get them. */
export function missingRuntimes(): Map<Peer['runtime'], string> {
  const lacks = ([program]: string[], ...args: string[]): boolean => spawnSync(program, args).status !== 0;
  const missing = new Map<Peer['runtime'], string>();
  if (lacks(RUNTIMES.R, '-e', 'library(forecast); library(jsonlite)'))
    missing.set('R', 'apt-get install r-cran-forecast r-cran-jsonlite');
  if (lacks(RUNTIMES.python, '-c', 'import statsforecast'))
    missing.set('python', 'set PYTHON to a Python that has statsforecast');
  return missing;
}

/** Runs a peer in a process of its own. The outcomes are those of the first jobs, or of all of them. */
export function runPeer({ name, runtime, id }: Peer, jobs: readonly Job[]): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-peers-'));
  const [jobsFile, resultsFile] = [join(folder, 'jobs.json'), join(folder, 'results.jsonl')];
  const [program, script] = RUNTIMES[runtime];
  try {
    writeFileSync(jobsFile, JSON.stringify(jobs));
    const { error, stderr } = spawnSync(program, [join(HERE, script), id, jobsFile, resultsFile], {
      stdio: ['ignore', 'ignore', 'pipe'],
      timeout: TIME_LIMIT_MILLISECONDS,
    });
    const lines = existsSync(resultsFile) ? readFileSync(resultsFile, 'utf8').trim().split('\n') : [];
    if (lines.length < jobs.length) {
      console.error(
        `${name} finished ${lines.length} of ${jobs.length} series: ${error?.message ?? stderr.subarray(-400)}`,
      );
    }
    return lines.map((line) => JSON.parse(line));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
