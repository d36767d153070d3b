import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { DAY, stepLength, timeAt } from '../../src/series/time.ts';
import { file, range, read, sheet } from './reading.ts';
import { escapeXml, workbookFile, zip } from './workbook-file.ts';

const STEPS = [
  ['minute', 5],
  ['minute', 15],
  ['hour', 1],
  ['day', 1],
  ['week', 1],
  ['month', 1],
];
const NAMES = [
  'A101_1',
  '007',
  'North, 2',
  'a;b',
  'say "x"',
  'São|João',
  '小区1',
  '=cmd()',
  '<b>',
  '460001234567890123',
  'MAR01',
];
const KPIS = ['Volume (MB)', 'users', 'value', 'Drops, all', 'RRC (M8051C55)', '平均用户数'];

const number = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -999, max: 99_999_999 }).map((cents) => cents / 100),
);

const tables = fc
  .record({
    step: fc.constantFrom(...STEPS),
    month: fc.integer({ min: 0, max: 120 }),
    day: fc.integer({ min: 1, max: 28 }),
    length: fc.integer({ min: 4, max: 30 }),
    elements: fc.subarray(NAMES, { minLength: 1, maxLength: 3 }),
    kpis: fc.subarray(KPIS, { minLength: 1, maxLength: 3 }),
    numbers: fc.array(fc.option(number, { freq: 12 }), { minLength: 30, maxLength: 30 }),
  })
  .map(({ step: [unit, count], month, day, length, elements, kpis, numbers }) => {
    const grid = { start: Date.UTC(2015, month, day), step: { unit, count } };
    // Each series begins and ends with a number that shows the decimal mark.
    const valueOf = (e, k, t) =>
      t === 0 || t === length - 1 ? e + k + 0.5 : numbers[(7 * e + 11 * k + t) % 30];
    return { grid, times: range(length, (t) => timeAt(grid, t)), elements, kpis, valueOf };
  });

const LAYOUTS = {
  'a column for each KPI': ({ times, elements, kpis, valueOf }, time, value) => [
    ['Time', 'RNC', 'Cell', ...kpis],
    ...times.flatMap((at, t) =>
      elements.map((name, e) => [time(at), 'R1', name, ...kpis.map((_, k) => value(valueOf(e, k, t)))]),
    ),
  ],
  'a row for each KPI': ({ times, elements, kpis, valueOf }, time, value) => [
    ['Cell', 'Counter', 'Value', 'Time'],
    ...kpis.flatMap((kpi, k) =>
      elements.flatMap((name, e) => times.map((at, t) => [name, kpi, value(valueOf(e, k, t)), time(at)])),
    ),
  ],
  'times across': ({ times, elements, kpis, valueOf }, time, value) => [
    ['Cell', 'KPI', ...times.map(time)],
    ...elements.flatMap((name, e) =>
      kpis.map((kpi, k) => [name, kpi, ...times.map((_, t) => value(valueOf(e, k, t)))]),
    ),
  ],
};

const fields = (time) => new Date(time).toISOString().split(/\D/);
const TIME_STYLES = {
  iso: (time) => new Date(time).toISOString(),
  dmy: (time) =>
    fields(time)
      .slice(0, 5)
      .join()
      .replace(/(.*),(.*),(.*),(.*),/, '$3.$2.$1 $4:'),
  mdy: (time) => new Date(time).toLocaleString('en-US', { timeZone: 'UTC' }),
  named: (time) => new Date(time).toUTCString(),
};
const formats = ['en-US', 'de-DE', 'fr-FR'].map((locale) => new Intl.NumberFormat(locale).format);

const forms = fc.record({
  layout: fc.constantFrom(...Object.keys(LAYOUTS)),
  container: fc.constantFrom('text', 'utf-16', 'gz', 'zip', 'xlsx', 'sheet', 'one column'),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  timeStyle: fc.constantFrom(...Object.keys(TIME_STYLES)),
  numberStyle: fc.constantFrom(String, ...formats),
  missing: fc.constantFrom('', 'NIL', '/0', '-'),
  isReversed: fc.boolean(),
  hasTitle: fc.boolean(),
});

function written(table, form) {
  const isTyped = form.container === 'xlsx' || form.container === 'sheet';
  const time = isTyped ? (at) => ({ kind: 'time', time: at }) : TIME_STYLES[form.timeStyle];
  const value = (one) => (one === null ? form.missing : isTyped ? one : form.numberStyle(one));
  const [header, ...body] = LAYOUTS[form.layout](table, time, value);
  const title = form.hasTitle ? [['Query result'], ['Saved', '2024-03-14 08:00:12'], []] : [];
  const rows = [
    ...title,
    header,
    ...(form.isReversed ? body.reverse() : body),
    ...(form.hasTitle ? [['End of report']] : []),
  ];
  const text = () => rows.map((row) => Papa.unparse([row], { delimiter: form.delimiter }));
  const whole = () => text().join(form.newline);
  return {
    text: () => file(whole()),
    'utf-16': () => file(Buffer.from(`\ufeff${whole()}`, 'utf16le')),
    gz: () => file(gzipSync(whole())),
    zip: () => file(zip({ 'a.csv': whole() })),
    xlsx: () => file(workbookFile({ Report: rows })),
    sheet: () => sheet(rows),
    'one column': () => sheet(text().map((line) => [line])),
  }[form.container]();
}

function expectTable({ dataset, values }, { grid, times, elements, kpis, valueOf }) {
  expect(dataset.grid).toEqual(grid);
  const series = elements.flatMap((name, e) =>
    kpis.map((kpi, k) => [`${name}|${kpi}`, times.map((_, t) => valueOf(e, k, t))]),
  );
  expect(values).toEqual(Object.fromEntries(series));
}

it('reads any table back from any form, asking for the date order rather than guessing wrong', () =>
  fc.assert(
    fc.asyncProperty(tables, forms, async (table, form) => {
      const source = written(table, form);
      const result = await read(source).catch((error) => {
        if (error.code !== 'date-order') throw error;
        return read(source, { dateOrder: form.timeStyle });
      });
      expectTable(result, table);
    }),
    { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 250) },
  ));

it('reads any table back from measCollec XML', () =>
  fc.assert(
    fc.asyncProperty(
      tables.filter(({ grid }) => stepLength(grid.step) <= DAY),
      async (table) => {
        const { grid, times, elements, kpis, valueOf } = table;
        const step = stepLength(grid.step);
        const types = kpis.map((kpi, k) => `<measType p="${k + 1}">${escapeXml(kpi)}</measType>`).join('');
        const results = (e, t) =>
          kpis.map((_, k) => `<r p="${k + 1}">${valueOf(e, k, t) ?? 'NIL'}</r>`).join('');
        const infos = times.map((time, t) => {
          const objects = elements.map(
            (name, e) => `<measValue measObjLdn="${escapeXml(name)}">${results(e, t)}</measValue>`,
          );
          return `<measInfo><granPeriod duration="PT${step / 1000}S" endTime="${TIME_STYLES.iso(time + step)}"/>${types}${objects.join('')}</measInfo>`;
        });
        expectTable(
          await read(`<measCollecFile><measData>${infos.join('\n')}</measData></measCollecFile>`),
          table,
        );
      },
    ),
    { seed: 3, numRuns: 40 },
  ));
