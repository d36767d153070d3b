// The pane of release 1.1 saved fixtures/release-1.1.xlsx, with made-up data, and its command saved plan-1.1.json.
// Every release must open both whole.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import { openFile } from '../../src/browser/files/open-file.ts';
import { RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { parseIsoTime as time } from '../../src/series/time.ts';
import { chosenPack } from '../../src/study/pack.ts';
import { parsePlanFile } from '../../src/study/saved/plan-file.ts';
import * as known from '../../src/study/tables/assumption-tables.ts';
import { RULES_TABLE } from '../../src/study/tables/hotspot-rules-table.ts';
import { FORMULAS_TABLE, LIMITS_TABLE, MAPPING_TABLE } from '../../src/study/tables/kpi-tables.ts';
import { MEANINGS_TABLE } from '../../src/study/tables/meanings-table.ts';
import { BUDGET_TABLE, UPGRADES_TABLE, WEIGHTS_TABLE } from '../../src/study/tables/plan-tables.ts';
import { installedTable, typesTable } from '../../src/study/tables/step-tables.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { openDocument, readSection } from '../../src/workbook/settings-document.ts';
import { readSettingsSheet, requireRows } from '../../src/workbook/settings-sheet.ts';
import { STUDY_SECTION } from '../../src/workbook/stored-study.ts';
import { runCli } from '../cli/run-cli.ts';
import { LTE_CELLS } from '../snapshots/sample-commands.ts';
import { openBrowserWorkbook } from '../support/browser.ts';
import { button, clickAndWait, openTab } from '../taskpane/forecast-helpers.ts';

const WORKBOOK = fromRoot('test/workbook/fixtures/release-1.1.xlsx');
const PLAN = fromRoot('test/plans/fixtures/plan-1.1.json');
const kpi = 'Active users';

test('every table reads as it was written', async () => {
  const { content } = await openFile(new File([readFileSync(WORKBOOK)], 'release-1.1.xlsx'));
  const sheet = await readSettingsSheet(new MemoryWorkbook(content));
  for (const [table, rows] of [
    [
      known.ADJUSTMENTS_TABLE,
      [
        {
          kind: 'Level Offset',
          value: '+10%',
          target: 'North-L800',
          from: time('2025-04-01'),
          to: time('2025-06-30'),
          comment: 'New estate',
        },
        { kind: 'Manual Growth', value: '30%/year', scenario: 'high' },
        { kind: 'Manual Growth', value: '0.01%', target: 'South-L1800', kpi: 'prb_utilisation' },
      ],
    ],
    [
      known.EVENTS_TABLE,
      [{ name: 'Fair', from: time('2025-02-08'), to: time('2025-02-09'), target: 'South' }],
    ],
    [known.SHIFTS_TABLE, [{ target: 'South-L800', kpi, time: time('2025-02-17'), decision: 'Dismiss' }]],
    [known.GROWTH_TARGETS_TABLE, [{ growth: '60%/year', target: 'Site=South', comment: 'Business plan' }]],
    [known.HOLIDAYS_TABLE, [{ country: 'GB' }]],
    [known.HISTORY_STARTS_TABLE, [{ from: time('2025-01-13'), target: 'North-L1800' }]],
    [
      LIMITS_TABLE,
      [
        { kpi: 'prb_utilisation', limit: 90, threshold: 75 },
        { kpi: 'licence_use', limit: 120, target: 'North', from: time('2025-09-01') },
      ],
    ],
    [
      FORMULAS_TABLE,
      [
        {
          id: 'licence_use',
          formula: '100 * [Active users] / 70',
          name: 'Licence use',
          unit: '%',
          aggregation: 'busy-hour',
          limit: 100,
          threshold: 80,
          pack: 'lte-nr',
        },
      ],
    ],
    [MAPPING_TABLE, [{ counter: 'DL_PRB', column: 'Radio load (%)' }]],
    [MEANINGS_TABLE, [{ kpi: 'Payload', kind: 'volume', unit: 'GB', min: 0 }]],
    [
      typesTable(RNC),
      [
        {
          type: 'Mine',
          step: '1',
          'limit:amr_erlang': 1000,
          'limit:iub_ps_mbps': 200,
          'limit:rrc_users': 5000,
          note: 'Made up',
        },
      ],
    ],
    [installedTable(RNC), [{ element: 'North', type: 'Mine', step: '1' }]],
    [
      UPGRADES_TABLE,
      [
        { name: 'Carrier', effect: 'prb_utilisation=+100%; licence_use=+100%', cost: 12000, leadDays: 45 },
        {
          name: 'Split',
          effect: 'prb_utilisation=+70%',
          cost: 30000,
          target: 'South',
          after: 'Carrier',
          note: 'Made up',
        },
      ],
    ],
    [BUDGET_TABLE, [{ amount: 12000 }, { amount: 24000, quarter: '2025-Q3' }]],
    [WEIGHTS_TABLE, [{ target: 'North', weight: 2 }]],
    [RULES_TABLE, [{ kpi, direction: 'above', threshold: 30, weight: 2 }]],
  ])
    expect(requireRows(sheet, table), table.title).toEqual(rows);
});

test('the pane has its choices, finds its results current, and reviews its saved plan', async () => {
  const { page, pane } = await openBrowserWorkbook();
  await page.locator('header input[type=file]').setInputFiles(WORKBOOK);
  await pane.getByRole('tab', { name: 'Plan', selected: true }).waitFor();
  for (const [tab, folds, fields] of [
    ['Forecast', [], { Predictions: '60' }],
    ['Hot spots', [], {}],
    ['Sleep', [], { 'User threshold': '9' }],
    ['Capacity', [], {}],
    [
      'Plan',
      ['Chance, horizon and rule'],
      { 'Upgrade from a chance of': '40%', 'Days over': '2 of 5', 'Lead time, days': '60' },
    ],
  ]) {
    await openTab(pane, tab);
    const panel = pane.getByRole('tabpanel', { name: tab, exact: true });
    for (const fold of folds) await button(panel, fold).click();
    for (const [name, value] of Object.entries(fields))
      expect(await panel.getByRole('textbox', { name }).inputValue(), name).toBe(value);
    expect(await panel.getByText(/stale|damaged/i).count(), tab).toBe(0);
  }
  await openTab(pane, 'Data');
  const nextDay = Array.from({ length: 24 }, (_, hour) => `2025-03-10 ${hour}:00,North,North-L800,40,30,12`);
  const buffer = Buffer.from(['Time,Site,Cell,Radio load (%),Active users,Payload', ...nextDay].join('\n'));
  await pane.getByLabel('Files to add').setInputFiles({ name: 'new.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Add').click();
  await pane.getByText('Added new.csv').waitFor();
  await openTab(pane, 'Plan');
  expect(await clickAndWait(pane, 'Run review')).toContain('The review is on its sheet');
  expect(await pane.innerText()).toMatch(/Since the plan of 2025-03-09/);
  expect(await clickAndWait(pane, 'Run')).toContain('The plan is on its sheet');
  expect(await page.getByRole('tab', { name: /\(Headroom\)/ }).count()).toBe(0);
});

test('every choice of every tab is in its study', async () => {
  const { content } = await openFile(new File([readFileSync(WORKBOOK)], 'release-1.1.xlsx'));
  const { document } = openDocument(await new MemoryWorkbook(content).loadSettings());
  expect(readSection(STUDY_SECTION, document.sections.study)).toEqual({
    damaged: [],
    value: {
      ...{
        dateOrder: 'dmy',
        decimal: 'point',
        columns: [{ header: 'Site', role: 'attribute' }],
        learn: 'off',
      },
      ...{ predictions: 60, showsRealValues: false, holdout: 10, seasons: [7] },
      ...{
        outliers: 'window',
        outlierWindow: 10,
        outlierSigmas: 4,
        tunings: { arma: { order: '1,0,1', settings: {} } },
      },
      ...{
        pack: 'lte-nr',
        horizon: 300,
        leadTime: 60,
        daysOver: { days: 2, of: 5 },
        method: 'auto',
        scenario: 'high',
      },
      ...{ unitSheet: 'Unit Load', period: 3600, kpiPeriod: 'week', chance: 0.4 },
      ...{ hotAbove: 0.3, daysAhead: 3, window: 7, model: 'average', sectors: [], compare: false },
      ...{
        usersKpi: kpi,
        userThreshold: 9,
        confidence: 90,
        minHours: 3,
        hoursAhead: 48,
        sleepMethod: 'auto',
        cells: [],
      },
      ...{ watts: 200, sectorBy: ['Site'], keepOn: ['North-L800', 'South-L800'], layerCapacity: 60 },
    },
  });
});

test('the saved plan has the study that its flags gave', () => {
  const { study } = parsePlanFile(readFileSync(PLAN, 'utf8'), PLAN);
  expect(study).toMatchObject({
    ...{
      dateOrder: 'ymd',
      decimal: 'point',
      columns: [{ header: 'Region', role: 'attribute' }],
      elements: ['City'],
    },
    ...{ horizon: 240, daysOver: { days: 2, of: 5 }, leadTime: 60, scenario: 'high', learn: 'off', seed: 3 },
    ...{ method: 'auto', seasons: [7], outliers: 'window', outlierWindow: 10, outlierSigmas: 4 },
    meanings: [{ kpi: 'L.Traffic.User.Avg', kind: 'users' }],
    limits: [
      { kpi: 'prb_utilisation', limit: 90 },
      { kpi: 'connected_users', limit: 400, target: 'Station', from: time('2027-03-01') },
      { kpi: 'prb_utilisation', threshold: 75 },
    ],
    adjustments: [
      { kind: 'Manual Growth', value: '5%/year' },
      { kind: 'Level Offset', value: '10%', from: time('2027-01-01'), to: time('2027-03-31') },
      { kind: 'Manual Growth', value: '30%/year', scenario: 'high' },
    ],
    events: [{ name: 'Fair', from: time('2026-10-03'), to: time('2026-10-04') }],
    growthTargets: [{ growth: '40%/year', target: 'City' }],
    historyStarts: [{ from: time('2026-09-07'), target: 'Station-2' }],
    holidays: [{ country: 'GB' }],
  });
  expect(chosenPack(study).kpis.at(-1)).toMatchObject({ id: 'spare', formula: '100 - prb_utilisation' });
});

test('the command line plans with its tables', async () => {
  const { rows } = await runCli(
    'plan',
    WORKBOOK,
    '--settings',
    WORKBOOK,
    '--pack',
    'lte-nr',
    '--scenario',
    'high',
  );
  expect(rows).toContainEqual(
    expect.objectContaining({ element: 'North-L800', upgrade: 'Carrier', cost: '12000' }),
  );
});

test('the saved plan is reviewed with its own elements, limits and orders', async () => {
  const { rows, errors } = await runCli('review', LTE_CELLS, '--against', PLAN);
  expect(errors).toMatch(/Since the plan of 2026-11-08, of 30 resources.*your adjustments/s);
  const { resources } = JSON.parse(readFileSync(PLAN, 'utf8'));
  expect(rows.map((row) => [row.element, row.kpi, row.was_status, row.was_likely]).sort()).toEqual(
    resources.map(({ element, kpi, status, likely = '' }) => [element, kpi, status, likely]).sort(),
  );
  expect(rows.filter(({ change }) => change === 'new' || change === 'gone')).toEqual([]);
  expect(rows.find(({ element, kpi }) => element === 'Arena-2' && kpi === 'prb_utilisation').planned).toBe(
    'carrier',
  );
});
