import { describe, expect, it } from 'vitest';
import { MINUTE, formatTime } from '../../src/series/time.ts';
import { lines, range, read } from './reading.ts';

const at = (minutes) => formatTime(Date.UTC(2025, 2, 10) + minutes * MINUTE, true);
const hourly = (header, cells) =>
  lines(
    header,
    cells.map((cell, i) => `${at(60 * i)};${cell}`),
  );

describe('units in cells', () => {
  it.each([
    ['In', ['950 Mb/s', '1.2 Gb/s', '800 kbps', '0'], 'Mb/s', [950, 1200, 0.8, 0]],
    ['In', ['950 Mbit/s', '1,126 Gbit/s'], 'Mb/s', [950, 1126]],
    ['In (Gbps)', ['950 Mb/s', '1.2Gb/s', '2'], 'Gb/s', [0.95, 1.2, 2]],
    ['In', ['1 MB/s', '16 Mb/s'], 'Mb/s', [8, 16]],
    ['Disk', ['512 MiB', '1.5 GiB'], 'MiB', [512, 1536]],
    ['Delay', ['900 ms', '1.5 s', '20 µs'], 'ms', [900, 1500, 0.02]],
  ])('%s: %j become one', async (header, cells, unit, values) => {
    const { dataset, warnings } = await read(hourly(`Time;${header}`, cells));
    expect([dataset.series[0].unit, [...dataset.series[0].values], warnings]).toEqual([unit, values, '']);
  });

  it('become one across files, and in a column of units', async () => {
    const files = [
      `Time;In\n${at(0)};5 Gb/s`,
      `Time;KPI;Unit;Value\n${at(60)};In;Mbps;7\n${at(120)};In;Gbps;2`,
    ];
    expect((await read(files)).values).toEqual({ 'All|In': [5000, 7, 2000] });
  });

  it('warn where a value has none, or one that does not convert', async () => {
    const { values, warnings } = await read(hourly('Time;In', ['1 Mb/s', '2 Mb/s', '3 GB', '4']));
    expect(values['All|In']).toEqual([1, 2, null, 4]);
    expect(warnings).toMatch(/in GB counted as missing[^]*have no unit/);
  });

  it('leave names and ratings as they are', async () => {
    const { dataset } = await read(
      hourly(
        'Time;Sector;Layer;Port speed;Load',
        range(3, (i) => `1B;4G;10 Gbps;${i}`),
      ),
    );
    expect([dataset.kpis, dataset.elements[0].attributes['Port speed']]).toEqual([['Load'], '10 Gbps']);
  });
});

describe('steps', () => {
  it.each([2, 3, 4, 6, 12, 45, 90])('may be %i minutes, with a gap', async (minutes) => {
    const rows = range(12, (i) => `${at(i * minutes)},${i}`).toSpliced(4, 1);
    const { values, warnings } = await read(lines('Time,Load', rows));
    expect([values['All|Load'], warnings]).toEqual([range(12).with(4, null), '']);
  });

  it.each([
    ['Year,Load\n2019,1\n2020,2\n2021,3'],
    ['Period,Cell,Load\n2019,A,1\n2020,A,2\n2021,A,3'],
    ['Cell,2019,2020,2021\nA,1,2,3'],
  ])('may be bare years: %j', async (text) => {
    const { times, values } = await read(text);
    expect([times, Object.values(values)]).toEqual([['2019-01-01', '2020-01-01', '2021-01-01'], [[1, 2, 3]]]);
  });

  it.each([
    ['Quarter,Load\nQ4 2020,1\nQ1 2021,2\nQ2 2021,3'],
    ["When,Load\nQ4'20,1\nQ1'21,2\nQ2'21,3"],
    ['Year,Quarter,Load\n2020,4,1\n2021,1,2\n2021,2,3'],
    ['Year,Quarter,Load\n2020,Q4,1\n2021,Q1,2\n2021,Q2,3'],
    ['Cell,4Q20,1Q21,2Q21\nA,1,2,3'],
  ])('may be quarters: %j', async (text) => {
    const { times, values } = await read(text);
    expect([times, Object.values(values)]).toEqual([['2020-10-01', '2021-01-01', '2021-04-01'], [[1, 2, 3]]]);
  });
});

describe('numbers that are no KPI', () => {
  const kpisBeside = async (header, valueOf) => {
    const rows = range(16, (i) => `${at(60 * (i >> 1))},C${i % 2},${valueOf(i >> 1, i)},${i * 7}`);
    return (await read(lines(`Time,Cell,${header},Load`, rows))).dataset.kpis;
  };

  it.each(['SBNID', 'hostid', 'Frequency Band Indicator', 'DL EARFCN', 'duration'])(
    'include %s',
    async (header) => expect(await kpisBeside(header, () => 3600)).toEqual(['Load']),
  );

  it('include the hour, in any language', async () =>
    expect(await kpisBeside('Óra ideje', (hour) => hour)).toEqual(['Load']));

  it.each(['Prepaid', 'Madrid', 'Band 3', 'PCI collisions', 'Duration', 'Clock'])(
    'do not include %s',
    async (header) => expect(await kpisBeside(header, (_, i) => 100 + i)).toEqual([header, 'Load']),
  );
});

describe('numbers that a spreadsheet has rewritten', () => {
  it.each([
    ['clock', ['1,741,564,800', '1,741,568,400']],
    ['clock', ['1.741.564.800', '1 741 568 400']],
    ['COLLECTTIME', ['2.02503100000E+11', '２０２５０３１００１００']],
    ['Time', ['45,726.0000000', '45,726.0416667']],
  ])('still give the times under %s: %j', async (header, [first, second]) =>
    expect((await read(`${header},Load\n"${first}",1\n"${second}",2`)).times).toEqual(['2025-03-10', at(60)]),
  );

  it('show by their times that a point groups thousands', async () =>
    expect((await read('clock;Load\n1.741.564.800;231.061\n1.741.568.400;295.219')).values).toEqual({
      'All|Load': [231_061, 295_219],
    }));

  it('give no time once digits are lost', () =>
    expect(read('COLLECTTIME;Load\n2.0250311E+11;1\n2.0250312E+11;2')).rejects.toThrow(/no time column/));

  it('still give periods and bins, also above a row of totals', async () => {
    const rows = range(4, (i) => `${at(15 * (i >> 1))};9.00E+02;pmA;${i % 2}.0;${i}`);
    const { values } = await read(lines('Time;Duration;Counter;Index;Value', rows, 'Total;3600;;;6'));
    expect(values).toEqual({ 'All|pmA[0]': [0, 2], 'All|pmA[1]': [1, 3] });
  });
});

it.each(['USERS', 'Users.', 'Ｕｓｅｒｓ'])('warns of %s beside Users', async (name) =>
  expect((await read(hourly('Time;Counter;Value', ['Users;1', `${name};2`, 'Users;3']))).warnings).toContain(
    `different KPIs, though nearly the same: "Users" and "${name}"`,
  ),
);
