// fixtures/format-1.xlsx was saved by the first release, with made-up data. Every release must open it whole.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import { openFile } from '../../src/browser/files/open-file.ts';
import { markName } from '../../src/import/sheet-mark.ts';
import { RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { parseIsoTime as time } from '../../src/series/time.ts';
import { ADJUSTMENTS_TABLE, EVENTS_TABLE, SHIFTS_TABLE } from '../../src/study/tables/assumption-tables.ts';
import { RULES_TABLE } from '../../src/study/tables/hotspot-rules-table.ts';
import * as capacity from '../../src/study/tables/kpi-tables.ts';
import { installedTable, typesTable } from '../../src/study/tables/step-tables.ts';
import { FORECAST_SECTION } from '../../src/taskpane/forecast/choices.ts';
import { RESULTS_SECTION } from '../../src/taskpane/session/result-sheets.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { openDocument, readSection } from '../../src/workbook/settings-document.ts';
import { readSettingsSheet, requireRows } from '../../src/workbook/settings-sheet.ts';
import { DATA_SECTION, STUDY_SECTION } from '../../src/workbook/stored-study.ts';
import { runCli } from '../cli/run-cli.ts';
import { openBrowserWorkbook, openExcelPane } from '../support/browser.ts';
import { ExcelHost } from '../support/excel/host.ts';
import { button, clickAndWait, openTab } from '../taskpane/forecast-helpers.ts';
import { readRows } from './examples.ts';

const FIXTURE = fromRoot('test/workbook/fixtures/format-1.xlsx');
const kpi = 'Active users';

async function opened() {
  return new MemoryWorkbook((await openFile(new File([readFileSync(FIXTURE)], 'format-1.xlsx'))).content);
}

test.each([
  [
    ADJUSTMENTS_TABLE,
    [
      {
        kind: 'Level Offset',
        value: '-50%',
        target: 'North-L800',
        kpi,
        from: time('2025-03-18'),
        to: time('2025-03-30'),
        comment: 'Re-homing',
      },
      { kind: 'Manual Growth', value: '30%/year', scenario: 'high' },
      { kind: 'Source of slope', value: '48', target: 'South' },
    ],
  ],
  [EVENTS_TABLE, [{ name: 'Fair', from: time('2025-03-08'), to: time('2025-03-09'), target: 'South' }]],
  [SHIFTS_TABLE, [{ target: 'South-L800', kpi, time: time('2025-03-10'), decision: 'Dismiss' }]],
  [
    capacity.LIMITS_TABLE,
    [
      { kpi, limit: 80, threshold: 75, direction: 'above' },
      { kpi, limit: 120, target: 'North', from: time('2025-04-01') },
    ],
  ],
  [
    capacity.FORMULAS_TABLE,
    [
      {
        id: 'load',
        formula: '100 * [Active users] / 70',
        name: 'Load',
        unit: '%',
        aggregation: 'busy-hour',
        limit: 100,
        threshold: 80,
      },
    ],
  ],
  [capacity.MAPPING_TABLE, [{ counter: 'M802C17', column: kpi }]],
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
  [installedTable(RNC), [{ element: 'North', type: 'Mine', step: '1', from: time('2025-06-01') }]],
  [RULES_TABLE, [{ kpi, direction: 'above', threshold: 35, weight: 2 }]],
])('its table %# reads as it was written', async (table, rows) => {
  expect(requireRows(await readSettingsSheet(await opened()), table)).toEqual(rows);
});

test('every choice of every tab is read', async () => {
  const { document, warning } = openDocument(await (await opened()).loadSettings());
  expect(warning).toBeUndefined();
  const read = (section) => readSection(section, document.sections[section.key]);
  expect(
    [DATA_SECTION, FORECAST_SECTION, STUDY_SECTION, RESULTS_SECTION].flatMap((each) => read(each).damaged),
  ).toEqual([]);
  expect(read(FORECAST_SECTION).value).toEqual({
    elements: ['North-L800'],
    kpis: [{ name: kpi, method: 'holt-winters' }],
  });
  expect(read(STUDY_SECTION).value).toEqual({
    ...{ dateOrder: 'dmy', decimal: 'point', step: 'hour', columns: [{ header: kpi, role: 'kpi' }] },
    ...{ predictions: 48, showsRealValues: false, holdout: 12, seasons: [24] },
    ...{ outliers: 'window', outlierWindow: 48, outlierSigmas: 3 },
    tunings: {
      'holt-winters': { settings: { form: 'multiplicative' } },
      sarima: { order: '1,0,0,0,1,1', settings: {} },
    },
    ...{
      pack: 'none',
      horizon: 60,
      leadTime: 30,
      daysOver: { days: 2, of: 5 },
      method: 'theta',
      scenario: 'high',
    },
    ...{ hotAbove: 0.4, daysAhead: 3, window: 5, model: 'average', sectors: [], compare: false },
    ...{ usersKpi: kpi, userThreshold: 5, confidence: 90, minHours: 3, hoursAhead: 48, sleepMethod: 'auto' },
    ...{ cells: [], watts: 250, keepOn: ['L800'] },
  });
});

test('the pane finds its results current, and adds a method to them in place', async () => {
  const { page, pane } = await openBrowserWorkbook();
  await page.locator('header input[type=file]').setInputFiles(FIXTURE);
  await pane.getByText(`1 KPI: ${kpi}`).waitFor();
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  expect(await pane.getByLabel('Predictions').inputValue()).toBe('48');
  await button(pane, 'Run Linear regression').click();
  await pane.getByText('Forecast 1 series with Linear regression').waitFor();
  expect(await pane.getByText('stale', { exact: true }).count()).toBe(0);
  await button(pane, 'Start').click();
  await page
    .getByRole('grid', { name: 'Start' })
    .getByText('Holt-Winters', { exact: true })
    .first()
    .waitFor();
  expect(await page.getByRole('tab', { name: /\(Headroom\)/ }).count()).toBe(0);
});

test('in Excel it shows its last ranking, and every tab reruns into a Table on its old sheet', async () => {
  const [workbook, excel] = [await opened(), new ExcelHost()];
  const sheets = await workbook.listSheets();
  for (const { name, result } of sheets) {
    const rows = await readRows(workbook, name);
    excel.paste(
      name,
      rows.map((cells) => cells.map((cell) => (typeof cell === 'string' ? `'${cell}` : cell))),
    );
    if (result) excel.names.push({ name: markName(result), sheet: excel.sheet(name), visible: false });
  }
  excel.settings = { headroom: JSON.stringify(await workbook.loadSettings()) };
  const planners = () => ['Data', 'Settings'].map((name) => excel.sheet(name).rows);
  const before = planners();
  const { page } = await openExcelPane({ excel });
  await page.getByRole('tab', { name: 'Capacity' }).click();
  await page.getByRole('list', { name: 'Last ranking' }).locator('canvas').waitFor();

  for (const [tab, sheet] of [
    ['Capacity', 'Capacity'],
    ['Forecast', 'Holt-Winters'],
    ['Hot spots', 'Hot Spots'],
    ['Sleep', 'Sleep'],
  ]) {
    const old = excel.sheet(sheet);
    await openTab(page, tab);
    await clickAndWait(page, 'Run');
    expect(old.records[0].Element, sheet).toMatch(/^(North|South)/);
    expect(old.rows[2][0]).toMatch(/^Made on/);
  }
  expect(excel.sheetNames.filter((name) => name.includes('Headroom'))).toEqual([]);
  expect(planners()).toEqual(before);
});

test('the command line reads its data and applies its tables', async () => {
  const args = ['forecast', FIXTURE, '--element', 'North-L800', '--method', 'naive', '--horizon', '25'];
  const [plain, adjusted] = [await runCli(...args), await runCli(...args, '--settings', FIXTURE)];
  expect([23, 24].map((step) => adjusted.rows[step].forecast / plain.rows[step].forecast)).toEqual([1, 0.5]);
});
