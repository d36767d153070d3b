import { describe, expect, test } from 'vitest';
import * as z from 'zod/mini';
import { ADJUSTMENTS_TABLE, EVENTS_TABLE } from '../../src/study/tables/assumption-tables.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { openDocument, readSection } from '../../src/workbook/settings-document.ts';
import { findTable, readSettingsSheet, readTable, requireRows } from '../../src/workbook/settings-sheet.ts';
import { writeTable } from '../../src/workbook/settings-writer.ts';

const event = (name, day) => ({ name, from: Date.UTC(2025, 0, day) });
const write = async (workbook, table, rows) =>
  writeTable(workbook, await readSettingsSheet(workbook), table, rows);
const read = async (workbook, table) => readTable(await readSettingsSheet(workbook), table);

async function typeInto(workbook, table, rowIndex, cells) {
  const { headerRow, columns } = findTable(await readSettingsSheet(workbook), table);
  await workbook.writeInput('Settings', { row: headerRow + 1 + rowIndex, column: columns[0], rows: [cells] });
}

describe('the Settings sheet', () => {
  test('holds tables side by side, each read back as written', async () => {
    const workbook = new MemoryWorkbook();
    const adjustments = [
      { kind: 'Level Offset', value: '-50%', target: '007', from: Date.UTC(2025, 2, 1), comment: '=cmd()' },
    ];
    await write(workbook, EVENTS_TABLE, [event('Adjustments', 1), event('Outage', 9)]);
    await write(workbook, ADJUSTMENTS_TABLE, adjustments);
    expect((await read(workbook, ADJUSTMENTS_TABLE)).rows).toEqual(adjustments);
    expect((await read(workbook, EVENTS_TABLE)).rows).toEqual([event('Adjustments', 1), event('Outage', 9)]);
  });

  test('reads a percentage typed into a cell as the planner saw it', async () => {
    const workbook = new MemoryWorkbook();
    await write(workbook, ADJUSTMENTS_TABLE, []);
    await typeInto(workbook, ADJUSTMENTS_TABLE, 0, ['level offset', { kind: 'percent', fraction: -0.07 }]);
    expect((await read(workbook, ADJUSTMENTS_TABLE)).rows).toEqual([{ kind: 'Level Offset', value: '-7%' }]);
  });

  test('names the cell of a bad row, stops a run for it, and keeps it through edits from the pane', async () => {
    const workbook = new MemoryWorkbook();
    await write(workbook, EVENTS_TABLE, [event('A', 1), event('B', 2)]);
    await typeInto(workbook, EVENTS_TABLE, 2, ['Fair', 'next May']);
    await write(workbook, EVENTS_TABLE, [event('B', 2), event('C', 3), event('D', 4)]);
    const sheet = await readSettingsSheet(workbook);
    expect(readTable(sheet, EVENTS_TABLE).rows.map(({ name }) => name)).toEqual(['C', 'B', 'D']);
    expect(() => requireRows(sheet, EVENTS_TABLE)).toThrow('Settings!B9 (Events): From is "next May"');
  });

  test('leaves a planner’s own sheet called Settings alone', async () => {
    const workbook = new MemoryWorkbook();
    await workbook.writeInput('Settings', { row: 0, column: 0, rows: [['Mine']] });
    await write(workbook, EVENTS_TABLE, [event('A', 1)]);
    expect((await readSettingsSheet(workbook)).name).toBe('Headroom Settings');
    const blocks = [];
    for await (const block of workbook.readSheet('Settings')) blocks.push(block.rows);
    expect(blocks).toEqual([[['Mine']]]);
  });
});

describe('the saved choices', () => {
  test('are kept aside when damaged', () => {
    expect(openDocument('{"format":1,"sect')).toMatchObject({
      document: { sections: {}, damaged: '{"format":1,"sect' },
      readOnly: false,
    });
  });

  test('are not to be overwritten when a newer version saved them', () => {
    expect(openDocument('{"format":3,"parts":[]}').readOnly).toBe(true);
  });

  test('lose only the field that is wrong', () => {
    const section = {
      key: 'k',
      schema: z.object({ a: z.number(), b: z.string() }),
      defaults: { a: 1, b: 'x' },
    };
    expect(readSection(section, { a: 'many', b: 'kept' })).toEqual({
      value: { a: 1, b: 'kept' },
      damaged: ['a'],
    });
  });
});
