import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const TESTS = readdirSync(new URL('test', import.meta.url), { recursive: true })
  .filter((path) => path.endsWith('.test.ts'))
  .map((path) => `test/${path.replaceAll('\\', '/')}`);
const NEEDS_BUILD = /support\/(browser|pages|site)\.ts|node:child_process/;
/** Whole commands, sweeps of faults over the stand-in for Excel, and the fuzz. */
const END_TO_END = /^test\/(cli|package|snapshots|study|taskpane|workbook)\/|damage/;

function kindOf(path) {
  if (NEEDS_BUILD.test(readFileSync(new URL(path, import.meta.url), 'utf8'))) return 'built';
  return END_TO_END.test(path) ? 'end-to-end' : 'unit';
}

function project(name, options) {
  return {
    extends: true,
    test: { name, include: TESTS.filter((path) => kindOf(path) === name), ...options },
  };
}

export default defineConfig({
  test: {
    // Browser tests mostly wait, so even two cores take two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      // Loading and compiling the engine again for each file would take longer than the tests.
      project('unit', { isolate: false }),
      project('end-to-end', { isolate: false }),
      project('built', { sequence: { groupOrder: 1 }, globalSetup: 'test/support/unpack-chromium.ts' }),
    ],
  },
});
