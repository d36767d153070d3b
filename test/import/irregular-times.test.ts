import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { aggregateTime } from '../../src/series/aggregate.ts';
import {
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  WEEK,
  describeStep,
  formatTime,
  timeTexts,
} from '../../src/series/time.ts';
import { file, lines, range, read } from './reading.ts';

const START = Date.UTC(2025, 2, 3);
const fault = (name) => file(readFileSync(new URL(`fixtures/faults/${name}`, import.meta.url)), name);
const table = (...rows) => lines('Time,Link,Load', ...rows);
const run = (from, step, count, value, link = 'A') =>
  range(count, (i) => `${formatTime(from + i * step, true)},${link},${value}`);
const same = (count, value) => range(count, () => value);
/** From -1 to 1, in no order. */
const scatter = (i) => (((i + 1) * 7919 * (i + 3)) % 201) / 100 - 1;

describe('stray rows', () => {
  const cells = (step, count) => [...'ABCD'].flatMap((link) => run(START, step, count, 1, link));

  it('do not move the end of the data', async () => {
    const { times, names, warnings } = await read(fault('stray-future-row.csv'));
    expect([times.at(-1), names.length]).toEqual(['2025-04-30', 6]);
    expect(warnings).toMatch(/row 722.*2025-06-25.*apart from the rest/);
  });

  it.each([
    ['in the past', DAY, [-40]],
    ['a few days ahead', DAY, [63]],
    ['at both ends', DAY, [-9, 65, 66, 80, 120]],
    ['days after hours', HOUR, [6]],
  ])('are skipped %s', async (_, step, days) => {
    const strays = days.flatMap((day) => run(START + day * DAY, DAY, 1, 9));
    const { values, warnings } = await read(table(cells(step, 60), strays));
    expect(values['A|Load']).toEqual(same(60, 1));
    expect(warnings).toMatch(/242.*apart from the rest/);
  });

  it('are not the first day after an outage, nor an element that reports for longer', async () => {
    const resumed = [...'ABCD'].flatMap((link) => run(START + 80 * DAY, DAY, 1, 1, link));
    for (const [more, length] of [
      [resumed, 81],
      [run(START + 60 * DAY, DAY, 3, 1), 63],
    ] as const) {
      const { times, warnings } = await read(table(cells(DAY, 60), more));
      expect([times.length, warnings]).toEqual([length, '']);
    }
  });
});

describe('a step that changes', () => {
  it('never has months read as days', async () => {
    const { times, values, warnings } = await read(fault('monthly-then-daily.csv'));
    expect([times[0], times.length, values['S1|Volume (GB)'][0]]).toEqual(['2025-01-01', 180, 487.6]);
    expect(warnings).toMatch(/3 rows \(2-4\).*step changes.*month, not day/);
    const months = await read(fault('monthly-then-daily.csv'), { step: 'month' });
    expect(months.values['S1|Volume (GB)']).toEqual([13966.4, 13886.3, 14787.9]);
  });

  it.each([
    ['weeks, then days', run(START - 5 * WEEK, WEEK, 5, 70), DAY],
    ['weeks dated by their last day', run(START - 4 * WEEK - DAY, WEEK, 5, 70), DAY],
    ['one week, then days', run(START - WEEK, WEEK, 1, 70), DAY],
    ['days, then hours', run(START - 20 * DAY, DAY, 20, 240), HOUR],
    ['hourly means, then 5 minutes', run(START - 9 * HOUR, HOUR, 9, 11), 5 * MINUTE],
    [
      'weeks, days, then hours',
      [...run(START - 5 * WEEK, WEEK, 4, 1680), ...run(START - WEEK, DAY, 7, 240)],
      HOUR,
    ],
    ['days, then weeks', run(START + 42 * DAY, WEEK, 3, 70), DAY],
  ])('is told in %s', async (_, coarse, step) => {
    const { values, warnings } = await read(table(coarse, run(START, step, 42, 10)));
    expect([values['A|Load'], warnings]).toEqual([same(42, 10), expect.stringContaining('step changes')]);
  });

  it('is named where only one element has it', async () => {
    const rows = [
      run(START, DAY, 60, 10),
      run(START, WEEK, 3, 70, 'B'),
      run(START + 3 * WEEK, DAY, 39, 10, 'B'),
    ];
    expect((await read(table(...rows))).warnings).toContain('longer step than the rest (day): B Load');
  });

  it('keeps the longer step where that has the most times', async () => {
    const { values, warnings } = await read(
      table(run(START - 99 * WEEK, WEEK, 99, 70), run(START, DAY, 6, 10)),
    );
    expect([values['A|Load'], warnings]).toEqual([same(99, 70), expect.stringContaining('day, not week')]);
  });
});

