import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { formatTime, HOUR } from '../../src/series/time.ts';
import { loadSample } from '../../src/workbook/load-sample.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { workbookToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { day, filled, rising, START } from '../capacity/helpers.ts';
import { runCli, scratchFile } from './run-cli.ts';

const csv = (name, rows) => scratchFile(name, rows.map((row) => row.join(',')).join('\n'));

function sites() {
  const lines = {
    steady: rising(90, 100, 0),
    growing: rising(90, 100, 1),
    full: rising(90, 400, 0),
    fresh: [100],
  };
  const rows = Object.entries(lines).flatMap(([site, values]) =>
    values.map((value, i) => [formatTime(day(90 - values.length + i)), site, value]),
  );
  return csv('sites.csv', [['time', 'site', 'volume'], ...rows]);
}

/** 1,000 Erlang and 88.8 Mbit/s in every hour, and all the WAC rejects in the first. */
function counters(days) {
  const header =
    'time,RNC,M802C8,M5000C126,M1007C0,M1007C1,M1007C2,M1007C19,M1007C20,M1007C21,M1002C49,M1002C285,M594C0,M594C1';
  const row = (hour) => [
    formatTime(START + hour * HOUR, true),
    'R1',
    80_000,
    288e6,
    600,
    600,
    300,
    700,
    400,
    300,
    486e6,
    54e6,
    hour === 0 ? 7700 : 100,
    hour === 0 ? 770 : 0,
  ];
  return csv('counters.csv', [[header], ...filled(24 * days, row)]);
}

function units(days) {
  const rows = filled(days, (i) =>
    [
      [329, 0, 50],
      [329, 1, 75],
      [330, 0, 99],
    ].map((unit) => [formatTime(day(i)), 'R1', ...unit]),
  );
  return csv('units.csv', [['time', 'RNC', 'UNIT_TYPE', 'UNIT_ID', 'M592C0'], ...rows.flat()]);
}

const RNC_LIMITS = ['--limit', 'amr_erlang=2000', '--limit', 'iub_ps_mbps=888'];

