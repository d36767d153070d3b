import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { openFile } from '../../src/browser/files/open-file.ts';
import { fileSources } from '../../src/import/files/paths.ts';
import { sheetCopies } from '../../src/import/sheet-copies.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { exportFile, file, lines, range, read } from './reading.ts';
import { tar } from './tar-file.ts';
import { workbookFile, zip } from './workbook-file.ts';

const hourFile = (i) =>
  lines('Time,Cell,Load', `2024-03-11 0${i}:00,A,${i}`, `2024-03-11 0${i}:00,B,${i + 10}`);
const HOURS = { 'A|Load': [0, 1, 2], 'B|Load': [10, 11, 12] };

describe('a .tar', () => {
  it.each([false, true])('gives its files, packed or not, with long paths too (pax: %s)', async (pax) => {
    const long = `./${'deep/'.repeat(30)}`;
    const archive = tar(
      {
        './': '',
        './0.csv': hourFile(0),
        './._0.csv': 'litter',
        [`${long}1.csv`]: hourFile(1),
        [`${long}._1.csv`]: 'litter',
        '2.csv.gz': gzipSync(hourFile(2)),
      },
      pax,
    );
    for (const bytes of [archive, gzipSync(archive), zip({ 'day.tgz': gzipSync(archive) })]) {
      const { values, warnings, summary } = await read(file(bytes, 'day'));
      expect([values, warnings]).toEqual([HOURS, '']);
      expect(summary.tables.map(({ name }) => name)).toContainEqual(expect.stringMatching(/deep\/1\.csv$/));
    }
  });

  it('is unpacked twice, however many files it holds', async () => {
    const rowsOf = (day) => range(600, (i) => `2024-03-${day},C${i},${(i * day * 7919) % 99_991}`);
    const files = range(20, (i) => [`${29 - i}.csv`, lines('Time,Cell,Load', rowsOf(29 - i))]);
    const bytes = gzipSync(tar(Object.fromEntries(files)));
    let given = 0;
    function* open() {
      for (let at = 0; at < bytes.length; at += 1024, given += 1024) yield bytes.subarray(at, at + 1024);
    }
    expect((await read({ kind: 'file', name: 'month.tgz', open })).summary.valueCount).toBe(12_000);
    expect(given).toBeLessThan(3 * bytes.length);
  });

  it('is refused if it ends between two files', () =>
    expect(read(file(tar({ a: hourFile(0), b: hourFile(1) }).subarray(0, 1024)))).rejects.toThrow(
      /incomplete/,
    ));
});

describe('a .gz', () => {
  it('is refused for a changed digit that only its checksum shows', async () => {
    const bytes = gzipSync(hourFile(0), { level: 0 });
    bytes[bytes.indexOf(',10') + 1]++;
    await expect(read(file(bytes))).rejects.toThrow(/damaged/);
  });

  it('may have several members', async () =>
    expect((await read(file(Buffer.concat(range(3, (i) => gzipSync(hourFile(i))))))).values).toEqual(HOURS));
});

describe('a folder', () => {
  function dayFolder() {
    const folder = scratchFile('day');
    mkdirSync(join(folder, 'later'), { recursive: true });
    writeFileSync(join(folder, '0.csv'), hourFile(0));
    writeFileSync(join(folder, '.DS_Store'), Buffer.alloc(9));
    writeFileSync(join(folder, 'later', '1.csv.gz'), gzipSync(hourFile(1)));
    writeFileSync(join(folder, 'later', '2.csv'), hourFile(2));
    symlinkSync(folder, join(folder, 'later', 'again'), 'junction');
    return folder;
  }

  it('gives all the files under it, once', async () =>
    expect(await read(fileSources([dayFolder()]))).toMatchObject({ values: HOURS, warnings: '', infos: '' }));

  it('names a file that it skips, and says when it is empty', async () => {
    const folder = dayFolder();
    writeFileSync(join(folder, 'report.pdf'), '%PDF-1.7');
    const { rows, errors } = await runCli('read', folder);
    expect([rows.length, errors]).toEqual([6, expect.stringMatching(/warning: Skipped: .*report\.pdf/)]);
    mkdirSync(join(folder, 'none'));
    expect((await runCli('read', join(folder, 'none'))).errors).toContain('holds no files');
  });

  it('is imported into one sheet, and opened as one', async () => {
    expect((await sheetCopies(fileSources([dayFolder()]), {})).sheets).toHaveLength(1);
    const files = range(3, (i) => ({ path: `${i}.csv`, file: new File([hourFile(i)], `${i}.csv`) }));
    const { content } = await openFile({ name: 'day', files });
    expect(content.sheets.map(({ name, rows }) => [name, rows.length])).toEqual([['Data', 9]]);
  });
});

describe('an .xlsx', () => {
  const [bytes] = exportFile('text-dates-and-ids.xlsx').open();
  const rebuilt = (changePath, changeLinks) =>
    file(
      zip(
        Object.fromEntries(
          Object.entries(unzipSync(bytes)).map(([path, part]) => [
            changePath(path),
            path.endsWith('.rels') ? changeLinks(strFromU8(part)) : part,
          ]),
        ),
      ),
    );
  const same = (text) => text;
  const renamed = (text) => text.replace('xl/', 'book/').replace('workbook.xml', 'main.xml');
  const targets = (prefix) => (text) =>
    text.replace(/Target="(\/xl\/)?(?=worksheets|styles|shared)/g, `Target="${prefix}`);

  it.each([
    ['./', same, targets('./')],
    ['../', same, targets('../xl/')],
    ['another letter case', (path) => path.toUpperCase(), same],
    ['another name for the workbook', renamed, (text) => renamed(targets('')(text))],
    [
      'an escaped space',
      (path) => path.replace('sheet1', 'sheet 1'),
      (text) => text.replace('sheet1', 'sheet%201'),
    ],
  ])('may link its parts with %s', async (_, changePath, changeLinks) =>
    expect((await read(rebuilt(changePath, changeLinks))).values).toEqual((await read(file(bytes))).values),
  );

  it('is refused if its sheets name strings that it lacks', async () => {
    const parts = unzipSync(workbookFile({ Data: [[1]] }));
    const sheet = strFromU8(parts['xl/s0.xml']).replace('<c ', '<c t="s" ');
    await expect(read(file(zip({ ...parts, 'xl/s0.xml': sheet })))).rejects.toThrow(/damaged/);
  });
});
