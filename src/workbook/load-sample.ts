import type { LimitRow } from '../kpi/limit-text.ts';
import { LTE_NR } from '../kpi/packs/lte-nr.ts';
import { RNC, UMTS_RNC } from '../kpi/packs/umts-rnc.ts';
import { nameOfStep } from '../kpi/steps.ts';
import { EXAMPLE_UPGRADES } from '../sample/example-upgrades.ts';
import { BACKHAUL_KPI, LINK_COLUMN } from '../sample/lte/site-rows.ts';
import { INSTALLED_STEPS } from '../sample/rnc/installed-steps.ts';
import {
  SAMPLE_DATA_SHEETS,
  SAMPLE_HEADER_ROWS,
  sampleSheets,
  type SampleName,
} from '../sample/sample-workbook.ts';
import { ADJUSTMENTS_TABLE, type AdjustmentRow } from '../study/tables/assumption-tables.ts';
import { cellText } from '../study/tables/input-rows.ts';
import type { InputRow, InputTable } from '../study/tables/input-table.ts';
import { LIMITS_TABLE } from '../study/tables/kpi-tables.ts';
import { UPGRADES_TABLE } from '../study/tables/plan-tables.ts';
import { installedTable, rowOfStep, typesTable } from '../study/tables/step-tables.ts';
import { openDocument } from './settings-document.ts';
import { readSettingsSheet, readTable } from './settings-sheet.ts';
import { writeTable } from './settings-writer.ts';
import { DATA_SECTION } from './stored-study.ts';
import type { TransferOptions, Workbook } from './workbook.ts';

const NARROWEST_COLUMN = 124;
/** Shows a comparison of scenarios, and leaves the base forecast alone. */
const HIGH_GROWTH: AdjustmentRow = {
  scenario: 'high growth',
  kind: 'Manual Growth',
  value: '20%/year',
  comment: 'Example',
};

const LINK_LIMIT: LimitRow = { kpi: BACKHAUL_KPI, limit: `[${LINK_COLUMN}]` };

/** Adds the rows whose key the table does not have yet. The planner's own rows stay. */
async function addRows<Row extends InputRow<Row>>(
  workbook: Workbook,
  table: InputTable<Row>,
  rows: readonly Row[],
  keyOf: (row: Row) => string,
): Promise<void> {
  const sheet = await readSettingsSheet(workbook);
  const present = readTable(sheet, table).rows;
  const keys = new Set(present.map(keyOf));
  await writeTable(workbook, sheet, table, [...present, ...rows.filter((row) => !keys.has(keyOf(row)))]);
}

/** The limit would be a warning beside any other data. */
async function removeLinkLimit(workbook: Workbook): Promise<void> {
  const sheet = await readSettingsSheet(workbook);
  const { rows } = readTable(sheet, LIMITS_TABLE);
  const others = rows.filter(({ kpi, limit }) => kpi !== LINK_LIMIT.kpi || limit !== LINK_LIMIT.limit);
  if (others.length < rows.length) await writeTable(workbook, sheet, LIMITS_TABLE, others);
}

/** Replaces the Data sheet and the sample's other sheets with a made-up network, and adds its settings. */
export async function loadSample(
  workbook: Workbook,
  sample: SampleName,
  options?: TransferOptions,
): Promise<void> {
  for (const { name, rows } of sampleSheets(sample)) {
    const columnWidths = rows[SAMPLE_HEADER_ROWS - 1].map((header) =>
      Math.max(NARROWEST_COLUMN, 24 + 7 * cellText(header).length),
    );
    await workbook.clearInput(name);
    await workbook.writeInput(
      name,
      { row: 0, column: 0, rows, headerRows: SAMPLE_HEADER_ROWS, columnWidths },
      options,
    );
  }
  if (sample === 'rnc') {
    await addRows(workbook, installedTable(RNC), INSTALLED_STEPS, ({ element }) => element);
    await addRows(workbook, typesTable(RNC), RNC.steps.map(rowOfStep), nameOfStep);
    await removeLinkLimit(workbook);
  } else await addRows(workbook, LIMITS_TABLE, [LINK_LIMIT], ({ kpi = '' }) => kpi);
  await addRows(workbook, ADJUSTMENTS_TABLE, [HIGH_GROWTH], ({ scenario = '' }) => scenario);
  const pack = sample === 'rnc' ? UMTS_RNC : LTE_NR;
  await addRows(workbook, UPGRADES_TABLE, EXAMPLE_UPGRADES.get(pack.name)!, ({ name }) => name);
}

/** Fills a workbook that no pane has open, and chooses its data sheets. */
export async function startWithSample(workbook: Workbook, sample: SampleName): Promise<void> {
  await loadSample(workbook, sample);
  const sections = { [DATA_SECTION.key]: { sheets: SAMPLE_DATA_SHEETS[sample] } };
  await workbook.saveSettings(JSON.stringify({ ...openDocument(undefined).document, sections }));
}
