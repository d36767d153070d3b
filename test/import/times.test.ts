import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE, describeStep, formatTime } from '../../src/series/time.ts';
import { file, lines, range, read, sheet, timeCell } from './reading.ts';

const START = Date.UTC(2024, 2, 11);
const table = (times, header = 'Time') =>
  lines(
    `${header},Cell,Load`,
    times.map((time, i) => `${time},A,${i + 1}`),
  );
const every = (step, count, from = START) => range(count, (i) => formatTime(from + i * step, step < DAY));

describe('the step', () => {
  it.each([
    ['5 minutes', every(5 * MINUTE, 30)],
    ['15 minutes', every(15 * MINUTE, 3)],
    ['30 minutes', every(30 * MINUTE, 9)],
    ['hour', every(HOUR, 2, START - HOUR)],
    ['hour', every(HOUR, 30, START + 30 * MINUTE)],
    ['6 hours', every(6 * HOUR, 9)],
    ['day', every(DAY, 2)],
    ['day', every(DAY, 40)],
    ['week', every(7 * DAY, 9)],
    ['2 weeks', every(14 * DAY, 9)],
    ['month', ['2023-12-01', '2024-01-01', '2024-02-01']],
    ['month', ['2024-02-29', '2024-03-31', '2024-04-30', '2024-05-31']],
    ['3 months', ['2024-01-01', '2024-04-01', '2024-07-01', '2024-10-01']],
  ])('may be %s', async (step, given) => {
    const { dataset, times, values, warnings } = await read(table(given));
    expect(describeStep(dataset.grid.step)).toBe(step);
    expect(times).toEqual(given.map((time) => time.replace(' 00:00', '')));
    expect([values['A|Load'], warnings]).toEqual([range(given.length, (i) => i + 1), '']);
  });

  it('survives unsorted rows and missing periods', async () => {
    const { values, summary } = await read(table([5, 0, 1, 6, 2].map((i) => every(HOUR, 7)[i])));
    expect(values['A|Load']).toEqual([2, 3, 5, null, null, 1, 4]);
    expect(summary.gaps).toEqual([{ from: START + 3 * HOUR, to: START + 4 * HOUR }]);
  });

  it('snaps times that are a little off, each element differently', async () => {
    const rows = range(
      96,
      (i) =>
        `${new Date(START + (i >> 2) * HOUR + (((i * 37) % 300) - 120) * 1000).toISOString()},S1,C${i % 4},${i >> 2}`,
    );
    const { times, values } = await read(lines('Time,Site,Cell,Load', rows));
    expect(times).toEqual(range(24, (i) => formatTime(START + i * HOUR)));
    expect(Object.values(values)).toEqual(range(4, () => range(24)));
  });

  it('reads a busy-hour report, with one row a day at any hour, as daily', async () => {
    const { times } = await read(
      table([20, 9, 23, 0, 14, 21].map((hour, i) => formatTime(START + i * DAY + hour * HOUR, true))),
    );
    expect(times).toEqual(every(DAY, 6));
  });

  it('skips and reports a row between the steps', async () => {
    const { values, warnings } = await read(table([...every(HOUR, 20), '2024-03-11 03:30']));
    expect(values['A|Load']).toEqual(range(20, (i) => i + 1));
    expect(warnings).toMatch(/row 22.*between the steps/);
  });

  it('moves period ends to period starts', async () =>
    expect((await read(table(every(HOUR, 3, START + HOUR), 'End Time'))).times[0]).toBe('2024-03-11'));

  it('refuses files at different steps, unless one step is chosen', async () => {
    const files = [file(table(every(HOUR, 30)), 'hours.csv'), file(table(every(DAY, 5)), 'days.csv')];
    await expect(read(files)).rejects.toThrow(/hour in hours.csv, day in days.csv/);
    expect(await read(files, { step: 'day' })).toMatchObject({
      times: every(DAY, 5),
      warnings: expect.stringContaining('Skipped hours.csv'),
    });
  });

  it('skips daily rows that are pasted under hourly ones', async () => {
    const { times, warnings } = await read(table([...every(HOUR, 48), ...every(DAY, 12, START + 2 * DAY)]));
    expect(times).toHaveLength(48);
    expect(warnings).toContain('From 2024-03-13 to 2024-03-24 it is day, not hour');
  });

  it('warns when daily rows are pasted between hourly ones', async () => {
    const days = every(DAY, 12, START + 2 * DAY);
    const { warnings } = await read(
      table([...every(HOUR, 48), ...days, ...every(HOUR, 48, START + 14 * DAY)]),
    );
    expect(warnings).toContain('longer step than the rest (hour): A Load from 2024-03-13');
  });

  it('keeps one of the granularities that the rows declare', async () => {
    const rows = [
      ...every(15 * MINUTE, 8).map((time) => `${time},15,A,1`),
      ...every(HOUR, 2).map((time) => `${time},60,A,4`),
    ];
    const { values, warnings } = await read(lines('Start Time,Period (min),Cell,Load', rows));
    expect(values['A|Load']).toEqual(range(8, () => 1));
    expect(warnings).toContain('skipped 2 rows with a granularity of 60');
  });
});

