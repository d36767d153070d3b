import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sleepCounters, sleepExport } from '../sleep/sleep-network.ts';
import { runCli, scratchFile } from './run-cli.ts';

const QUICK = ['--horizon', '24', '--method', 'seasonal-naive'];
const BELOW = ['--below', 'Active users=5'];
const sleep = (...flags) => runCli('sleep', scratchFile('cells.csv', sleepExport(',')), ...QUICK, ...flags);

describe('headroom sleep', () => {
  it('lists windows as CSV, and tells the saving on standard error', async () => {
    const { code, out, rows, errors } = await sleep(...BELOW, '--watts', '200', '--confidence', '0.9');
    expect(code).toBe(0);
    expect(out.split('\n')[0]).toBe('element,start,end,hours,upper,kwh,sector,covered_by');
    expect(rows).toHaveLength(2);
    expect(rows[0]).toMatchObject({
      element: 'North-L2600',
      start: '2025-03-17 01:00',
      end: '2025-03-17 06:00',
      hours: '5',
      kwh: '1',
      sector: 'North / S1',
      covered_by: 'North-L800',
    });
    expect(errors).toContain('10 carrier-hours and 2 kWh');
  });

  it('judges cells alone with --sector-by none, and writes totals to JSON', async () => {
    const path = scratchFile('sleep.json');
    await sleep(...BELOW, '--sector-by', 'none', '--out', path);
    const { windows, carrierHours } = JSON.parse(readFileSync(path, 'utf8'));
    expect(windows.map(({ element }) => element)).toEqual(['North-L2600', 'South-L2600', 'South-L800']);
    expect(carrierHours).toBe(15);
  });

  it('succeeds with only a header when nothing is quiet for long enough', async () => {
    const { code, rows, errors } = await sleep(...BELOW, '--min-hours', '6');
    expect([code, rows]).toEqual([0, []]);
    expect(errors).toContain('No carrier can sleep');
  });

  it.each([
    [[], '--below'],
    [['--below', 'Traffic=5'], 'no KPI "Traffic"'],
    [[...BELOW, ...BELOW], '--below once'],
    [[...BELOW, '--confidence', '120%'], '50% to 99%'],
    [[...BELOW, '--sector-by', 'Azimuth'], 'no descriptive column "Azimuth"'],
  ])('exits with 2 for %j', async (flags, words) => {
    const { code, errors } = await sleep(...flags);
    expect(code).toBe(2);
    expect(errors).toContain(words);
  });
});

it("finds the same windows in a vendor's counters as in the users that they give", async () => {
  const counters = scratchFile('counters.csv', sleepCounters(','));
  const windows = ({ out }) =>
    out
      .trim()
      .split('\n')
      .map((row) => row.split(',').slice(0, 4));
  const computed = windows(await runCli('sleep', counters, ...QUICK, '--below', 'Connected users=5'));
  expect(computed.length).toBeGreaterThan(1);
  expect(computed).toEqual(windows(await sleep(...BELOW)));
});
