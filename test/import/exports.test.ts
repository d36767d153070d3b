import { readFileSync, readdirSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import { sheetCopies } from '../../src/import/sheet-copies.ts';
import { EXPORTS, exportFile, file, read, sheet } from './reading.ts';
import { zip } from './workbook-file.ts';

const NAMES = readdirSync(EXPORTS).filter((name) => name !== 'README.md');

// Worked out from clean.csv without the reader.
const rows = readFileSync(new URL('clean.csv', EXPORTS), 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(','));
const EXPECTED = ['A101_1', 'A101_2'].flatMap((cell) =>
  [2, 3].map((column) =>
    rows.filter((row) => row[1] === cell).map((row) => (row[column] ? Number(row[column]) : null)),
  ),
);

function expectTheValues({ values, times, names, summary, warnings }) {
  expect(Object.values(values)).toEqual(EXPECTED);
  expect([times[0], times.at(-1), times.length]).toEqual(['2024-03-11', '2024-03-13 23:00', 72]);
  expect(names).toEqual(['A101_1', 'A101_2']);
  expect([summary.valueCount, summary.missingCount, warnings]).toEqual([287, 1, '']);
}

describe.each(NAMES)('%s', (name) => {
  const [bytes] = exportFile(name).open();

  it('holds the 287 values', async () => expectTheValues(await read(exportFile(name))));

  it('reads the same in pieces of seven bytes', async () => {
    function* open() {
      for (let i = 0; i < bytes.length; i += 7) yield bytes.subarray(i, i + 7);
    }
    expectTheValues(await read({ kind: 'file', name, open }));
  });

  it('reads the same as a .gz within a .zip', async () =>
    expectTheValues(await read(file(zip({ [`${name}.gz`]: gzipSync(bytes), '__MACOSX/._x': 'litter' })))));

  it('reads the same once imported into a sheet', async () => {
    const { sheets } = await sheetCopies([exportFile(name)], {});
    expect(sheets).toHaveLength(1);
    expectTheValues(await read(sheet(sheets[0].rows)));
  });
});

it.each(['Pacific/Kiritimati', 'America/St_Johns'])('gives the same times in the zone %s', async (zone) => {
  vi.stubEnv('TZ', zone);
  try {
    expect(new Date(0).getTimezoneOffset()).not.toBe(0);
    for (const name of NAMES) expectTheValues(await read(exportFile(name)));
  } finally {
    vi.unstubAllEnvs();
  }
});

it('merges all of the exports whose names agree', async () => {
  const names = [
    'clean.csv',
    'hours-across.csv',
    'times-across.csv',
    'title-footer-nil.csv',
    'one-kpi-per-row.csv',
  ];
  expectTheValues(await read(names.map(exportFile)));
});

it('keeps parents and the fields of an object name as attributes', async () => {
  const { dataset } = await read(exportFile('title-footer-nil.csv'));
  expect(dataset.elements[1].attributes).toMatchObject({ 'NE Name': 'RNC01', CellID: '4101' });
});

it('keeps each level above the element as an attribute, and the header of the element', async () => {
  const { dataset } = await read(`time,region,branch,element,volume
    2024-10-01,r1,b1,a1,1
    2024-10-01,r1,b2,a2,2
    2024-10-01,r1,b2,a3,3`);
  expect(dataset.elements[2]).toEqual({
    name: 'a3',
    attributes: { region: 'r1', branch: 'b2', element: 'a3' },
  });
  expect(dataset.elementHeader).toBe('element');
});