describe('daylight saving', () => {
  it('leaves the skipped hour missing', async () => {
    const { values } = await read(
      table(
        ['00:00+01:00', '01:00+01:00', '03:00+02:00', '04:00+02:00'].map((clock) => `2024-03-31T${clock}`),
      ),
    );
    expect(values['A|Load']).toEqual([1, 2, null, 3, 4]);
  });

  it('keeps the later of the repeated hour, and says so', async () => {
    const { values, warnings } = await read(
      table(
        ['01:00+02:00', '02:00+02:00', '02:00+01:00', '03:00+01:00'].map((clock) => `2024-10-27T${clock}`),
      ),
    );
    expect(values['A|Load']).toEqual([1, 3, 4]);
    expect(warnings).toMatch(/row 4.*daylight saving/);
  });

  it('keeps days whole when midnight moves by an hour', async () => {
    const { times } = await read(
      table(['2024-03-30 00:00', '2024-03-31 00:00', '2024-03-31 23:00', '2024-04-01 23:00']),
    );
    expect(times).toEqual(['2024-03-30', '2024-03-31', '2024-04-01', '2024-04-02']);
  });
});

describe('the order of day and month', () => {
  it.each([
    ['a day over 12', ['12/03/2024', '13/03/2024'], '2024-03-12'],
    [
      'a run of hours',
      ['03/04/2024 22:00', '03/04/2024 23:00', '03/05/2024 00:00', '03/05/2024 01:00'],
      '2024-03-04 22:00',
    ],
    ['weekly steps', ['05/02/2024', '12/02/2024', '04/03/2024', '11/03/2024'], '2024-02-05'],
    ['months over New Year', ['01/11/2023', '01/12/2023', '01/01/2024', '01/02/2024'], '2023-11-01'],
    ['a two-digit year in front', ['24/03/11', '24/03/12', '24/03/13'], '2024-03-11'],
    ['months with a two-digit year', ['Nov-23', 'Dec-23', 'Jan-24'], '2023-11-01'],
  ])('is told by %s', async (_, given, first) => expect((await read(table(given))).times[0]).toBe(first));

  it('is asked for when both orders give a regular series', async () => {
    const text = table(['01/03/2024', '02/03/2024', '03/03/2024']);
    await expect(read(text)).rejects.toMatchObject({
      kind: 'input',
      code: 'date-order',
      message: expect.stringContaining('A2 is "01/03/2024"'),
    });
    expect((await read(text, { dateOrder: 'dmy' })).times).toEqual([
      '2024-03-01',
      '2024-03-02',
      '2024-03-03',
    ]);
    expect((await read(text, { dateOrder: 'mdy' })).times).toEqual([
      '2024-01-03',
      '2024-02-03',
      '2024-03-03',
    ]);
  });

  it('is told by all the files of a day each together', async () => {
    const files = [4, 5].map((day) =>
      file(table(range(24, (hour) => `0${day}/03/2024 ${hour}:00`)), `${day}.csv`),
    );
    await expect(read(files[0])).rejects.toMatchObject({ code: 'date-order' });
    expect((await read(files)).times).toHaveLength(48);
  });

  it('overrules a setting that the dates rule out, with a warning', async () => {
    const { times, warnings } = await read(table(['03/13/2024', '03/14/2024']), { dateOrder: 'dmy' });
    expect([times[0], warnings]).toEqual(['2024-03-13', expect.stringContaining('cannot be day first')]);
  });

  it('is refused when one column has both', () =>
    expect(read(table(['13/03/2024', '14/03/2024', '03/15/2024', '03/16/2024']))).rejects.toThrow(
      /A2 is.*A4 is/,
    ));

  it('is judged for each of several time columns', async () => {
    const rows = range(48, (i) => {
      const [day, hour] = [4 + Math.floor(i / 24), i % 24];
      return [timeCell(`2024-0${day}-03 00:00`), `03/0${day}/2024 ${hour}:00`, hour, '2019-05-05', 'A', i];
    });
    const { times, dataset } = await read(
      sheet([['Date', 'Timestamp', 'Hour', 'On air', 'Cell', 'Load'], ...rows]),
    );
    expect([times[0], times.length, dataset.kpis]).toEqual(['2024-03-04', 48, ['Load']]);
  });

  it('is doubted where Excel may have converted all of the dates the wrong way round', async () => {
    const monthly = (day) =>
      sheet([['Date', 'Load'], ...[1, 2, 3].map((month) => [timeCell(`2024-0${month}-${day} 00:00`), 1])]);
    expect((await read(monthly('03'))).warnings).toContain('Excel may have swapped');
    expect((await read(monthly('01'))).warnings).toBe('');
  });

  it('is mended where Excel converted half of the dates the wrong way round', async () => {
    const dates = [timeCell('2024-11-03 00:00'), timeCell('2024-12-03 00:00'), '13/03/2024', '14/03/2024'];
    const { times, warnings } = await read(sheet([['Date', 'Load'], ...dates.map((date) => [date, 1])]));
    expect([times, warnings]).toEqual([every(DAY, 4), expect.stringContaining('swapped back')]);
  });
});

