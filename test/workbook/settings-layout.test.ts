import { describe, expect, test } from 'vitest';
import { RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { holdsSettings } from '../../src/study/sheet-layout.ts';
import {
  EVENTS_TABLE,
  HISTORY_STARTS_TABLE,
  HOLIDAYS_TABLE,
} from '../../src/study/tables/assumption-tables.ts';
import { WEIGHTS_TABLE } from '../../src/study/tables/plan-tables.ts';
import { installedTable, typesTable } from '../../src/study/tables/step-tables.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import {
  findTable,
  readSettingsSheet,
  readTable,
  requireRows,
  tableText,
  tableTitles,
} from '../../src/workbook/settings-sheet.ts';
import { writeTable } from '../../src/workbook/settings-writer.ts';
import { workbookToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { trafficText } from '../taskpane/forecast-helpers.ts';

const FIXED_TABLES = Object.values(import.meta.glob('../../src/**/*-table{,s}.ts', { eager: true }))
  .flatMap(Object.values)
  .filter((each) => each.title && each.fields);
const ALL_TABLES = [...FIXED_TABLES, typesTable(RNC), installedTable(RNC)];
const headersOf = ({ fields }) => fields.map(({ header }) => header);

const cellsOf = (lines) => lines.map((line) => line.split('|').map((text) => text || null));
const sheetOf = (...lines) => ({ name: 'Settings', rows: cellsOf(lines) });
const FAIR = { name: 'Fair', from: Date.UTC(2025, 4, 1), target: 'North' };
const EVENTS = ['Events', 'About them', 'Event|From|To|Element', 'Fair|2025-05-01||North'];

async function workbookOf(lines, name = 'Settings') {
  const workbook = new MemoryWorkbook();
  await workbook.writeInput(name, { row: 0, column: 0, rows: cellsOf(lines) });
  return workbook;
}
const write = async (workbook, table, rows) =>
  writeTable(workbook, await readSettingsSheet(workbook), table, rows);
const read = async (workbook, table) => requireRows(await readSettingsSheet(workbook), table);

describe('a table is found', () => {
  test.each([
    ['under a note', ['Ask Kim first', ...EVENTS]],
    ['with another title', ['Our fairs', ...EVENTS.slice(1)]],
    ["with another table's title", ['Holidays', ...EVENTS.slice(1)]],
    ['with no title', EVENTS.slice(2)],
    ['far down and sideways', [...Array(300).fill(''), ...EVENTS.map((line) => `|||${line}`)]],
    ['with its columns in another order', ['element|To|From|Event', 'North||2025-05-01|Fair']],
    ["with a column of the planner's", ['Event|Owner|From|To|Element', 'Fair|Kim|2025-05-01||North']],
    ['with an empty column', ['Event||From|To|Element', 'Fair||2025-05-01||North']],
    ['without a column that may be empty', ['Event|From|Element', 'Fair|2025-05-01|North']],
  ])('%s', (_, lines) => {
    const sheet = sheetOf(...lines);
    expect(requireRows(sheet, EVENTS_TABLE)).toEqual([FAIR]);
    expect(tableTitles(sheet)).toEqual(['Events']);
  });

  test.each([
    ['an empty column', [null]],
    ['nothing', []],
  ])('beside any other, with no titles and %s between them', (_, gap) => {
    for (const first of ALL_TABLES) {
      for (const second of ALL_TABLES.filter((table) => table !== first)) {
        const sheet = { name: 'Settings', rows: [[...headersOf(first), ...gap, ...headersOf(second)]] };
        const places = [first, second].map((table) => findTable(sheet, table));
        const start = first.fields.length + gap.length;
        expect(
          places.map((place) => place && [place.fault, place.columns]),
          `${first.title}, ${second.title}`,
        ).toEqual([
          [undefined, first.fields.map((_, i) => i)],
          [undefined, second.fields.map((_, i) => start + i)],
        ]);
      }
    }
  });

  test('under another with like headers, which it ends', () => {
    const sheet = sheetOf(
      'Country|Element',
      'GB',
      'FR',
      '',
      'Who matters',
      'About them',
      'Element|Weight',
      'North|2',
      'History starts',
      'About them',
      'From|Element|KPI',
      '2025-01-01|South',
    );
    expect(requireRows(sheet, HOLIDAYS_TABLE)).toEqual([{ country: 'GB' }, { country: 'FR' }]);
    expect(requireRows(sheet, WEIGHTS_TABLE)).toEqual([{ target: 'North', weight: 2 }]);
    expect(requireRows(sheet, HISTORY_STARTS_TABLE)).toEqual([
      { from: Date.UTC(2025, 0, 1), target: 'South' },
    ]);
  });

  test('with the same text wherever it is, and a row is no title', () => {
    const lines = [...EVENTS, '', 'Holidays|2025-12-25'];
    const text = 'Fair\t2025-05-01\t\tNorth\nHolidays\t2025-12-25\t\t';
    expect(tableText(sheetOf(...lines), 'Events')).toBe(text);
    expect(tableText(sheetOf('', ...lines.slice(2).map((line) => `|${line}`)), 'Events')).toBe(text);
    expect(readTable(sheetOf(...lines), HOLIDAYS_TABLE).exists).toBe(false);
  });
});

test.each([
  [EVENTS.toSpliced(2, 1), 'The Events table at Settings!A1 has lost its headers'],
  [
    EVENTS.with(2, 'Name|Start|End|Element'),
    'at Settings!A3 has lost its header "Event". Type it back in A3',
  ],
  [['What|From|To|Element', EVENTS[3]], 'The Events table at Settings!A1 has lost its header "Event"'],
  [EVENTS.with(2, 'Event|From|To|Site'), 'lost its header "Element". Type it back in D3'],
  [EVENTS.with(2, 'Event|From|To'), 'lost its header "Element". Type it back in D3'],
  [EVENTS.with(2, 'Event|From|To|Element|To'), 'has the header "To" twice'],
  [[...EVENTS, '', ...EVENTS], 'The Events table at Settings!A3 is also at A8'],
])('a table that cannot be read stops a run and a write: %j', async (lines, message) => {
  const sheet = sheetOf(...lines);
  expect(() => requireRows(sheet, EVENTS_TABLE)).toThrow(message);
  expect(tableText(sheet, 'Events')).not.toBe(tableText(sheetOf(...EVENTS), 'Events'));
  await expect(writeTable(new MemoryWorkbook(), sheet, EVENTS_TABLE, [])).rejects.toThrow(message);
});

describe('a write', () => {
  test('stays above the next table, and says when there is no room', async () => {
    const workbook = await workbookOf([
      ...EVENTS,
      '',
      '',
      'Weights',
      'About them',
      'Element|Weight',
      'North|2',
    ]);
    const rows = [FAIR, { ...FAIR, name: 'Match' }];
    await write(workbook, EVENTS_TABLE, rows);
    await expect(write(workbook, EVENTS_TABLE, [...rows, { ...FAIR, name: 'Gig' }])).rejects.toThrow(
      'Insert rows above Settings!A7',
    );
    expect(await read(workbook, EVENTS_TABLE)).toEqual(rows);
    expect(await read(workbook, WEIGHTS_TABLE)).toEqual([{ target: 'North', weight: 2 }]);
  });

  test('adds a column that an older table lacks, once a row needs it', async () => {
    const workbook = await workbookOf(['Event|From|Element||Element|Weight', '||||North|2']);
    await write(workbook, EVENTS_TABLE, [FAIR]);
    expect(findTable(await readSettingsSheet(workbook), EVENTS_TABLE).columns).toEqual([0, 1, -1, 2]);
    const longer = { ...FAIR, to: Date.UTC(2025, 4, 3) };
    await write(workbook, EVENTS_TABLE, [longer]);
    expect(await read(workbook, EVENTS_TABLE)).toEqual([longer]);
    expect(await read(workbook, WEIGHTS_TABLE)).toEqual([{ target: 'North', weight: 2 }]);
  });
});

describe('a sheet without its mark', () => {
  test('is found under any name', async () => {
    const sheet = await readSettingsSheet(await workbookOf(['My notes', '', ...EVENTS], 'Inputs'), true);
    expect(requireRows(sheet, EVENTS_TABLE)).toEqual([FAIR]);
  });

  test('is not confused with an export', () => {
    for (const headers of [
      'Element|KPI|Time|Value',
      'Time|Country|Element|Traffic',
      'From|To|Element|KPI|Value',
    ])
      expect(holdsSettings(cellsOf([headers])), headers).toBe(false);
  });

  test('gives --settings its rows, and is not read as data', async () => {
    const dated = Array.from(
      { length: 30 },
      (_, day) => `Level Offset|0|Cell A|||2024-06-${String(day + 1).padStart(2, '0')}`,
    );
    const workbook = await workbookOf([
      'Mine',
      '',
      'Adjustment|Value|Element|KPI|Scenario|From|To|Comment',
      'Level Offset|-100%',
      ...dated,
    ]);
    await workbook.writeInput('Data', { row: 0, column: 0, rows: cellsOf(trafficText('|').split('\n')) });
    const file = scratchFile('moved.xlsx', await workbookToXlsx(workbook.content));
    const { rows } = await runCli(
      'forecast',
      file,
      '--settings',
      file,
      '--method',
      'naive',
      '--horizon',
      '1',
    );
    expect(rows.map(({ kpi, forecast }) => [kpi, Number(forecast)])).toEqual([
      ['Volume', 0],
      ['Users', 0],
      ['Volume', 0],
      ['Users', 0],
    ]);
  });
});
