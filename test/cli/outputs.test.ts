// An output never costs the planner an input, an earlier output or its permissions.
import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startsLikeResult } from '../../src/import/own-output.ts';
import { fromRoot } from '../../scripts/root.js';
import { LAST_MONTH } from '../plans/next-month.ts';
import { SAMPLE_COMMANDS } from '../snapshots/sample-commands.ts';
import { runCli, scratchFile } from './run-cli.ts';

const LIMIT = ['--limit', 'volume=1000', '--method', 'linear'];
const PLAN = [...LIMIT, '--upgrade', 'carrier:volume=+100%:5000'];

/** A folder that holds the export `a.csv`, and a function that gives paths in it. */
function exportFolder() {
  const folder = dirname(scratchFile('a.csv', LAST_MONTH));
  return (...names) => join(folder, ...names);
}

describe.skipIf(process.platform === 'win32')('with links', () => {
  test.each([
    ['its folder', (at) => [at(), at('a.csv')]],
    ['a link to it', (at) => (symlinkSync(at('a.csv'), at('b.csv')), [at('b.csv'), at('a.csv')])],
    ['the target of the output', (at) => (symlinkSync('a.csv', at('b.csv')), [at('a.csv'), at('b.csv')])],
    ['a hard link', (at) => (linkSync(at('a.csv'), at('b.csv')), [at('b.csv'), at('a.csv')])],
    [
      'a link deep in another folder',
      (at) => {
        mkdirSync(at('in/deep'), { recursive: true });
        symlinkSync(at('a.csv'), at('in/deep/b.csv'));
        return [at('in'), at('a.csv')];
      },
    ],
  ])('an input that is named by %s is not replaced', async (_, name) => {
    const at = exportFolder();
    const [input, out] = name(at);
    expect(await runCli('read', input, '--out', out)).toMatchObject({
      code: 2,
      errors: expect.stringContaining('is also an input'),
    });
    expect(readFileSync(at('a.csv'), 'utf8')).toBe(LAST_MONTH);
  });

  test.each([
    ['a linked folder', '.', 'link', 'link/b.json'],
    ['a link to a file that is not there yet', 'b.json', 'link.json', 'link.json'],
  ])('--save and --out cannot meet through %s', async (_, target, link, save) => {
    const at = exportFolder();
    symlinkSync(target, at(link));
    const { code, errors } = await runCli(
      'plan',
      at('a.csv'),
      ...PLAN,
      '--save',
      at(save),
      '--out',
      at('b.json'),
    );
    expect([code, errors]).toEqual([2, expect.stringContaining('both name')]);
  });

  test('an output that is replaced keeps its mode, and a link to it stays a link', async () => {
    const at = exportFolder();
    writeFileSync(at('private.csv'), 'old');
    chmodSync(at('private.csv'), 0o600);
    symlinkSync('private.csv', at('link.csv'));
    expect((await runCli('read', at('a.csv'), '--out', at('link.csv'))).code).toBe(0);
    expect(readFileSync(at('private.csv'), 'utf8')).toMatch(/^element,/);
    expect(statSync(at('private.csv')).mode & 0o777).toBe(0o600);
    expect(lstatSync(at('link.csv')).isSymbolicLink()).toBe(true);
  });
});

test.each([
  ['a.csv/x.csv', 'that folder does not exist'],
  ['absent/x.csv', 'that folder does not exist'],
  [`${'x'.repeat(300)}.csv`, 'that name is too long'],
])('an output that cannot be made is refused with the cause: %#', async (name, cause) => {
  const at = exportFolder();
  const { code, errors } = await runCli('read', at('a.csv'), '--out', at(name));
  expect([code, errors]).toEqual([2, expect.stringContaining(cause)]);
});

test('a name that only just fits is written', async () => {
  const at = exportFolder();
  const name = `${'x'.repeat(249)}.csv`;
  expect((await runCli('read', at('a.csv'), '--out', at(name))).code).toBe(0);
  expect(readdirSync(at())).toEqual(['a.csv', name]);
});

test('results and unfinished files among the exports are skipped with a note, and may be written again', async () => {
  const at = exportFolder();
  const alone = await runCli('capacity', at(), ...LIMIT);
  writeFileSync(at('b.csv.41.partial'), 'date,region,cell,volume\n2024-07-01,North,idle,9000\n');
  for (const call of [
    ['forecast', at(), ...LIMIT, '--out', at('f.csv')],
    ['forecast', at(), ...LIMIT, '--out', at('f.json')],
    ['read', at(), '--out', at('r.xlsx')],
    ['plan', at(), ...PLAN, '--save', at('saved.json'), '--out', at('plan.xlsx')],
  ])
    expect([(await runCli(...call)).code, (await runCli(...call)).code]).toEqual([0, 0]);

  const { out, errors } = await runCli('capacity', at(), ...LIMIT);
  expect(out).toBe(alone.out);
  for (const name of ['f.csv', 'f.json', 'r.xlsx', 'saved.json', 'plan.xlsx'])
    expect(errors).toContain(`Skipped: ${at(name)} is a result that Headroom wrote`);
  expect(errors).toContain(`Skipped: ${at('b.csv.41.partial')} is an unfinished file`);
  // As a shell's * names them.
  expect((await runCli('capacity', at('a.csv'), at('f.csv'), at('plan.xlsx'), ...LIMIT)).out).toBe(alone.out);
  expect((await runCli('read', at('f.csv'), '--kpi', 'forecast')).errors).not.toContain('is a result');
  expect((await runCli('read', at('plan.xlsx'))).errors).toMatch(
    /is a result that Headroom wrote.*choose that sheet/,
  );
});

test('tidy rows in a folder are data, with a warning if they lie beside other exports', async () => {
  const at = exportFolder();
  await runCli('read', at(), '--out', at('tidy.csv'));
  expect((await runCli('read', at())).errors).toContain(
    `laid out as Headroom's own output: ${at('tidy.csv')}`,
  );
  const only = dirname(scratchFile('tidy.csv', readFileSync(at('tidy.csv'))));
  expect((await runCli('read', only)).errors).not.toContain('warning');
});

test('the workbook of kpis is read back', async () => {
  const at = exportFolder();
  const call = ['kpis', at('a.csv'), '--pack', 'lte-nr'];
  await runCli(...call, '--out', at('k.xlsx'));
  const values = ({ rows }) => rows.map(({ element, time, value }) => [element, time, value]);
  expect(values(await runCli('read', at('k.xlsx')))).toEqual(values(await runCli(...call)));
});

test.each(Object.entries(SAMPLE_COMMANDS))('the CSV of %s is known for what it is', (name, [command]) => {
  const text = readFileSync(fromRoot(`test/snapshots/${name}.csv`), 'utf8');
  expect(startsLikeResult(text)).toBe(command !== 'read' && command !== 'kpis');
});
