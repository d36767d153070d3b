import { describe, expect, test, vi } from 'vitest';
import { BANNER_ROW, MAX_ROWS } from '../../src/report/placed.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { inputSheet } from '../../src/workbook/sheet-content.ts';
import { AWKWARD_TEXTS, DAY_ONE, openExcel, readRows, resultSheet, tableSheet } from './examples.ts';

async function inMemory() {
  const workbook = new MemoryWorkbook({ sheets: [inputSheet('Sheet1')] });
  return { workbook, planner: workbook };
}

async function inExcel(options) {
  const { workbook, excel } = await openExcel(options);
  return { workbook, planner: excel };
}

const at = (rows, row = 0, column = 0) => ({ row, column, rows });

describe.each([
  ['the workbook in memory', inMemory],
  ['Excel with API 1.7', () => inExcel({ apiVersion: '1.7' })],
  ['Excel with API 1.15 and 1904 dates', () => inExcel({ apiVersion: '1.15', dateSystem: 1904 })],
])('%s', (_, open) => {
  test('reads back every kind of cell where it was written', async () => {
    const { workbook } = await open();
    const cells = [
      'Zürich',
      -1.25,
      true,
      null,
      { kind: 'time', time: DAY_ONE },
      { kind: 'time', time: DAY_ONE + 33_300_000 },
      { kind: 'clock', days: 0.25 },
      { kind: 'percent', fraction: 0.455 },
      { kind: 'error', code: '#DIV/0!' },
    ];
    await workbook.writeInput('Data', at([cells], 2, 1));
    expect(await readRows(workbook, 'data')).toEqual([[], [], [null, ...cells]]);
  });

  test('keeps text as text, on input and result sheets', async () => {
    const { workbook } = await open();
    await workbook.writeInput('Data', at([AWKWARD_TEXTS]));
    await workbook.writeResult(
      tableSheet('KPIs', [{ header: 'Cell', format: 'text', values: AWKWARD_TEXTS }]),
    );
    expect(await readRows(workbook, 'Data')).toEqual([AWKWARD_TEXTS]);
    expect((await readRows(workbook, 'KPIs')).slice(5).flat()).toEqual(AWKWARD_TEXTS);
  });

  test('clears a cell for null or NaN, and leaves the cells beyond a short row', async () => {
    const { workbook } = await open();
    await workbook.writeInput(
      'Data',
      at([
        [1, 2, 3],
        [{ kind: 'time', time: DAY_ONE }, 5, 6],
      ]),
    );
    await workbook.writeInput('Data', at([[null, NaN, 9], [4]]));
    expect(await readRows(workbook, 'Data')).toEqual([
      [null, null, 9],
      [4, 5, 6],
    ]);
    await workbook.clearInput('Data');
    expect(await readRows(workbook, 'Data')).toEqual([]);
  });

  test('reads a long sheet in several blocks, with progress, and stops when cancelled', async () => {
    const { workbook } = await open();
    const rows = Array.from({ length: 12_000 }, (_, i) => [i, `cell ${i}`, i / 7]);
    await workbook.writeInput('Data', at(rows));
    const shares = [];
    expect(await readRows(workbook, 'Data', { onProgress: (share) => shares.push(share) })).toEqual(rows);
    expect(shares.length).toBeGreaterThan(1);
    expect(shares.at(-1)).toBe(1);

    const stop = new AbortController();
    const reading = readRows(workbook, 'Data', { signal: stop.signal, onProgress: () => stop.abort() });
    await expect(reading).rejects.toMatchObject({ kind: 'cancelled' });
  });

  test('reads the selected cells alone, where they are', async () => {
    const { workbook, planner } = await open();
    await workbook.writeInput(
      'Data',
      at([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
    );
    const area = { row: 1, column: 1, height: 99, width: 1 };
    planner.select('Data', planner === workbook ? area : 'B2:B100');
    expect(await workbook.selection()).toEqual({ sheet: 'Data', area });
    expect(await readRows(workbook, 'Data', { area })).toEqual([[], [null, 5], [null, 8]]);
  });

  test('tells of a row that is selected on a result, also a new one', async () => {
    const { workbook, planner } = await open();
    const told = [];
    workbook.onRowSelected((...values) => told.push(values));
    await workbook.writeResult(resultSheet());
    await vi.waitFor(() => {
      for (const name of ['Sheet1', 'Capacity'])
        planner.select(name, planner === workbook ? { row: 6 } : 'B7:C9');
      expect(told[0]).toEqual([{ name: 'Capacity', result: 'Capacity' }, 6]);
    });
  });

  test('names a sheet that is missing', async () => {
    const { workbook } = await open();
    await expect(readRows(workbook, 'Data')).rejects.toThrow('no sheet named "Data"');
    await expect(workbook.showSheet('Data')).rejects.toThrow('no sheet named "Data"');
  });

  test('refills a result in place, leaving nothing of a longer one', async () => {
    const { workbook } = await open();
    await workbook.writeResult(resultSheet('Hot Spots', [1, 2, 3, 4, 5]));
    expect(await workbook.writeResult(resultSheet('Hot Spots', [7, NaN]))).toBe('Hot Spots');
    expect(await workbook.listSheets()).toEqual([
      { name: 'Sheet1' },
      { name: 'Hot Spots', result: 'Hot Spots' },
    ]);
    expect((await readRows(workbook, 'Hot Spots')).slice(5)).toEqual([
      [{ kind: 'time', time: DAY_ONE }, 7],
      [{ kind: 'time', time: DAY_ONE + 86_400_000 }],
    ]);
  });

  test("leaves a planner's sheet that has one of our names alone", async () => {
    const { workbook } = await open();
    await workbook.writeInput('CAPACITY', at([['mine']]));
    await workbook.clearResult('Capacity');
    await workbook.setBanner('Capacity', 'Stale');
    expect(await workbook.writeResult(resultSheet())).toBe('Capacity (Headroom)');
    expect(await workbook.writeResult(resultSheet())).toBe('Capacity (Headroom)');
    expect(await readRows(workbook, 'CAPACITY')).toEqual([['mine']]);
  });

  test('follows a renamed result sheet, even when the planner takes its old name', async () => {
    const { workbook, planner } = await open();
    await workbook.writeResult(resultSheet());
    planner.renameSheet('Capacity', "Q3 plan's #1!");
    await workbook.writeInput('Capacity', at([['mine']]));
    expect(await workbook.writeResult(resultSheet())).toBe("Q3 plan's #1!");
    expect(await readRows(workbook, 'Capacity')).toEqual([['mine']]);
  });

  test('makes a deleted result sheet again', async () => {
    const { workbook, planner } = await open();
    await workbook.writeResult(resultSheet());
    const before = await readRows(workbook, 'Capacity');
    planner.deleteSheet('Capacity');
    expect(await workbook.listSheets()).toEqual([{ name: 'Sheet1' }]);
    await workbook.writeResult(resultSheet());
    expect(await readRows(workbook, 'Capacity')).toEqual(before);
  });

  test('puts a new sheet first if it asks for that', async () => {
    const { workbook } = await open();
    await workbook.writeResult({ ...resultSheet('Start'), isFirst: true });
    expect((await workbook.listSheets()).map(({ name }) => name)).toEqual(['Start', 'Sheet1']);
  });

  test('makes one sheet of two writes that start together', async () => {
    const { workbook } = await open();
    await Promise.all([
      workbook.writeResult(resultSheet()),
      workbook.writeResult(resultSheet('Capacity', [9])),
    ]);
    expect(await workbook.listSheets()).toHaveLength(2);
    expect((await readRows(workbook, 'Capacity')).slice(5)).toEqual([[{ kind: 'time', time: DAY_ONE }, 9]]);
  });

  test('shortens a name that Excel would refuse', async () => {
    const { workbook } = await open();
    const result = 'SARIMA + NNAR [hybrid]: a very long label';
    expect(await workbook.writeResult(resultSheet(result))).toBe('SARIMA + NNAR  hybrid   a very');
    expect((await workbook.listSheets())[1].result).toBe(result);
  });

  test('shows a banner until it is cleared or the result is rewritten', async () => {
    const { workbook } = await open();
    const banner = async () => (await readRows(workbook, 'Capacity'))[BANNER_ROW];
    await workbook.writeResult(resultSheet());
    await workbook.setBanner('Capacity', 'Stale');
    expect(await banner()).toEqual(['Stale']);
    await workbook.setBanner('Capacity', '');
    expect(await banner()).toEqual([]);
    await workbook.setBanner('Capacity', 'Stale');
    await workbook.writeResult(resultSheet());
    expect(await banner()).toEqual([]);
  });

  test('clears one result and no other, and keeps its sheet', async () => {
    const { workbook } = await open();
    await workbook.writeResult(resultSheet('ARMA'));
    await workbook.writeResult(resultSheet('SARMA'));
    await workbook.clearResult('ARMA');
    // Excel keeps a Table's headers, for the formulas that point at them.
    expect(
      (await readRows(workbook, 'ARMA')).flat().filter((cell) => !['Time', 'Load', '=Peaks'].includes(cell)),
    ).toEqual([]);
    expect(await readRows(workbook, 'SARMA')).toHaveLength(8);
  });

  test('refuses beforehand what would not fit a sheet, and input on a result sheet', async () => {
    const { workbook } = await open();
    await expect(workbook.writeInput('Data', at([[1], [2]], MAX_ROWS - 1))).rejects.toThrow('1,048,577 rows');
    await expect(workbook.writeInput('a/b', at([[1]]))).rejects.toThrow('cannot name a sheet');
    expect(await workbook.listSheets()).toHaveLength(1);
    await workbook.writeResult(resultSheet());
    await expect(workbook.clearInput('Capacity')).rejects.toThrow("holds Headroom's results");
  });

  test('keeps settings', async () => {
    const { workbook } = await open();
    expect(await workbook.loadSettings()).toBeUndefined();
    await workbook.saveSettings('{"version":1,"name":"<é>"}');
    expect(await workbook.loadSettings()).toBe('{"version":1,"name":"<é>"}');
  });

  test("tells of edits to the planner's sheets, new ones too, and not of results", async () => {
    const { workbook, planner } = await open();
    const told = new Set();
    workbook.onInputChanged((name) => told.add(name));
    await workbook.writeResult(resultSheet());
    await workbook.writeInput('Data', at([[1]]));
    await vi.waitFor(() => expect([...told]).toEqual(['Data']));
    for (const change of [() => workbook.writeInput('Data', at([[2]])), () => planner.deleteSheet('Data')]) {
      await workbook.listSheets();
      told.clear();
      await change();
      await vi.waitFor(() => expect([...told]).toEqual(['Data']));
    }
  });
});
