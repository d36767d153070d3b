import { expect, it } from 'vitest';
import { runCli, scratchFile } from './run-cli.ts';

const writeSample = async (...args) => (await runCli('sample', ...args)).code;

it('writes an LTE network whose stories the ranking tells, with no warning', async () => {
  const path = scratchFile('cells.csv');
  expect(await writeSample('--out', path)).toBe(0);
  const { rows, errors } = await runCli('capacity', path, '--pack', 'lte-nr');
  const row = (cell, kpi = 'prb_utilisation') =>
    rows.find((each) => each.element === cell && each.kpi === kpi);
  expect(errors).not.toMatch(/warning/i);
  expect(row('Station-1', 'congestion').status).toBe('already over');
  expect(['Station-2', 'Marina-1'].map((cell) => row(cell).status)).toEqual(['runs out', 'runs out']);
  expect(row('Exchange-3').status).toBe('not within the horizon');
  expect(row('Dunes-1').checks).toContain('outage');
  expect(row('Orchard-3').checks).toContain('short-history');
});

it('writes the RNCs as a workbook with their capacity steps', async () => {
  const path = scratchFile('rnc.xlsx');
  expect(await writeSample('rnc', '--out', path)).toBe(0);
  const { rows } = await runCli(
    'kpis',
    path,
    '--settings',
    path,
    '--pack',
    'umts-rnc',
    '--kpi',
    'fill_factor',
    '--aggregate',
    'month',
  );
  expect(new Set(rows.map(({ element }) => element)).size).toBe(4);
  expect(await writeSample('--out', scratchFile('cells.json'))).toBe(2);
});
