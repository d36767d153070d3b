import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { sheetCopies } from '../../src/import/sheet-copies.ts';
import { runCli } from '../cli/run-cli.ts';
import { file, read, sheet } from './reading.ts';

const pathOf = (name) => fileURLToPath(new URL(`fixtures/vendors/${name}`, import.meta.url));
const EXPECTED = Object.entries(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')));

describe.each(EXPECTED.filter(([, { command }]) => command.startsWith('read')))('%s', (name, expected) => {
  it(expected.right, async () => {
    const [command, ...flags] = expected.command.split(' ');
    const { code, rows, errors } = await runCli(command, pathOf(name), ...flags);
    const own = rows.filter(({ kpi }) => kpi === expected.kpi);
    const names = [...new Set(own.map(({ element }) => element))];
    expect([code, errors]).toEqual([0, expect.not.stringContaining('warning')]);
    expect([own.length, names.length]).toEqual([expected.values, expected.elements]);
    expect(own.reduce((sum, { value }) => sum + Number(value), 0)).toBeCloseTo(expected.sum, 6);
    expect(Date.parse(`${own[0].time} UTC`)).toBe(Date.parse(`${expected.first} UTC`));
    if (expected.names) expect(names).toEqual(expected.names);
    if (expected.kpis) expect(new Set(rows.map(({ kpi }) => kpi)).size).toBe(expected.kpis);
  });

  it('reads the same once imported into a sheet', async () => {
    const source = file(readFileSync(pathOf(name)), name);
    const { sheets } = await sheetCopies([source], {});
    const [direct, imported] = [await read(source), await read(sheet(sheets[0].rows))];
    expect([imported.times, imported.values]).toEqual([direct.times, direct.values]);
  });
});
