import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { INCOMPLETE_BANNER } from '../../src/workbook/excel/write-result.ts';
import { openExcel, readRows, resultSheet } from './examples.ts';

const OLD = resultSheet('Capacity', [1, 2, 3, 4, 5]);
const NEW = resultSheet('Capacity', [7, 80, 9]);
const PLANNERS_ROWS = [
  ['Time', 'Load'],
  [1, 2],
];

function stateOf(sheet) {
  const charts = sheet.charts.map(({ title, series }) => [title, series.map(({ values }) => values?.cells)]);
  return JSON.stringify([sheet.rows, charts, sheet.tables.map(({ name, area }) => [name, area])]);
}

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

describe.each([
  ['a first write', false],
  ['a rewrite', true],
])('%s', (_, hasOld) => {
  /** Gives what the sheet holds before and after an undisturbed write, and how many requests that takes. */
  async function prepare() {
    const { workbook, excel } = await openExcel({ apiVersion: '1.9' });
    excel.paste('Data', PLANNERS_ROWS);
    const reset = async () => {
      if (hasOld) await workbook.writeResult(OLD);
      else if (excel.find('Capacity')) excel.deleteSheet('Capacity');
    };
    await workbook.writeResult(OLD);
    const before = stateOf(excel.sheet('Capacity'));
    await reset();
    const first = excel.syncCount;
    await workbook.writeResult(NEW);
    return {
      workbook,
      excel,
      reset,
      before,
      after: stateOf(excel.sheet('Capacity')),
      syncs: excel.syncCount - first,
    };
  }

  test.each([0, 0.35, 0.7, 1])(
    'that fails %s of the way into any request is marked, and the next mends it',
    async (share) => {
      const { workbook, excel, reset, before, after, syncs } = await prepare();
      let marked = 0;
      for (let nth = 1; nth <= syncs; nth++) {
        await reset();
        excel.failAtSync(nth, share);
        const error = await workbook.writeResult(NEW).then(
          () => undefined,
          (reason) => reason,
        );
        const sheet = excel.find('Capacity');
        if (error) expect(error.message).toContain('Excel could not write the sheet "Capacity"');
        if (!error) expect(stateOf(sheet)).toBe(after);
        else if (sheet?.text.includes(INCOMPLETE_BANNER)) marked++;
        else if (sheet?.rows.length) expect([before, after]).toContain(stateOf(sheet));

        await workbook.writeResult(NEW);
        expect(stateOf(excel.sheet('Capacity'))).toBe(after);
        expect(excel.sheetNames).toEqual(['Sheet1', 'Data', 'Capacity']);
        expect(excel.sheet('Data').rows).toEqual(PLANNERS_ROWS);
      }
      expect(marked).toBeGreaterThan(3);
    },
  );

  test('that a cell edit interrupts at any request carries on by itself', async () => {
    const { workbook, excel, reset, after, syncs } = await prepare();
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    for (let nth = 1; nth <= syncs; nth++) {
      await reset();
      excel.failAtSync(nth, 0.6, 'InvalidOperationInCellEditMode');
      let isDone = false;
      const writing = workbook.writeResult(NEW).finally(() => (isDone = true));
      while (!isDone) await vi.advanceTimersByTimeAsync(500);
      await writing;
      expect(stateOf(excel.sheet('Capacity'))).toBe(after);
      expect(excel.sheetNames).toEqual(['Sheet1', 'Data', 'Capacity']);
    }
    vi.useRealTimers();
  });
});

test('a cancelled write says that it is incomplete, whatever banner comes next', async () => {
  const { workbook, excel } = await openExcel();
  const stop = new AbortController();
  const writing = workbook.writeResult(NEW, { signal: stop.signal, onProgress: () => stop.abort() });
  await expect(writing).rejects.toMatchObject({ kind: 'cancelled' });
  await workbook.setBanner('Capacity', '');
  expect(excel.sheet('Capacity').text).toContain(INCOMPLETE_BANNER);
});

