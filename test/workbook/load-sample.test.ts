import { expect, it } from 'vitest';
import { RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { sampleSheets } from '../../src/sample/sample-workbook.ts';
import { rowOfStep, typesTable } from '../../src/study/tables/step-tables.ts';
import { loadSample } from '../../src/workbook/load-sample.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { readSettingsSheet, readTable } from '../../src/workbook/settings-sheet.ts';
import { writeTable } from '../../src/workbook/settings-writer.ts';

it('makes the same sample every time, and says that it is made up', () => {
  const sheets = sampleSheets('rnc');
  expect(JSON.stringify(sampleSheets('rnc'))).toBe(JSON.stringify(sheets));
  expect(sheets.map(({ name, rows }) => [name, rows[0][0]])).toEqual([
    ['Data', expect.stringContaining('Made-up')],
    ['Unit Load', expect.stringContaining('Made-up')],
  ]);
});

it("keeps the planner's RNC types, and adds the examples only once", async () => {
  const workbook = new MemoryWorkbook();
  const own = rowOfStep({ type: 'Mine', step: 'A', limits: { amr_erlang: 1, iub_ps_mbps: 2, rrc_users: 3 } });
  await writeTable(workbook, await readSettingsSheet(workbook), typesTable(RNC), [own]);
  await loadSample(workbook, 'rnc');
  await loadSample(workbook, 'rnc');
  const { rows } = readTable(await readSettingsSheet(workbook), typesTable(RNC));
  expect(rows[0]).toEqual(own);
  expect(rows).toHaveLength(6);
});
