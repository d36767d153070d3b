// `npm test` builds the package first. Only the built command has real workers.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { networkCsv } from '../../bench/made-up-network.ts';
import { fromRoot } from '../../scripts/root.js';
import { scratchFile } from '../cli/run-cli.ts';

const COMMAND = fromRoot('dist/cli/main.js');
const network = (cells) => scratchFile('in.csv', [...networkCsv(cells)].join(''));
const run = (args, env = {}) =>
  spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', env: { ...process.env, ...env } });

test.each([
  ['forecast', '--horizon', '30'],
  ['capacity', '--limit', 'volume=1000'],
  ['hotspots', '--rule', 'volume>450'],
])('%s gives the same output on one worker and on two, in any time zone', (command, ...flags) => {
  const args = [command, network(12), ...flags, '--workers'];
  const [one, two] = [run([...args, '1'], { TZ: 'UTC' }), run([...args, '2'], { TZ: 'America/Sao_Paulo' })];
  expect([one.status, two.status]).toEqual([0, 0]);
  expect(one.stdout.split('\n').length).toBeGreaterThan(12);
  expect(two.stdout).toBe(one.stdout);
});

test('a level may have any name', () => {
  const rows = [1, 2, 3, 4, 5, 6].flatMap((day) =>
    ['a,x', 'b,x', 'c,y'].map((cell) => `2024-01-0${day},${cell},${day}`),
  );
  const file = scratchFile('in.csv', ['Time,Cell,__proto__,volume', ...rows].join('\n'));
  const { stdout } = run(['forecast', file, '--element', '__proto__=y', '--horizon', '1']);
  expect(stdout.trim().split('\n').slice(1)).toEqual([expect.stringMatching(/^c,volume,/)]);
});

test('a wrong call found on a worker still exits with 2', () => {
  const { status, stderr } = run([
    'forecast',
    network(1),
    '--method',
    'arma',
    '--order',
    '99,0,0',
    '--workers',
    '2',
  ]);
  expect([status, stderr.includes('    at ')]).toEqual([2, false]);
});

test.skipIf(process.platform === 'win32')('an interrupted run leaves no file behind', async () => {
  const out = scratchFile('out.csv');
  const child = spawn(process.execPath, [
    COMMAND,
    'forecast',
    network(400),
    '--method',
    'bnn',
    '--workers',
    '2',
    '--out',
    out,
  ]);
  await expect
    .poll(() => readdirSync(dirname(out)), { timeout: 60_000 })
    .toEqual([expect.stringMatching(/partial$/)]);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(dirname(out))).toEqual([]);
});

describe.skipIf(process.platform !== 'linux')('in a shell', () => {
  const shell = (line, input) =>
    spawnSync('sh', ['-c', `"${process.execPath}" "${COMMAND}" ${line}`], {
      cwd: dirname(input),
      encoding: 'utf8',
    });

  test.each(['-', '/dev/stdin'])('a file that is read as %s is not replaced', (name) => {
    const input = network(1);
    const before = readFileSync(input, 'utf8');
    const { status, stderr } = shell(`read ${name} --out in.csv < in.csv`, input);
    expect([status, stderr]).toEqual([2, expect.stringContaining('is also an input')]);
    expect(readFileSync(input, 'utf8')).toBe(before);
  });

  test.each(['read in.csv', 'sample', '--help'])('%s says that the disk is full', (call) => {
    const { status, stderr } = shell(`${call} > /dev/full`, network(1));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: Could not write .*no space.*\n$/)]);
  });

  test.each(['2>&-', '2>/dev/full'])('the result is whole with %s', (redirection) => {
    const input = network(1);
    expect(shell(`read in.csv ${redirection}`, input)).toMatchObject({
      status: 0,
      stdout: run(['read', input]).stdout,
    });
  });
});

test('the result is written though nobody reads the notes', async () => {
  const out = scratchFile('out.csv');
  const child = spawn(process.execPath, [COMMAND, 'read', network(1), '--out', out]);
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(readFileSync(out, 'utf8')).toMatch(/^element,kpi/);
});
