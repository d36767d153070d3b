import { readFileSync } from 'node:fs';
import { gzipSync, gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { HeadroomError } from '../../src/common/errors.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { exportFile, range, read } from './reading.ts';
import { tar } from './tar-file.ts';
import { zip } from './workbook-file.ts';

const ROUNDS = Number(process.env.DAMAGE_ROUNDS ?? 12);
const vendorFile = (name) => readFileSync(new URL(`fixtures/vendors/${name}`, import.meta.url));
const [workbook] = exportFile('text-dates-and-ids.xlsx').open();
const csv = vendorFile('long-table-with-duration.csv');
const tarred = tar({
  'a.xml': vendorFile('mdc-32401.xml'),
  [`${'b'.repeat(120)}.xml.gz`]: gzipSync(vendorFile('nokia-omes.xml')),
});

const ODD_NUMBERS = ['-1', '0', '1e308', '99999999999', '0.0001', '', 'NaN', '1,2', '9'.repeat(400), '2999'];

/** Damage that keeps the syntax sound gets past the first checks. */
function asText(change) {
  return (bytes, random) => Buffer.from(change(Buffer.from(bytes).toString('latin1'), random), 'latin1');
}

function swapped(items, random, count) {
  for (const [a, b] of range(count, () => [random.below(items.length), random.below(items.length)]))
    [items[a], items[b]] = [items[b], items[a]];
  return items.join('');
}

const DAMAGES = {
  'cut short': (bytes, random) => bytes.subarray(0, 1 + random.below(bytes.length)),
  'changed in a few bytes': (bytes, random) =>
    range(1 + random.below(3)).reduce((all) => all.with(random.below(all.length), random.below(256)), bytes),
  shuffled: asText((text, random) => swapped(text.split(/(?<=[\n>])/), random, 1 + random.below(4))),
  'shuffled in its words': asText((text, random) => swapped(text.split(/\b/), random, 1 + random.below(4))),
  'given odd numbers': asText((text, random) => {
    const odds = (text.match(/\d+/g)?.length ?? 0) / 3;
    return text.replace(/\d+/g, (number) =>
      random.below(odds) ? number : ODD_NUMBERS[random.below(ODD_NUMBERS.length)],
    );
  }),
  swollen: asText((text, random) => {
    const start = random.below(text.length);
    return text.slice(0, start) + text.substr(start, 1 + random.below(80)).repeat(200) + text.slice(start);
  }),
};

/** The result, or undefined for a clear error. Work is counted in bytes asked of the file. */
async function outcome(bytes) {
  let given = 0;
  function* open() {
    given += bytes.length;
    yield bytes;
  }
  const result = await read({ kind: 'file', name: 'damaged', size: bytes.length, open }).catch((error) => {
    if (!(error instanceof HeadroomError)) throw error;
    expect(error.message).toMatch(/^[^]{20,600}[.?]$/);
  });
  expect(given).toBeLessThanOrEqual(6 * bytes.length);
  return result;
}

describe.each(Object.entries(DAMAGES))('a file that is %s', (_, damage) => {
  async function eachOutcome(make, check = () => {}) {
    for (let seed = 1; seed <= ROUNDS; seed++) {
      const random = createRandom(seed);
      const result = await outcome(make((bytes) => damage(bytes, random), random));
      if (result) check(result);
    }
  }

  it.each([
    'prtg-one-week.csv',
    'long-table-with-duration.csv',
    'rop-compressed-bins.xml',
    'rop-mixed-objects.xml',
    'nokia-omes-baseid.xml',
    'mdc-32401.xml',
  ])('ends in a result or a clear error: %s', (name) => eachOutcome((damaged) => damaged(vendorFile(name))));

  it('ends so as a .tar, bare or within a sound .gz', async () => {
    await eachOutcome((damaged) => damaged(tarred));
    await eachOutcome((damaged) => gzipSync(damaged(gunzipSync(vendorFile('huawei-export.tar.gz')))));
  });

  it('ends so as a part of an .xlsx', () =>
    eachOutcome((damaged, random) => {
      const parts = unzipSync(workbook);
      const paths = Object.keys(parts).filter((path) => /rels|workbook|sheet|style|string/i.test(path));
      const path = paths[random.below(paths.length)];
      return zip({ ...parts, [path]: damaged(parts[path]) });
    }));

  it.each([
    ['.gz', gzipSync(csv)],
    ['.tar.gz', gzipSync(tarred)],
    ['.zip', zip({ 'a.csv': csv })],
    ['.xlsx', workbook],
  ])('is never misread as a %s, which has checksums', async (_, bytes) => {
    const { values } = await outcome(bytes);
    await eachOutcome(
      (damaged) => damaged(bytes),
      (result) => expect(result.values).toEqual(values),
    );
  });
});