test('while a cell is being edited a write says that it waits, and can be cancelled', async () => {
  const waits = [];
  const { workbook, excel } = await openExcel({}, (waiting) => waits.push(waiting));
  excel.editing = true;
  const stop = new AbortController();
  const writing = workbook.writeResult(NEW, { signal: stop.signal });
  await vi.waitFor(() => expect(waits).toEqual([true]));
  stop.abort();
  await expect(writing).rejects.toMatchObject({ kind: 'cancelled' });
  expect(waits).toEqual([true, false]);
});

test('an edit that never ends gives a message that says to press Enter', async () => {
  const { workbook, excel } = await openExcel({}, () => vi.setSystemTime(Date.now() + 600_000));
  excel.editing = true;
  await expect(workbook.listSheets()).rejects.toThrow('Press Enter');
  await expect(workbook.saveSettings('{}')).rejects.toThrow('Press Enter');
  vi.useRealTimers();
});

test("a co-author's choices are told of, though the pane opened while a cell was being edited", async () => {
  const { workbook, excel } = await openExcel({}, (isWaiting) => isWaiting && (excel.editing = false));
  await workbook.saveSettings('{"sections":{}}');
  excel.editing = true;
  const told = vi.fn();
  workbook.onSettingsChanged(told);
  await vi.waitFor(() => {
    excel.coauthor(() => {}, true);
    expect(told).toHaveBeenCalled();
  }, 5000);
});

test('a protected sheet is named and left as it was', async () => {
  const { workbook, excel } = await openExcel();
  excel.paste('Data', PLANNERS_ROWS);
  await workbook.writeResult(OLD);
  const before = stateOf(excel.sheet('Capacity'));
  for (const sheet of excel.sheets) sheet.protected = true;
  await expect(workbook.writeResult(NEW)).rejects.toThrow(
    '"Capacity" is protected. Choose Review > Unprotect Sheet',
  );
  await expect(workbook.clearResult('Capacity')).rejects.toThrow('"Capacity" is protected');
  await expect(workbook.clearInput('Data')).rejects.toThrow('"Data" is protected');
  expect(stateOf(excel.sheet('Capacity'))).toBe(before);
  expect(await readRows(workbook, 'Data')).toEqual(PLANNERS_ROWS);
});

test('a protected workbook takes no new sheet, and says so', async () => {
  const { workbook, excel } = await openExcel();
  excel.protected = true;
  await expect(workbook.writeResult(NEW)).rejects.toThrow('Protect Workbook');
});

test('a sheet that is deleted during its write is reported, and made again by the next', async () => {
  const { workbook, excel } = await openExcel();
  const onProgress = () => excel.deleteSheet('Capacity');
  await expect(workbook.writeResult(NEW, { onProgress })).rejects.toThrow('A sheet was deleted');
  expect(await workbook.writeResult(NEW)).toBe('Capacity');
});

test.each(['1.7', '1.9'])(
  'with API %s a filter on our sheet does not misplace the next write',
  async (apiVersion) => {
    const { workbook, excel } = await openExcel({ apiVersion });
    await workbook.writeResult(NEW);
    const sheet = excel.sheet('Capacity');
    const expected = stateOf(sheet);
    await workbook.writeResult(OLD);
    Object.assign(sheet, { hasFilter: true, hiddenRows: new Set([6, 9]) });
    await workbook.writeResult(NEW);
    expect(stateOf(sheet)).toBe(expected);
  },
);

test("a filter on the planner's sheet stops a write to its rows", async () => {
  const { workbook, excel } = await openExcel();
  excel.paste('Settings', PLANNERS_ROWS);
  excel.sheet('Settings').hiddenRows.add(1);
  await expect(workbook.writeInput('Settings', { row: 0, column: 0, rows: [[1], [2]] })).rejects.toThrow(
    'filtered',
  );
  expect(excel.sheet('Settings').rows).toEqual(PLANNERS_ROWS);
});