describe('headroom capacity', () => {
  const rank = (...flags) => runCli('capacity', sites(), '--method', 'linear', '--horizon', '120', ...flags);

  it('ranks the most urgent first, leaves dates past the horizon empty, and skips with a reason', async () => {
    const { code, out, rows, errors } = await rank('--limit', 'volume=300');
    expect(code).toBe(0);
    expect(out).toMatch(/^element,kpi,limit,status,early,likely,late,probability,/);
    expect(rows).toMatchObject([
      { element: 'full', status: 'already over', probability: '1', limit: '300', threshold: '210' },
      {
        element: 'growing',
        status: 'runs out',
        likely: expect.stringMatching(/^2024-04-2/),
        limit_likely: expect.stringMatching(/^2024-07/),
      },
      { element: 'steady', status: 'not within the horizon', early: '', likely: '', late: '', order_by: '' },
    ]);
    expect(errors).toContain('volume at 70% of the limit');
    expect(errors).toMatch(/Skipped fresh, volume: It has only 1 value/);
  });

  it('takes limits for one element, from a date, and where lower is worse', async () => {
    const { rows } = await rank(
      '--limit',
      'volume=210',
      '--limit',
      'volume=900@2024-04-05@growing',
      '--limit',
      'volume<150@steady',
      '--threshold',
      '100%',
    );
    expect(Object.fromEntries(rows.map(({ element, status }) => [element, status]))).toEqual({
      full: 'already over',
      steady: 'already over',
      growing: 'not within the horizon',
    });
  });

  it('compares scenarios side by side, and ranks by the one that is named', async () => {
    const flags = [
      '--limit',
      'volume=140',
      '--threshold',
      '100%',
      '--element',
      'steady',
      '--what-if',
      'boom=+50%@2024-05-01',
      '--lead-time',
      '3',
      '--days-over',
      '1/1',
    ];
    expect((await rank(...flags)).rows).toMatchObject([
      { likely: '', 'base:likely': '', 'boom:likely': '2024-05-01' },
    ]);
    expect((await rank(...flags, '--scenario', 'boom')).rows).toMatchObject([
      { likely: '2024-05-01', order_by: '2024-04-28' },
    ]);
  });

  it('ranks an RNC from hourly counters and daily unit loads', async () => {
    const { rows } = await runCli('capacity', counters(14), units(14), '--pack', 'umts-rnc', ...RNC_LIMITS);
    expect(rows.slice(0, 2)).toMatchObject([
      { element: 'R1', kpi: 'icsu_load', status: 'already over', current: '75', bottleneck: 'icsu_load' },
      { element: 'R1', kpi: 'fill_factor', status: 'not within the horizon', threshold: '70' },
    ]);
  });

  it("ranks the sample workbook by its own Settings sheet, and tells each RNC's story", async () => {
    const workbook = new MemoryWorkbook();
    await loadSample(workbook, 'rnc');
    const file = scratchFile('sample.xlsx', await workbookToXlsx(workbook.content));
    const { rows } = await runCli('capacity', file, '--pack', 'umts-rnc', '--settings', file);
    const firstRows = rows.filter((row, i) => rows.findIndex(({ element }) => element === row.element) === i);
    expect(firstRows.map(({ element, bottleneck, status }) => [element, bottleneck, status])).toEqual([
      ['RNC-Central', 'fill_factor', 'already over'],
      ['RNC-Harbour', 'icsu_load', 'runs out'],
      ['RNC-Lakeside', 'fill_factor', 'runs out'],
      ['RNC-Uplands', '', 'not within the horizon'],
    ]);
    expect(Date.parse(firstRows[2]['high growth:likely'])).toBeLessThan(Date.parse(firstRows[2].likely));
  }, 120_000);

  it('writes JSON, and a workbook with a few charts', async () => {
    const [json, xlsx] = [scratchFile('plan.json'), scratchFile('plan.xlsx')];
    for (const file of [json, xlsx]) await rank('--limit', 'volume=300', '--out', file);
    expect(JSON.parse(readFileSync(json, 'utf8'))).toMatchObject({
      resources: [{ element: 'full' }, {}, { late: null }],
      skipped: [{ element: 'fresh' }],
    });
    const parts = unzipSync(readFileSync(xlsx));
    expect(strFromU8(parts['xl/workbook.xml'])).toMatch(/"Capacity".*"Capacity Charts"/);
    expect(Object.keys(parts).filter((name) => /^xl\/charts\/chart\d+\.xml$/.test(name))).toHaveLength(4);
  });

  it.each([
    [[], /Give a limit/],
    [['--limit', 'volume=lots'], /"lots" is not a number/],
    [['--limit', 'volumes=5'], /no KPI "volumes"\. Did you mean "volume"/],
    [['--limit', 'amr_erlang=5'], /belongs to the pack umts-rnc/],
    [['--limit', 'volume=5@nowhere'], /no element "nowhere"/],
    [['--limit', 'volume=5@2024-02-30'], /is not a date/],
    [['--limit', 'volume=5', '--threshold', '170%'], /at most 100%/],
    [['--limit', 'volume=5', '--horizon', '99999'], /horizon counts days/],
    [['--limit', 'volume=5', '--days-over', '8/7'], /such as 3\/7/],
    [['--limit', 'volume=5', '--scenario', 'x'], /no scenario "x"/],
    [['--pack', 'gsm'], /no such pack or file/],
  ])('refuses %j as a wrong call', async (flags, message) => {
    expect(await rank(...flags)).toMatchObject({ code: 2, out: '', errors: expect.stringMatching(message) });
  });

  it('exits with 1 when the data has none of the counters', async () => {
    expect(await rank('--pack', 'umts-rnc')).toMatchObject({
      code: 1,
      errors: expect.stringContaining('The data has no M1002C49'),
    });
  });
});

describe('headroom kpis', () => {
  it('prints sorted rows, and names the missing counters', async () => {
    const { code, rows, errors } = await runCli('kpis', counters(1), '--pack', 'umts-rnc', ...RNC_LIMITS);
    expect(code).toBe(0);
    expect(rows[0]).toEqual({ element: 'R1', kpi: 'amr_erlang', time: '2024-01-01 00:00', value: '1000' });
    expect(rows.map(({ kpi }) => kpi)).toEqual(rows.map(({ kpi }) => kpi).sort());
    expect(Number(rows.find(({ kpi }) => kpi === 'fill_factor').value)).toBeCloseTo(60);
    expect(errors).toContain('The data has no M802C18. Left out: rrc_users.');
  });

  it.each(['day', 'day:sum', 'day:mean'])(
    'aggregates a ratio as a ratio of sums with --aggregate %s',
    async (rule) => {
      const { rows } = await runCli(
        'kpis',
        counters(1),
        '--pack',
        'umts-rnc',
        '--kpi',
        'wac_reject',
        '--aggregate',
        rule,
      );
      expect(rows.map(({ time, value }) => [time, Number(value)])).toEqual([
        ['2024-01-01', expect.closeTo(7.7)],
      ]);
    },
  );

  it('takes formulas from a pack file and from flags', async () => {
    const pack = scratchFile(
      'pack.json',
      JSON.stringify({ version: 1, kpis: [{ id: 'mbps', formula: 'M802C8 / 1000' }] }),
    );
    const { rows } = await runCli(
      'kpis',
      counters(1),
      '--pack',
      pack,
      '--formula',
      'twice=2 * mbps',
      '--aggregate',
      'day:max',
    );
    expect(rows).toMatchObject([
      { kpi: 'mbps', value: '80' },
      { kpi: 'twice', value: '160' },
    ]);
  });
});
