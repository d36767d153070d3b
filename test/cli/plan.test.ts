import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as headroom from '../../src/index.ts';
import { formatDate } from '../../src/series/time.ts';
import { loadSample } from '../../src/workbook/load-sample.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { workbookToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { day, filled } from '../capacity/helpers.ts';
import { sampleArguments } from '../snapshots/sample-commands.ts';
import { runCli, scratchFile } from './run-cli.ts';

/** At 70% of a limit of 200, A runs out first and C never does. */
function network(days = 200, step = 1) {
  const rows = filled(days, (i) =>
    Object.entries({ A: 0.16, B: 0.1, C: 0 }).map(
      ([cell, slope]) => `${formatDate(day(i * step))},${cell},${100 + slope * i * step + (i % 3) / 10}`,
    ),
  );
  return scratchFile('in.csv', ['time,cell,volume', ...rows.flat()].join('\n'));
}

const CARRIER = 'carrier:volume=+100%:10:30';
const plan = (...flags) => runCli('plan', network(), '--limit', 'volume=200', '--method', 'linear', ...flags);

it('writes the promised columns, and the same orders as JSON and in the library', async () => {
  const flags = ['--upgrade', CARRIER, '--budget', '10@2024-Q3'];
  const { out, rows, errors } = await plan(...flags);
  expect(out).toMatch(/^element,kpi,upgrade,order_by,in_service,quarter,cost,funded,days_saved,/);
  expect(rows).toMatchObject([
    { element: 'A', kpi: 'volume', upgrade: 'carrier', quarter: '2024-Q3', cost: '10', funded: 'yes' },
    { element: 'B', funded: 'no' },
  ]);
  expect(errors).toMatch(/Order 1 upgrade for 10\. .*Not funded: 1 upgrade for 10, which would have saved/s);

  const path = scratchFile('plan.json');
  await plan(...flags, '--out', path);
  const options = { limits: ['volume=200'], upgrades: [CARRIER], budget: ['10@2024-Q3'], method: 'linear' };
  for (const { orders, curve } of [
    JSON.parse(readFileSync(path, 'utf8')),
    await headroom.plan(network(), options),
  ]) {
    expect(orders.map(({ element, orderBy }) => [element, orderBy])).toEqual(
      rows.map(({ element, order_by }) => [element, order_by]),
    );
    expect(curve).toHaveLength(11);
  }
});

it('writes the header alone when nothing runs out', async () => {
  const { code, out, errors } = await plan('--upgrade', CARRIER, '--element', 'C');
  expect([code, out.trim().split('\n').length]).toEqual([0, 1]);
  expect(errors).toContain('Nothing needs ordering');
});

it('counts days, not steps, in weekly data', async () => {
  const flags = ['--limit', 'volume=200', '--method', 'linear', '--upgrade', CARRIER];
  const [daily, weekly] = await Promise.all(
    [network(210), network(30, 7)].map((file) => runCli('plan', file, ...flags)),
  );
  expect(Math.abs(weekly.rows[0].days_saved - daily.rows[0].days_saved)).toBeLessThan(10);
});

it("shows a forecast's check on its order", async () => {
  const { rows, errors } = await runCli('plan', network(20), '--limit', 'volume=145', '--upgrade', CARRIER);
  expect(rows[0].checks).toContain('short-history');
  expect(errors).toContain('Read the checks');
});

it("takes an RNC's capacity steps, at the sample's example costs, from the Settings sheet", async () => {
  const workbook = new MemoryWorkbook();
  await loadSample(workbook, 'rnc');
  for (const name of ['Data', 'Unit Load']) await workbook.clearInput(name);
  const settings = scratchFile('settings.xlsx', await workbookToXlsx(workbook.content));
  const [, counters] = await sampleArguments('read');
  const { rows, errors } = await runCli(
    ...['plan', counters, '--settings', settings, '--pack', 'umts-rnc', '--kpi', 'fill_factor'],
    ...['--upgrade', 'Example S, step 2::99:60', '--method', 'linear', '--scenario', 'high growth'],
  );
  expect(errors).toContain('These costs are examples');
  expect(rows).toContainEqual(
    expect.objectContaining({ element: 'RNC-Lakeside', upgrade: 'Example S, step 2', cost: '99' }),
  );
  // Its step 3 is on order already.
  expect(rows.filter(({ element, upgrade }) => element === 'RNC-Central' && /S, step/.test(upgrade))).toEqual(
    [],
  );
});

it.each([
  [[], 'Say what can be bought'],
  [['carrier'], 'NAME:KPI=+100%:COST'],
  [['a:volume=+100%'], 'NAME:KPI=+100%:COST'],
  [['a:volume=100%:1'], 'could mean two things'],
  [['a:volume=+lots:1'], '"+lots" is not a change'],
  [['a:volume=+100%:1q'], 'The cost "1q" is not a number'],
  [['a:volume=+100%:-1'], 'The cost must be 0 or more'],
  [['a:volume=+100%:1:1.5'], 'whole days'],
  [['a:volume=-50%:1'], 'adds no capacity to volume'],
  [['a:volume=+1,more:1'], '"more" is not an effect'],
  [['a:speed=+100%:1'], '"speed" is not a KPI with a limit. Choose from: volume'],
  [['a:prb_utilisation=+100%:1'], 'No upgrade (a) changes a KPI of this data'],
  [['a::1'], 'it has no effect'],
  [['a:volume=+1:1:after=b'], 'after "b", which is not an upgrade'],
  [['a:volume=+1:1:after=b', 'b:volume=+1:1:after=a'], 'waits for itself'],
  [['a:volume=+1:1', 'a:volume=+1:2'], 'listed twice'],
  [['a:volume=+1:1@Nowhere'], 'no element "Nowhere"'],
])('refuses the upgrades %j, and names the cause', async (upgrades, cause) => {
  const { code, out, errors } = await plan(...upgrades.flatMap((upgrade) => ['--upgrade', upgrade]));
  expect([code, out, errors]).toEqual([2, '', expect.stringContaining(cause)]);
});

it.each([
  ['--budget', '100/year', '50000/quarter'],
  ['--budget', '-1/quarter', '0 or more'],
  ['--budget', '5@2025-Q5', 'not a quarter'],
  ['--weight', '2', '2@ELEMENT'],
  ['--chance', '150%', 'at most 100%'],
])('refuses %s %s', async (flag, value, cause) => {
  const { code, errors } = await plan('--upgrade', CARRIER, flag, value);
  expect([code, errors]).toEqual([2, expect.stringContaining(cause)]);
});
