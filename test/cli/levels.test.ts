import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { bandwidthOf } from '../../src/network/properties.ts';
import { formatTime, HOUR } from '../../src/series/time.ts';
import { day, filled } from '../capacity/helpers.ts';
import { runCli, scratchFile } from './run-cli.ts';

const DAYS = 42;
const WIDTH = ['--column', 'Bandwidth (MHz)=attribute'];
const PACK = ['--pack', 'lte-nr'];
const NAIVE = ['--method', 'naive', '--horizon', '2'];

/** `rowsAt` gives the rows of one time, without it. */
function table(name, header, rowsAt, { hours = 24, days = DAYS } = {}) {
  const rows = filled((days * 24) / hours, (i) =>
    rowsAt(i).map((row) => `${formatTime(day(0) + i * hours * HOUR, hours < 24)},${row}`),
  );
  return scratchFile(name, [`Time,${header}`, ...rows.flat()].join('\n'));
}

const HEADER =
  'Site,Sector,Cell,Bandwidth (MHz),DL PRB Utilisation (%),DL User Throughput (Mbps),DL Volume (GB)';
const CARRIERS = [
  'S1,S1-1,A,10,90,1,4',
  'S1,S1-1,B,20,30,25,4',
  'S1,S1-2,C,20,10,0,0',
  'S2,S2-1,D,20,40,8,2',
  'S2,S2-1,E,20,40,8,2',
];
const cells = (options?, rowsAt?) => table('cells.csv', HEADER, rowsAt ?? (() => CARRIERS), options);
const links = (options?) =>
  table('links.csv', 'Site,Backhaul traffic (Mbps)', () => ['S1,480', 'S2,100'], options);

function last({ rows }, element, kpi, column = 'value') {
  return Number(rows.findLast((row) => row.element === element && row.kpi === kpi)?.[column]);
}

const elementsOf = ({ rows }) => [...new Set(rows.map(({ element }) => element))].sort();

describe('--group-by', () => {
  it('weighs PRB use by bandwidth, and takes all the bits over all the time', async () => {
    const run = await runCli('kpis', cells(), ...PACK, ...WIDTH, '--group-by', 'Site');
    expect(last(run, 'S1', 'prb_utilisation')).toBeCloseTo(34, 9);
    expect(last(run, 'S1', 'user_throughput')).toBeCloseTo(1.923, 3);
  });

  it("says so where no width is known, and adds up the cells' whole throughput", async () => {
    const path = table('a.csv', 'Site,Cell,DL PRB Utilisation (%),Cell throughput (Mbps)', () => [
      'S,A,90,20',
      'S,B,30,50',
    ]);
    const run = await runCli('read', path, '--group-by', 'Site');
    expect(run.errors).toContain('plain mean, for want of bandwidths or available PRBs');
    expect(last(run, 'S', 'Cell throughput (Mbps)')).toBe(70);
  });

  it("gives a parent its carriers' bandwidth, however wide", async () => {
    const path = cells({}, () => [...CARRIERS.slice(0, 2), ...filled(15, (i) => `S2,S2-1,N${i},100,5,90,1`)]);
    const out = scratchFile('out.json');
    await runCli('read', path, ...WIDTH, '--group-by', 'Site', '--out', out);
    expect(JSON.parse(readFileSync(out, 'utf8')).elements.map(bandwidthOf)).toEqual([30, 1500]);
  });

  it("counts both the LTE and the NR counters of a site's cells", async () => {
    const header =
      'Site,Cell,Bandwidth (MHz),L.ChMeas.PRB.DL.Used.Avg,L.ChMeas.PRB.DL.Avail,N.PRB.DL.Used.Avg,N.PRB.DL.Avail.Avg';
    const path = table('a.csv', header, () => ['S,L,20,80,100,,', 'S,N,100,,,54.6,273']);
    const run = await runCli('kpis', path, ...PACK, ...WIDTH, '--group-by', 'Site');
    expect(last(run, 'S', 'prb_utilisation')).toBeCloseTo(30, 9);
  });

  it("weighs a vendor's samples of load by bandwidth", async () => {
    const bins = (full) => filled(10, (i) => (i === full ? 900 : 0));
    const sampled = table(
      'a.csv',
      `Site,Cell,Bandwidth (MHz),${filled(10, (i) => `pmPrbUtilDl[${i}]`)}`,
      () => [`S,A,10,${bins(8)}`, `S,B,20,${bins(2)}`],
    );
    const tenths = table('b.csv', 'Site,Cell,Bandwidth (MHz),M8011C37', () => ['S,A,10,850', 'S,B,20,250']);
    for (const path of [sampled, tenths])
      expect(
        last(await runCli('kpis', path, ...PACK, ...WIDTH, '--group-by', 'Site'), 'S', 'prb_utilisation'),
      ).toBeCloseTo(45, 9);
  });
});

