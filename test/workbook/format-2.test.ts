// fixtures/format-2.xlsx is release-1.1.xlsx, saved again with version 2 of the settings, a lead time of 75 days and
// a second plan. plan-2.json is version 2 of saved plans. Every release must open both whole.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import { openFile } from '../../src/browser/files/open-file.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { openDocument, readSection } from '../../src/workbook/settings-document.ts';
import { STUDY_SECTION } from '../../src/workbook/stored-study.ts';
import { runCli } from '../cli/run-cli.ts';
import { LTE_CELLS } from '../snapshots/sample-commands.ts';

async function choicesOf(name) {
  const { content } = await openFile(
    new File([readFileSync(fromRoot(`test/workbook/fixtures/${name}`))], name),
  );
  const { document } = openDocument(await new MemoryWorkbook(content).loadSettings());
  return readSection(STUDY_SECTION, document.sections.study);
}

test('the workbook has every choice', async () => {
  const { value } = await choicesOf('release-1.1.xlsx');
  expect(await choicesOf('format-2.xlsx')).toEqual({ damaged: [], value: { ...value, leadTime: 75 } });
});

test('the saved plan is reviewed with its own elements, limits and orders', async () => {
  const plan = fromRoot('test/plans/fixtures/plan-2.json');
  const { rows } = await runCli('review', LTE_CELLS, '--against', plan);
  const { resources } = JSON.parse(readFileSync(plan, 'utf8'));
  expect(rows.map((row) => [row.element, row.kpi, row.was_status]).sort()).toEqual(
    resources.map(({ element, kpi, status }) => [element, kpi, status]).sort(),
  );
  expect(rows.find(({ element, kpi }) => element === 'Arena-2' && kpi === 'prb_utilisation').planned).toBe(
    'carrier',
  );
});
