import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openFile } from '../../src/browser/files/open-file.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { placeSheet } from '../../src/report/layout.ts';
import { savedPlanSheet } from '../../src/report/review/saved-plan-sheet.ts';
import { packPlan } from '../../src/study/saved/packed-plan.ts';
import { parsePlanFile } from '../../src/study/saved/plan-file.ts';
import { loadPlan } from '../../src/taskpane/review/saved-plans.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { reportToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { openExcel } from './examples.ts';

const NAME = 'Saved plan 2024-06-30';
const plan = parsePlanFile(
  readFileSync(new URL('../plans/fixtures/plan-1.json', import.meta.url), 'utf8'),
  'plan',
);
const sheetOf = (saved) => placeSheet(savedPlanSheet(NAME, saved, packPlan(saved)));
const load = (workbook) => loadPlan({ workbook, results: workbook }, NAME, { pool: createInlinePool() });

test('a saved plan outlives a download, and opening that file', async () => {
  const { content } = await openFile(new File([await reportToXlsx([sheetOf(plan)])], 'plan.xlsx'));
  expect((await load(new MemoryWorkbook(content))).resources).toEqual(plan.resources);
});

test('the cells that format 1 wrote still read', async () => {
  const parts = readFileSync(new URL('../plans/fixtures/plan-1-cells.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const workbook = new MemoryWorkbook();
  await workbook.writeResult(placeSheet(savedPlanSheet(NAME, plan, parts)));
  expect((await load(workbook)).resources).toEqual(plan.resources);
});

test('a plan larger than Excel would store in settings comes back from a renamed sheet', async () => {
  const random = createRandom(1);
  const [first] = plan.resources;
  const resources = Array.from({ length: 2000 }, (_, i) => {
    const weeks = first.forecast.point.weeks.map(() => random.uniform());
    return {
      ...first,
      element: `c${i}`,
      forecast: { ...first.forecast, point: { ...first.forecast.point, weeks } },
    };
  });
  const { workbook, excel } = await openExcel();
  await workbook.writeResult(sheetOf({ ...plan, resources }));
  excel.renameSheet(NAME, 'June');
  expect(excel.sheet('June').text.length).toBeGreaterThan(1_000_000);
  expect((await load(workbook)).resources.at(-1)).toEqual(resources.at(-1));
});