describe('--totals', () => {
  const totals = (path, ...flags) => runCli('forecast', path, ...WIDTH, ...NAIVE, '--totals', ...flags);

  it('follow the same rules, also when the volume is not forecast', async () => {
    const run = await totals(cells(), ...PACK, '--kpi', 'prb_utilisation', '--kpi', 'user_throughput');
    expect(last(run, 'S1', 'prb_utilisation', 'forecast')).toBeCloseTo(34, 6);
    expect(last(run, 'network', 'user_throughput', 'forecast')).toBeCloseTo(12 / (4 + 4 / 25 + 4 / 8), 6);
    const kpi = 'DL User Throughput (Mbps)';
    expect(last(await totals(cells(), '--kpi', kpi), 'S1', kpi, 'forecast')).toBeCloseTo(1.923, 3);
  });

  it('count a carrier from when it came on air, and keep their bounds in order', async () => {
    const path = cells({}, (i) => [
      `S1,S1-1,A,10,90,${1 + (i % 3) / 4},4`,
      ...(i >= 20 ? [CARRIERS[1]] : []),
    ]);
    const run = await totals(path, ...PACK);
    expect(last(run, 'network', 'prb_utilisation', 'forecast')).toBeCloseTo(50, 6);
    const course = ['lo95', 'lo80', 'forecast', 'hi80', 'hi95'].map((column) =>
      last(run, 'network', 'user_throughput', column),
    );
    expect(course).toEqual([...new Set(course)].sort((a, b) => a - b));
    expect(course[0]).toBeGreaterThanOrEqual(0);
  });

  it("take a sector's own busy hour, as --group-by does", async () => {
    const path = cells({ hours: 1 }, (i) => [
      `S1,S1-1,A,20,${i % 24 === 9 ? 80 : 20},9,1`,
      `S1,S1-1,B,20,${i % 24 === 20 ? 60 : 20},9,1`,
    ]);
    const run = await totals(path, ...PACK);
    expect(last(run, 'network', 'prb_utilisation', 'forecast')).toBeCloseTo(50, 6);
    expect(run.errors).toContain(
      "user_throughput: harmonic mean, weighted by Volume, of each element's own busy hour",
    );
    const grouped = await runCli(
      'kpis',
      path,
      ...PACK,
      ...WIDTH,
      '--group-by',
      'Sector',
      '--aggregate',
      'day',
    );
    expect(last(grouped, 'S1-1', 'prb_utilisation')).toBe(50);
  });
});

