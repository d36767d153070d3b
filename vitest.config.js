import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const TESTS = readdirSync(new URL('test', import.meta.url), { recursive: true })
  .filter((path) => path.endsWith('.test.ts'))
  .map((path) => `test/${path.replaceAll('\\', '/')}`);
const NEEDS_BUILD = /support\/(browser|pages|site)\.ts|node:child_process/;
const needsBuild = (path) => NEEDS_BUILD.test(readFileSync(new URL(path, import.meta.url), 'utf8'));

const project = (name, include, options) => ({ extends: true, test: { name, include, ...options } });

export default defineConfig({
  test: {
    // Browser tests mostly wait, so even two cores take two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      // Loading and compiling the engine again for each file would take longer than the tests.
      project(
        'unit',
        TESTS.filter((path) => !needsBuild(path)),
        { isolate: false },
      ),
      project('built', TESTS.filter(needsBuild), { sequence: { groupOrder: 1 } }),
    ],
  },
});
