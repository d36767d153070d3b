import { expect, it } from 'vitest';
import { sampleSheets } from '../../src/sample/sample-workbook.ts';
import { RNC_TYPES_TABLE } from '../../src/settings/kpi-tables.ts';
import { loadSample } from '../../src/workbook/load-sample.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { readSettingsSheet, readTable } from '../../src/workbook/settings-sheet.ts';
import { writeTable } from '../../src/workbook/settings-writer.ts';

it('makes the same sample every time, and says that it is made up', () => {
  const sheets = sampleSheets();
  expect(JSON.stringify(sampleSheets())).toBe(JSON.stringify(sheets));
  expect(sheets.map(({ name, rows }) => [name, rows[0][0]])).toEqual([
    ['Data', expect.stringContaining('Made-up')],
    ['Unit Load', expect.stringContaining('Made-up')],
  ]);
});

it("keeps the planner's RNC types, and adds the examples only once", async () => {
  const workbook = new MemoryWorkbook();
  const own = { type: 'Mine', step: 'A', maxErlang: 1, maxIub: 2, rrcUsers: 3 };
  await writeTable(workbook, await readSettingsSheet(workbook), RNC_TYPES_TABLE, [own]);
  await loadSample(workbook);
  await loadSample(workbook);
  const { rows } = readTable(await readSettingsSheet(workbook), RNC_TYPES_TABLE);
  expect(rows[0]).toEqual(own);
  expect(rows).toHaveLength(6);
});
