import { expect, it } from 'vitest';
import { NO_ASSUMPTIONS } from '../../src/forecast/assumptions.ts';
import { leadingDetails, rankCapacity } from '../../src/jobs/capacity-job.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { NO_PACK } from '../../src/kpi/packs/index.ts';
import { UMTS_RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { prepareNetwork } from '../../src/kpi/prepare-network.ts';
import { capacityReport } from '../../src/report/capacity/capacity-sheet.ts';
import { kpiReport } from '../../src/report/capacity/kpi-sheet.ts';
import { placeSheet } from '../../src/report/layout.ts';
import { DAILY, datasetOf, filled, HOURLY, kpisOf, rising } from '../capacity/helpers.ts';

const context = { pool: createInlinePool() };
const mainOf = ({ items }) => items.find(({ name }) => name);
const columnOf = (table, header) => table.columns.find((column) => column.header === header);

function network(count) {
  const sites = filled(count, (i) => [`site ${i + 10}`, { volume: rising(40, 10 * i, 0) }]);
  return prepareNetwork([datasetOf(DAILY, ...sites)], {
    pack: NO_PACK,
    limits: [{ kpi: 'volume', limit: 275, threshold: 100 }],
  });
}

it('ranks every element with a status in words and colour, and charts only a few', async () => {
  const sites = network(30);
  const seen = [];
  const ranking = await rankCapacity(
    sites,
    { method: 'mean', horizon: 20, onResources: (batch) => seen.push(batch) },
    context,
  );
  const [sheet, , urgent] = capacityReport(ranking, await leadingDetails(ranking, context));
  const status = columnOf(mainOf(sheet), 'Status');
  expect(status.values).toHaveLength(30);
  expect([0, 29].map((row) => [status.values[row], status.tones[row]])).toEqual([
    ['Already over', 'bad'],
    ['Not within the horizon', 'good'],
  ]);
  expect(sheet.subtitle).toMatch(/^Of 30 elements, 2 are already over/);
  expect(placeSheet(urgent).charts).toHaveLength(4);
  expect(seen[0].length).toBeLessThan(30);
});

it('says so when an adjustment names a KPI that is not forecast', async () => {
  const assumptions = {
    ...NO_ASSUMPTIONS,
    adjustments: [{ kpi: 'users', adjustments: { growth: { rate: 1, per: 'year' } } }],
  };
  const data = datasetOf(DAILY, ['site', { volume: rising(40, 10, 0), users: rising(40, 10, 0) }]);
  const withUsers = prepareNetwork([data], { pack: NO_PACK, limits: [{ kpi: 'volume', limit: 275 }] });
  const { notes } = await rankCapacity(withUsers, { method: 'mean', assumptions }, context);
  expect(notes).toEqual([expect.stringMatching(/^Warning: .*users.* nothing/)]);
});

it('puts a reactive counter beside its KPI on the KPIs sheet, and each step on a sheet of its own', () => {
  const hours = (value) => filled(24, () => value);
  const columns = {
    M802C18: hours(1),
    M609C3: hours(2),
    dsp_load: hours(3),
    M1001C66: hours(1),
    M1001C67: hours(1),
    M1001C68: hours(1),
  };
  const sheets = kpiReport(kpisOf(datasetOf(HOURLY, ['R', columns]), { pack: UMTS_RNC }), UMTS_RNC.kpis, []);
  expect(
    sheets.slice(0, 2).map((sheet) =>
      mainOf(sheet)
        .columns.slice(2)
        .map(({ header, values }) => [header, values[0]]),
    ),
  ).toEqual([
    [
      ['DSP load (%)', 3],
      ['DSP allocation failures', 2],
      ['RRC users', 1],
    ],
    [['CS busy-hour call attempts', 3]],
  ]);
});