describe('steps under a minute', () => {
  it('keep every peak', async () => {
    const { dataset } = await read(fault('thirty-seconds.csv'));
    const hourly = aggregateTime(dataset, 'hour', () => ({ kind: 'max' })).dataset;
    expect([...hourly.series[0].values]).toEqual([900, 900, 900]);
    expect(timeTexts(dataset.grid, 0, 2)).toEqual(['2025-03-03 00:00:00', '2025-03-03 00:00:30']);
  });

  it.each([1, 2, 5, 10, 15, 20, 30])('may be %i seconds, found or set', async (count) => {
    for (const options of [{}, { step: `${count}s` }]) {
      const { dataset, values } = await read(table(run(START + 7 * SECOND, count * SECOND, 200, 1)), options);
      expect([dataset.grid.step, values['A|Load']]).toEqual([{ unit: 'second', count }, same(200, 1)]);
    }
  });

  it('are read from a timestamp beside a date', async () => {
    const rows = run(START, 30 * SECOND, 3000, 1).map((row) => `${row.slice(0, 10)},${row}`);
    expect((await read(lines('Date,Timestamp,Link,Load', rows))).values['A|Load']).toEqual(same(3000, 1));
  });
});

describe('polls that are not aligned', () => {
  const polls = (link, count, timeOf) =>
    range(count, (i) => `${formatTime(START + Math.round(timeOf(i) / SECOND) * SECOND, true)},${link},${i}`);

  it.each([{}, { step: '5min' }])('give every link all its values, with %o', async (options) => {
    const { times, values, warnings } = await read(fault('staggered-polls.csv'), options);
    expect(Object.values(values)).toEqual([100, 200, 300].map((first) => range(48, (i) => first + i)));
    expect([times[0], times[1], warnings]).toEqual(['2025-03-03', '2025-03-03 00:05', '']);
  });

  describe.each([1, 5, 15])('every %i minutes', (minutes) => {
    it.each([
      ['have their own offsets', (link, i) => i + link / 5],
      ['jitter, one across the edge of a step', (link, i) => i + link / 5 + scatter(i + link) * 0.12],
      ['fall anywhere in their step', (link, i) => i + 0.5 + scatter(i * 5 + link) * 0.48],
      ['drift', (link, i) => i * 1.004 + link / 10],
    ])('may %s', async (_, stepsOf) => {
      const rows = range(5).flatMap((link) =>
        polls(`L${link}`, 100, (i) => stepsOf(link, i) * minutes * MINUTE),
      );
      const { dataset, values, warnings } = await read(table(rows));
      expect([dataset.grid, warnings]).toEqual([
        { start: START, step: { unit: 'minute', count: minutes } },
        '',
      ]);
      expect(Object.values(values)).toEqual(same(5, range(100)));
    });
  });

  it('keep the one link that is out of line', async () => {
    const rows = range(20).flatMap((link) =>
      polls(`L${link}`, 12, (i) => (i * 5 + (link === 7 ? 2 : 0)) * MINUTE),
    );
    expect(Object.values((await read(table(rows))).values)).toEqual(same(20, range(12)));
  });

  it('may differ for each KPI of an element', async () => {
    const rows = [
      polls('A,In', 30, (i) => i * MINUTE + 20_000),
      polls('A,Out', 30, (i) => i * MINUTE + 50_000),
    ];
    const { values } = await read(lines('Time,Link,Counter,Value', ...rows));
    expect(values).toEqual({ 'A|In': range(30), 'A|Out': range(30) });
  });

  it('stay true to the clock when the poller runs slow or fast', async () => {
    const slow = await read(table(polls('A', 300, (i) => i * 304 * SECOND)));
    expect([describeStep(slow.dataset.grid.step), slow.times.length]).toEqual(['5 minutes', 303]);
    expect(slow.values['A|Load'].filter((value) => value !== null)).toEqual(range(300));
    const fast = await read(table(polls('A', 300, (i) => i * 296 * SECOND)));
    expect([fast.times.length, fast.warnings]).toEqual([296, expect.stringMatching(/4 rows.*second poll/)]);
  });
});

