import { expect, it, vi } from 'vitest';
import { sheetsOfFile } from '../../src/import/file-sheets.ts';
import { Collector } from '../../src/import/table/collector.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { formatTime, HOUR } from '../../src/series/time.ts';
import { file, range, read } from './reading.ts';

const ODD_VALUES = [
  ...['', 'NIL', '-', '.', '-.5', '5.', '1.2.3', '-0', '007', '1e3', '12 ', '45%', 'é', '1.234', '2 GB'],
  ...['0.30000000000000004', '999999999999999', '1234567890123456', '-70000.25', '"1,5"', '""', '"7"'],
];
const ODD_LINES = [
  (fields) => fields.slice(0, -1),
  (fields) => fields.slice(0, 2),
  (fields) => [...fields, ''],
  (fields) => [...fields, '9'],
  (fields) => fields.with(0, 'Total'),
  (fields) => fields.with(1, ''),
  (fields) => fields.with(1, `${fields[1]}0`),
  (fields) => fields.map(() => ''),
  () => [],
  (_, header) => header,
];

/** Long enough that most lines come after those from which the layout is judged. */
function exportOf(seed, oddness) {
  const random = createRandom(seed);
  const pick = (items) => items[random.below(items.length)];
  const delimiter = pick([',', ';', '\t']);
  const quote = pick([(text) => text, (text) => `"${text}"`]);
  const [site, isLong, isByTime] = [pick(['North', '小区']), pick([false, true]), pick([false, true])];
  const header = ['Time', 'Cell', 'Load', 'Reliability', 'Site', isLong ? 'Counter' : 'Users'];
  const rows = range(1800, (i) => {
    const [hour, cell] = isByTime ? [Math.floor(i / 30), i % 30] : [i % 60, Math.floor(i / 60)];
    const isOdd = () => i > 1000 && random.below(1000) < oddness;
    const value = () => (isOdd() ? pick(ODD_VALUES) : quote(random.below(20_000) / 100));
    const time = formatTime(Date.UTC(2025, 0, 1) + hour * HOUR, true);
    const name = `C${isLong ? cell >> 1 : cell}`;
    const fields = [quote(time), quote(name), value(), 'ok', quote(site), isLong ? `pm${cell % 2}` : value()];
    return isOdd() ? pick(ODD_LINES)(fields, header) : fields;
  });
  const newline = pick(['\n', '\r\n']);
  return file([header, ...rows].map((fields) => fields.join(delimiter) + newline).join(''));
}

it.each(range(24, (i) => i + 1))('reads bytes as their fields are read as text (seed %i)', async (seed) => {
  const [scanned] = await sheetsOfFile(exportOf(seed, 60));
  const [split] = await sheetsOfFile(exportOf(seed, 60));
  delete split.openLines;
  const [fast, slow] = [await read(scanned), await read(split)];
  expect(JSON.stringify(fast.values)).toBe(JSON.stringify(slow.values));
  expect(fast.summary).toEqual(slow.summary);
});

it.each([1, 2, 3, 4])(
  'leaves only the lines with a new time or name to the collector (seed %i)',
  async (seed) => {
    const add = vi.spyOn(Collector.prototype, 'add');
    await read(exportOf(seed, 0));
    expect(add.mock.calls.length).toBeLessThanOrEqual(1000 + 60 + 30);
    add.mockRestore();
  },
);