describe.each([
  ['one step', 24, 24],
  ['hourly cells and daily links', 1, 24],
  ['daily cells and links by the quarter hour', 24, 0.25],
])('links beside cells, with %s', (_, cellHours, linkHours) => {
  const run = (command, ...flags) =>
    runCli(command, cells({ hours: cellHours }), links({ hours: linkHours }), ...PACK, ...WIDTH, ...flags);
  const LIMIT = ['--limit', 'Backhaul traffic (Mbps)=500'];

  it("are ranked together, and neither lacks the other's KPIs", async () => {
    const { rows, errors } = await run('capacity', ...LIMIT);
    const found = rows.map(({ element, kpi, level, status }) => [element, kpi, level, status].join());
    expect(found).toContain('S1,Backhaul traffic (Mbps),Site,already over');
    expect(found).toContain('A,prb_utilisation,Cell,already over');
    expect(errors).toContain('Of 7 elements (5 by Cell and 2 by Site)');
    expect(errors).not.toMatch(/Skipped S\d|Skipped.*Backhaul|Not ranked/);
  });

  it('are both read, planned and reviewed', async () => {
    const read = await runCli('read', cells({ hours: cellHours }), links({ hours: linkHours }));
    expect(last(read, 'S2', 'Backhaul traffic (Mbps)')).toBe(100);
    const saved = scratchFile('plan.json');
    const plan = await run(
      'plan',
      ...LIMIT,
      '--upgrade',
      'Fibre:Backhaul traffic (Mbps)=+1000:5000',
      '--save',
      saved,
    );
    expect(plan.rows.filter(({ upgrade }) => upgrade === 'Fibre').map(({ element }) => element)).toEqual([
      'S1',
    ]);
    const review = await run('review', '--against', saved);
    expect(elementsOf(review)).toEqual(expect.arrayContaining(['A', 'S1']));
    expect(plan.errors + review.errors).not.toMatch(/Skipped S\d|Skipped.*Backhaul|Not ranked/);
  });

  it('share a parent by site, and stay apart by sector', async () => {
    const bySite = await run('forecast', ...LIMIT, ...NAIVE, '--group-by', 'Site');
    expect(elementsOf(bySite)).toEqual(['S1', 'S2']);
    expect(last(bySite, 'S1', 'Backhaul traffic (Mbps)', 'forecast')).toBeCloseTo(480, 6);
    expect(last(bySite, 'S1', 'volume', 'forecast')).toBeCloseTo((8 * 24) / cellHours, 6);
    const bySector = await run('kpis', ...LIMIT, '--group-by', 'Sector');
    expect(elementsOf(bySector)).toEqual(['S1', 'S1-1', 'S1-2', 'S2', 'S2-1']);
    expect(bySector.errors).not.toMatch(/Skipped|Left out/);
  });
});

it("reports a cell that lacks what its fellows have, and takes no link's traffic for its volume", async () => {
  const path = table('a.csv', 'Site,Cell,DL PRB Utilisation (%),RRC Connected Users', () => [
    'S1,A,50,9',
    'S1,B,,9',
    'S2,C,40,9',
  ]);
  const run = await runCli('kpis', path, links(), ...PACK);
  expect(run.errors.match(/^Skipped \w+/gm)).toEqual(['Skipped B']);
  for (const { rows } of [run, await runCli('kpis', path, links(), ...PACK, '--group-by', 'Site')])
    expect([...new Set(rows.map(({ kpi }) => kpi))].sort()).toEqual(['connected_users', 'prb_utilisation']);
});

describe('a summary', () => {
  const KPI = 'Traffic (GB)';
  const detail = () => table('cells.csv', `Site,Cell,${KPI}`, () => ['S1,A,1', 'S1,B,2', 'S2,C,4', 'S2,D,5']);

  it('on a sheet is not counted twice', async () => {
    const path = fileURLToPath(new URL('../kpi/exports/site-summary-sheet.xlsx', import.meta.url));
    const { rows, errors } = await runCli('read', path, '--group-by', 'Site');
    expect(Number(rows[0].value)).toBeCloseTo(226.8, 6);
    expect(errors).toContain('Left out as a summary');
    expect(errors).not.toContain('warning');
  });

  it.each([
    ['under another header', `eNodeB,${KPI}`, ['S1,3', 'S2,9']],
    ['under a vague header', `Element,${KPI}`, ['S1,3', 'S2,9']],
    ['by regions that the cells do not name', `Region,${KPI}`, ['North,3', 'South,9']],
    ['named by nothing', KPI, ['12']],
  ])('%s is not more cells', async (_, header, rows) => {
    const run = await runCli(
      'forecast',
      detail(),
      table('sum.csv', header, () => rows),
      ...NAIVE,
      '--totals',
    );
    expect(last(run, 'network', KPI, 'forecast')).toBeCloseTo(12, 6);
    expect(run.errors).toContain('Left out as a summary');
  });

  it('loses no KPI, site or time in silence', async () => {
    const summary = table('sum.csv', `Site,${KPI},Alarms`, () => ['S1,3,1', 'S2,20,1', 'S3,7,1'], {
      days: DAYS + 2,
    });
    const run = await runCli('read', detail(), summary, '--group-by', 'Site');
    expect([
      last(run, 'S1', KPI),
      last(run, 'S2', KPI),
      last(run, 'S3', KPI),
      last(run, 'S1', 'Alarms'),
    ]).toEqual([3, 9, 7, 1]);
    expect(run.errors).toContain('warning: The summary of S2 is not the sum');
    expect(run.errors).toMatch(/warning: Only the summary has S1.*S2 for 2 periods/);
  });
});