describe('times in parts', () => {
  it.each([
    ['Date,Time', (i) => `2024-03-11,${i}:00`],
    ['Date,Time', (i) => `2024-03-11,${i}`],
    ['Date,Hour', (i) => `20240311,${i + 1}`],
    ['Year,Month,Day,Hour', (i) => `2024,3,11,${i}`],
    ['Day,Start,End', (i) => `11-Mar-2024,${i}:00,${i + 1}:00`],
    ['DATE_ID,HOUR_ID,MIN_ID', (i) => `2024-03-11,${i},0`],
    ['Week,Weekday,Date,Time', (i) => `11,Mon,2024-03-11,${i * 100}`],
  ])('are joined from %s', async (header, make) => {
    const { times, dataset } = await read(table(range(24, make), header));
    expect([times, dataset.kpis]).toEqual([range(24, (i) => formatTime(START + i * HOUR)), ['Load']]);
  });

  it('are not taken from a column of insertion times', async () => {
    const inserted = (i) => new Date(START + (i + 1) * HOUR + 1000 * (61 + 47 * i)).toISOString();
    const rows = range(12, (i) => `${every(HOUR, 4)[i % 4]},${inserted(i)},C${i >> 2},1`);
    expect((await read(lines('Time,Inserted,Cell,Load', rows))).times).toEqual(
      range(4, (i) => formatTime(START + i * HOUR)),
    );
  });

  it('may be weeks written after their year', async () =>
    expect((await read(table(['202411', '202412', '202413'], 'Week'))).times).toEqual(every(7 * DAY, 3)));

  it('are joined from year and week', async () =>
    expect((await read(table(['2024,11', '2024,12'], 'Year,Week'))).times).toEqual([
      '2024-03-11',
      '2024-03-18',
    ]));
});

describe('faults in the time column', () => {
  it.each(['2042', '2204', '2023', '1900'])('skips a row with the mistyped year %s', async (year) => {
    const given = every(5 * MINUTE, 40);
    given[7] = given[7].replace('2024', year);
    const { times, warnings } = await read(table(given));
    expect([times.length, warnings]).toEqual([40, expect.stringMatching(/row 9.*Check the year/)]);
  });

  it('names the row with an impossible date', async () =>
    expect((await read(table(['2023-02-27', '2023-02-28', '2023-02-29', '2023-03-01']))).warnings).toContain(
      'row 4 has "2023-02-29"',
    ));

  it('refuses a grid of millions of steps', () =>
    expect(
      read(table([...every(5 * MINUTE, 40), ...every(5 * MINUTE, 40, Date.UTC(2084, 0))])),
    ).rejects.toMatchObject({ code: 'limit' }));
});
