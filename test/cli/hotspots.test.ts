import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { busyNetwork, exportOf, networkOf } from '../hotspots/networks.ts';
import { runCli, scratchFile } from './run-cli.ts';

const fileOf = (dataset) => scratchFile('network.csv', exportOf(dataset));
const steady = () =>
  fileOf(
    networkOf(
      { sectors: 3, days: 30, kpis: ['load', 'cssr'] },
      (sector, _, kpi) => (kpi === 'load' ? [80, 20, 90] : [99, 99, 95])[sector],
    ),
  );

describe('headroom hotspots', () => {
  it('prints the ranking as CSV, with weighted rules in either direction', async () => {
    const { code, out } = await runCli(
      'hotspots',
      steady(),
      '--rule',
      'LOAD>70',
      '--rule',
      'cssr<98:3',
      '--model',
      'average',
    );
    expect(code).toBe(0);
    expect(out).toBe('element,rank,score,model\nS002,1,1,average\nS000,2,0.25,average\nS001,3,0,average\n');
  });

  it('says on standard error what Auto chose, and that a score is no probability', async () => {
    const { rows, errors } = await runCli('hotspots', steady(), '--rule', 'load>70', '--horizon', '3');
    expect(rows.map(({ model }) => model)).toEqual(Array(3).fill('forests+margin'));
    expect(errors).toMatch(/Will be hot on 2025-04-04: Auto chose forests\+margin.*is not a probability/);
  });

  it('names the baseline that ranks when the forest asked for has nothing to learn from', async () => {
    const { code, rows, errors } = await runCli(
      'hotspots',
      steady(),
      '--rule',
      'load>100',
      '--model',
      'rf-raw',
    );
    expect([code, rows[0].model]).toEqual([0, 'average']);
    expect(errors).toContain('no hot sector to learn from');
  });

  it('writes the backtest, the fill errors and the sectors left out to JSON', async () => {
    const dataset = busyNetwork({ sectors: 20, days: 36, missing: 0.02 });
    dataset.series[4].values.fill(NaN, 20);
    const out = scratchFile('out.json');
    const { errors } = await runCli(
      'hotspots',
      fileOf(dataset),
      '--rule',
      'load>70',
      '--target',
      'become',
      '--horizon',
      '2',
      '--out',
      out,
    );
    const json = JSON.parse(readFileSync(out, 'utf8'));
    expect(json).toMatchObject({
      request: { target: 'become' },
      madeOn: '2025-04-07',
      forecastFor: '2025-04-09',
      leftOut: [{ element: 'S004' }],
    });
    expect(json.sectors).toHaveLength(19);
    expect(json.backtest.results.map(({ model }) => model)).toEqual(
      expect.arrayContaining(['auto', 'trend', 'tree', 'rf-crafted']),
    );
    expect(json.fillings[0].autoencoderError * json.fillings[0].seasonalError).toBeGreaterThan(0);
    expect(errors).toContain('Left out S004: Over half of a week is missing');
  });

  it('writes both lists to a workbook, from rules that it proposes', async () => {
    const out = scratchFile('out.xlsx');
    const { errors } = await runCli('hotspots', steady(), '--propose-rules', '--out', out);
    expect(errors).toContain("Proposed: --rule 'load>=90' --rule 'cssr<=95' --hot-above 0.5");
    const parts = unzipSync(readFileSync(out));
    expect(strFromU8(parts['xl/workbook.xml'])).toContain('Hot Spots');
    const text = Object.values(parts)
      .map((part) => strFromU8(part))
      .join('');
    for (const title of ['Will be hot on', 'Will become hot after', 'Heat map'])
      expect(text).toContain(title);
  });

  it.each([
    [[], 'Give a rule'],
    [['--rule', 'load=70'], 'is not a rule'],
    [['--rule', 'users>70'], 'Choose from: load, cssr'],
    [['--rule', 'load>70', '--hot-above', '50'], 'under 1'],
    [['--rule', 'load>70', '--horizon', '0'], 'from 1 to 60'],
    [['--rule', 'load>70', '--model', 'xgboost'], 'rf-crafted'],
    [['--rule', 'load>70', '--compare'], '--compare needs --out'],
  ])('refuses the call %j', async (flags, message) => {
    expect(await runCli('hotspots', steady(), ...flags)).toMatchObject({
      code: 2,
      out: '',
      errors: expect.stringContaining(message),
    });
  });
});
