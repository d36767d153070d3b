// The pane of release 1.1 saved fixtures/release-1.1.xlsx, with made-up data, and its command saved plan-1.1.json.
// Every release must open both whole.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import { openFile } from '../../src/browser/files/open-file.ts';
import { RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { parseIsoTime as time } from '../../src/series/time.ts';
import * as known from '../../src/study/tables/assumption-tables.ts';
import { RULES_TABLE } from '../../src/study/tables/hotspot-rules-table.ts';
import { FORMULAS_TABLE, LIMITS_TABLE, MAPPING_TABLE } from '../../src/study/tables/kpi-tables.ts';
import { MEANINGS_TABLE } from '../../src/study/tables/meanings-table.ts';
import { BUDGET_TABLE, UPGRADES_TABLE, WEIGHTS_TABLE } from '../../src/study/tables/plan-tables.ts';
import { installedTable, typesTable } from '../../src/study/tables/step-tables.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { readSettingsSheet, requireRows } from '../../src/workbook/settings-sheet.ts';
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
    ['Plan', ['Chance, horizon and rule'], { 'Upgrade from a chance of (%)': '40', 'Lead time, days': '60' }],
  ]) {
    await openTab(pane, tab);
    const panel = pane.getByRole('tabpanel', { name: tab, exact: true });
    for (const fold of folds) await button(panel, fold).click();
    for (const [name, value] of Object.entries(fields))
      expect(await panel.getByRole('textbox', { name }).inputValue(), name).toBe(value);
    expect(await panel.getByText(/stale|damaged/i).count(), tab).toBe(0);
  }
  expect(await clickAndWait(pane, 'Run review')).toContain('The review is on its sheet');
  await pane
    .getByText(/of 8 resources/)
    .first()
    .waitFor();
  expect(await clickAndWait(pane, 'Run')).toContain('The plan is on its sheet');
  expect(await page.getByRole('tab', { name: /\(Headroom\)/ }).count()).toBe(0);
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
