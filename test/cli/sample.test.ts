import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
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
  expect(row('Exchange-2').status).toBe('not within the horizon');
  expect(row('Dunes-1').checks).toContain('outage');
  expect(row('Dunes-5').checks).toContain('short-history');
});

it('keeps the columns of its CSV', async () => {
  const { sampleHeaders } = JSON.parse(
    readFileSync(fromRoot('test/package/fixtures/release-1.1.json'), 'utf8'),
  );
  for (const [network, header] of Object.entries(sampleHeaders))
    expect(Object.keys((await runCli('sample', network)).rows[0]).join()).toBe(header);
});

it('writes the LTE network as a workbook with its sectors, and links that have limits', async () => {
  const path = scratchFile('cells.xlsx');
  expect(await writeSample('--out', path)).toBe(0);
  const { rows, errors } = await runCli('capacity', path, '--settings', path, '--group-by', 'Sector');
  expect(errors).not.toMatch(/warning/i);
  expect(errors).toContain('Joined Sample Cells: by Cell, for 24 of 24 elements');
  expect(rows.filter(({ kpi }) => kpi === 'prb_utilisation')).toHaveLength(10);
  expect(
    rows
      .filter(({ level }) => level === 'Site')
      .map(({ element, limit, status }) => [element, +limit, status])
      .sort(),
  ).toEqual([
    ['Dunes', 150, 'not within the horizon'],
    ['Exchange', 300, 'not within the horizon'],
    ['Marina', 90, 'runs out'],
    ['Station', 1000, 'not within the horizon'],
  ]);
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