describe('a time above the table', () => {
  const block = (title, n) => [title, 'Cell,Volume (GB)', `A,${n}`, `B,${n * 10}`, ''];

  it('is read from a preamble', async () => {
    const { times, values, warnings } = await read(fault('time-in-preamble.csv'));
    expect([times, Object.values(values), warnings]).toEqual([['2025-03-03 10:00'], [[410], [520]], '']);
  });

  it.each([
    ['a title', (clock) => `Traffic trend 2025-03-03 ${clock}`],
    ['words', (clock) => `Traffic on March 3, 2025 at ${clock} AM`],
    ['a span', (clock) => `Period: 2025-03-03 ${clock} to 2025-03-03 23:00`],
    [
      'named rows',
      (clock) => `Generated,2025-04-01 08:12\nDate,2025-03-03\nStart time,${clock}\nInterval,15`,
    ],
    ['a table of its own', (clock) => `Node,End,Start,Date,Rows\nstp9,23:00,${clock},2025-03-03,2`],
  ])('is read from %s, above each block or in each file', async (_, title) => {
    const blocks = ['10:00', '10:15', '10:30'].map((clock, i) => block(title(clock), i + 1));
    for (const input of [lines(...blocks), blocks.map((one, i) => file(lines(one), `${i}.csv`))]) {
      const { times, values, warnings } = await read(input);
      expect([times[0], warnings]).toEqual(['2025-03-03 10:00', '']);
      expect(values).toEqual({ 'A|Volume (GB)': [1, 2, 3], 'B|Volume (GB)': [10, 20, 30] });
    }
  });

  it.each(['N/A', ''])('holds where a block opens with the value "%s"', async (missing) => {
    const blocks = [10, 11].map((hour) => [
      `Time: 2025-03-03 ${hour}:00`,
      'Cell,Users',
      `A,${missing}`,
      `B,${hour}`,
    ]);
    expect((await read(lines(...blocks))).values).toEqual({ 'B|Users': [10, 11] });
  });

  it('holds in a long file with one header', async () => {
    const rows = range(600).flatMap((i) => [
      formatTime(START + i * HOUR, true),
      ...(i ? [] : ['Cell,Users']),
      `A,${i}`,
      'B,1',
    ]);
    expect((await read(lines(rows))).values['A|Users']).toEqual(range(600));
  });

  it('gives the date to a column of hours', async () => {
    const { times } = await read(lines('Date: 2025-03-03', 'Time,Cell,Users', '08:00,A,1', '09:00,A,2'));
    expect(times).toEqual(['2025-03-03 08:00', '2025-03-03 09:00']);
  });

  it('may be the end of the period', async () => {
    const blocks = [11, 12].map((hour) => block(`Hour ending 2025-03-03 ${hour}:00`, hour));
    expect((await read(lines(...blocks))).times).toEqual(['2025-03-03 10:00', '2025-03-03 11:00']);
  });

  it.each([
    ['Site database, exported 2025-03-03', 'Site,Max users'],
    ['North region 2025-03-03 10:00', 'Site,Height'],
    ['Report generated 2025-03-03 10:00', 'Site,Volume (GB)'],
  ])('is not taken from "%s"', (title, header) =>
    expect(read(lines(title, header, 'A,30', 'B,25'))).rejects.toMatchObject({ code: 'no-table' }),
  );
});

describe('week 53', () => {
  const weeks = (year, volumes) =>
    lines(
      'Year,Week,Volume',
      [`${year},52`, `${year},53`, `${year + 1},1`, `${year + 1},2`].map(
        (week, i) => `${week},${volumes[i]}`,
      ),
    );

  it('shows US numbering in a year that has no such ISO week', async () => {
    const { times, values, warnings } = await read(fault('week-53.csv'));
    expect([times[8], values['S1|Volume (GB)'].slice(7, 10)]).toEqual(['2021-12-26', [752, 640, 762]]);
    expect(warnings).toMatch(/Week 53 of 2021[^]*row 11.*part of the week/);
  });

  it.each([
    ['an ISO week', 2020, [70, 71, 72, 73], '2020-12-21', [70, 71, 72, 73]],
    ['a whole US week', 2022, [70, 71, 72, 73], '2022-12-18', [70, 71, 72, 73]],
    ['a part of a US week', 2024, [70, 30, 40, 73], '2024-12-22', [70, null, 73]],
    ['a part that only its values show', 2020, [70, 50, 20, 73], '2020-12-20', [70, null, 73]],
  ])('may be %s', async (_, year, volumes, first, expected) => {
    const { times, values } = await read(weeks(year, volumes), { step: 'week' });
    expect([times[0], values['All|Volume']]).toEqual([first, expected]);
  });
});
