import { SETTINGS } from '../../src/study/study.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { workbookToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { scratchFile } from '../cli/run-cli.ts';

/** The path of a workbook that holds a study: its rows typed as text under each table's headers, and its choices as the pane stores them. */
export async function workbookWith(study, sheets = {}) {
  const workbook = new MemoryWorkbook();
  for (const [name, csv] of Object.entries(sheets))
    await workbook.writeInput(name, {
      row: 0,
      column: 0,
      rows: csv.split('\n').map((line) => line.split(',')),
    });
  const rows = [['Headroom settings'], []];
  const choices = {};
  for (const [name, value] of Object.entries(study)) {
    const { table } = SETTINGS[name];
    if (!table) choices[name] = value;
    else {
      const cells = value.map((row) => table.fields.map(({ key }) => String(row[key] ?? '') || null));
      rows.push(
        [table.title],
        table.fields.map(({ header }) => header),
        ...cells,
        [],
        [],
      );
    }
  }
  const width = Math.max(...rows.map((row) => row.length));
  await workbook.writeInput('Settings', {
    row: 0,
    column: 0,
    rows: rows.map((row) => Array.from({ length: width }, (_, i) => row[i] ?? null)),
  });
  await workbook.saveSettings(JSON.stringify({ format: 2, sections: { study: choices } }));
  return scratchFile('study.xlsx', await workbookToXlsx(workbook.content));
}
