import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/import/limits.ts';
import { sheetCopies } from '../../src/import/sheet-copies.ts';
import { exportFile, file, lines, range, read, sheet } from './reading.ts';
import { zip } from './workbook-file.ts';

const measCollec = (infos, element = 'A101', begin = '2024-03-11T00:00:00+01:00') =>
  `<?xml version="1.0"?><!DOCTYPE measCollecFile SYSTEM "MeasDataCollection.dtd"><measCollecFile><fileHeader><measCollec beginTime="${begin}"/></fileHeader><measData><managedElement localDn="${element}"/>${infos}</measData></measCollecFile>`;
const info = (end, values) =>
  `<measInfo><granPeriod duration="PT1H" endTime="${end}"/><measTypes>a b</measTypes>${values}</measInfo>`;
const value = (object, results, more = '') =>
  `<measValue measObjLdn="${object}"><measResults>${results}</measResults>${more}</measValue>`;
const hour = (i) => `2024-03-11T${String(i).padStart(2, '0')}:00:00+01:00`;

describe('measCollec XML', () => {
  it('reads the list form, and counts suspect values as missing', async () => {
    const cell = 'ManagedElement=1,ENodeBFunction=1,EUtranCellFDD=A&amp;1';
    const infos = [
      value(cell, '1 2'),
      value(cell, '3 4', '<suspect>true</suspect>'),
      value(cell, 'NIL 6', '<suspect>false</suspect>'),
    ];
    const { values, times, warnings } = await read(
      measCollec(infos.map((one, i) => info(hour(i + 1), one)).join('')),
    );
    expect(values).toEqual({ 'A&1|a': [1, null, null], 'A&1|b': [2, null, 6] });
    expect([times[0], warnings]).toEqual(['2024-03-11', expect.stringContaining('2 suspect values')]);
  });

  it('matches indexed results by position, and splits distributions', async () => {
    const xml = `<m:measInfo><m:granPeriod duration="PT900S" endTime="${hour(1)}"/><m:measType p="1">a</m:measType><m:measType p="2">b</m:measType><m:measValue measObjLdn="Cell=X"><m:r p="2">7,8</m:r><m:r p="1">1.250</m:r></m:measValue></m:measInfo>`;
    expect(await read(measCollec(xml))).toMatchObject({
      times: ['2024-03-11 00:45'],
      values: { 'X|a': [1.25], 'X|b[0]': [7], 'X|b[1]': [8] },
    });
  });

  it('joins a file for each node and hour, read directly or imported', async () => {
    const entries = range(20, (i) => [
      `${i}.xml`,
      measCollec(info(hour(1 + (i >> 1)), value('Cell=1', `${i} 0`) + value('Cell=2', '0 0')), `N${i % 2}`),
    ]);
    const archive = file(zip(Object.fromEntries(entries)), 'pm.zip');
    const { values } = await read(archive);
    expect(values['N1 / Cell=1|a']).toEqual(range(10, (i) => 2 * i + 1));
    const { sheets } = await sheetCopies([archive], {});
    expect((await read(sheets.map(({ rows }) => sheet(rows)))).values).toEqual(values);
  });

  it('starts a period that spans a clock change at its own local time', async () => {
    const infos = ['01:00:00+01:00', '03:00:00+02:00', '04:00:00+02:00'].map((end, i) =>
      info(`2024-03-31T${end}`, value('Cell=X', `${i} 0`)),
    );
    expect((await read(measCollec(infos.join('')))).values['X|a']).toEqual([0, 1, null, 2]);
  });

  it.each([
    [
      'results that do not match the counters',
      measCollec(info(hour(1), value('Cell=X', '1'))),
      /1 result for 2 counters/,
    ],
    [
      'a file that is cut short',
      measCollec(info(hour(1), value('Cell=X', '1 2'))).slice(0, -28),
      /damaged or incomplete/,
    ],
    [
      'entities',
      '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><measCollecFile>&x;</measCollecFile>',
      /never expanded/,
    ],
    ['deep nesting', measCollec('<a>'.repeat(100)), /over 32 levels/],
    ['other XML', '<?xml version="1.0"?><Workbook/>', /begins with <Workbook>.*save it as .xlsx/],
  ])('refuses %s', (_, xml, message) => expect(read(xml)).rejects.toThrow(message));
});

describe('text', () => {
  const table = (header, name) => lines(header, `2024-03-11;${name};1`, `2024-03-12;${name};2`);
  /** Encodes by trying each byte, for code pages that Node can only decode. */
  const encoded = (text, encoding) => {
    const characters = new TextDecoder(encoding).decode(Uint8Array.from(range(256)), { stream: true });
    return Uint8Array.from(text, (character) => characters.indexOf(character));
  };

  it.each([
    ['windows-1252', 'Data;Célula;Tráfego', 'São João'],
    ['windows-1252', 'Time;Cell;Load', 'München–Süd'],
    ['windows-1251', 'Дата;Сота;Трафик', 'Москва'],
  ])('detects %s', async (encoding, header, name) =>
    expect((await read(file(encoded(table(header, name), encoding)))).names).toEqual([name]),
  );

  it('takes the encoding that it is told', async () =>
    expect(
      (
        await read(file(encoded(table('Time;Cell;Load', 'Łódź'), 'windows-1250')), {
          encoding: 'windows-1250',
        })
      ).names,
    ).toEqual(['Łódź']));

  it('reads UTF-16 with no byte-order mark, in either byte order', async () => {
    const bytes = () => Buffer.from(table('Time;Cell;Load', '小区'), 'utf16le');
    for (const content of [bytes(), bytes().swap16()])
      expect((await read(file(content))).names).toEqual(['小区']);
  });

  it('detects a code page that shows only far down the file', async () => {
    const text = lines(
      'Time;Cell;Load',
      range(9000, (i) => `2024-03-11;C${i};1`),
      '2024-03-11;Évora;1',
    );
    expect((await read(file(Buffer.from(text, 'latin1')))).names.at(-1)).toBe('Évora');
  });

  it('stays with UTF-8 past a damaged byte, and warns', async () => {
    const { names, warnings } = await read(
      file(Buffer.concat([Buffer.from(table('Time;Cell;Load', 'Völö')), Buffer.of(0xe9, 10)])),
    );
    expect([names, warnings]).toEqual([['Völö'], expect.stringContaining('not utf-8')]);
  });
});

describe('files that are refused', () => {
  const [csv] = exportFile('clean.csv').open();
  const flipped = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));

  it.each([
    [
      'an old .xls',
      Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1),
      /Save As > Excel Workbook/,
    ],
    ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0x0d, 1, 2, 3, 4), /not a CSV/],
    ['an empty file', new Uint8Array(), /is empty/],
    ['half a .zip', zip({ 'a.csv': csv }).subarray(0, 900), /damaged/],
    ['a .zip with a changed bit', flipped(zip({ 'a.csv': csv }), 900), /damaged/],
    ['half a .gz', gzipSync(csv).subarray(0, 900), /damaged/],
    ['archives nested too deep', range(6).reduce((bytes) => gzipSync(bytes), csv), /over 4 archives/],
    ['an endless line', Buffer.alloc(5 << 20, 'a'), /line of over 4 MB/],
  ])('include %s', (_, bytes, message) =>
    expect(read(file(bytes))).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    }),
  );

  it('include one over the size limit, before any of it is read', () =>
    expect(read({ ...file(''), size: LIMITS.fileBytes + 1 })).rejects.toMatchObject({ code: 'limit' }));

  it('include a .zip that would unpack out of all proportion', async () => {
    const bytes = Buffer.from(zip({ 'a.csv': csv }));
    bytes.writeUInt32LE(3e9, bytes.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(file(bytes))).rejects.toThrow(/unpacks to over 128 MB/);
  });

  it('include a .gz that would unpack out of all proportion', () => {
    const member = gzipSync(Buffer.alloc(1 << 24, '\n'));
    return expect(read(file(Buffer.concat(range(16, () => member))))).rejects.toThrow(
      /unpacks to over 128 MB/,
    );
  });
});
