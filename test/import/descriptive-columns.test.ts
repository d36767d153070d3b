import { describe, expect, it } from 'vitest';
import { formatTime, HOUR } from '../../src/series/time.ts';
import { lines, range, read } from './reading.ts';

const hour = (i) => formatTime(Date.UTC(2025, 2, 3) + i * HOUR, true);
/** The rows for each of four hours; `#` stands for the hour's number. */
const hourly = (header, ...rows) =>
  lines(
    `Time,${header}`,
    range(4, (i) => rows.map((row) => `${hour(i)},${row.replaceAll('#', i + 1)}`)).flat(),
  );

describe('flags', () => {
  const flagged = (header, sound, unsound, count = 4) =>
    lines(
      `Time,Cell,${header},Load`,
      range(count, (i) => `${hour(i >> 1)},C${i % 2},${i === count - 2 ? unsound : sound},60`),
    );

  it.each([
    ['Reliability', 'Reliable', 'Unreliable'],
    ['可信度', '可信', '不可信'],
    ['Suspect', 'false', 'true'],
    ['suspectFlag', '0', '1'],
    ['Suspect Interval Flag', '', 'Y'],
    ['Integrity', '100%', '25%'],
    ['Data Integrity (%)', '98', '75'],
    ['Completeness', '1', '0.5'],
    ['Valid', 'Yes', 'No'],
    ['Data quality', 'OK', 'Suspect'],
    ['Status', 'Complete', 'Incomplete'],
  ])('leave a row without values: %s is %j, then %j', async (header, sound, unsound) => {
    const { values, warnings } = await read(flagged(header, sound, unsound));
    expect(values).toEqual({ 'C0|Load': [60, null], 'C1|Load': [60, 60] });
    expect(warnings).toContain(`${header} is "${unsound}" in row 4`);
  });

  it('hold far down a long file', async () => {
    const { values } = await read(
      flagged('Reliability', 'Reliable', 'Unreliable', 3000)
        .replace(`${hour(1400)},C1,Reliable`, `${hour(1400)},C1,Unreliable`)
        .replace(`${hour(1450)},C1,Reliable`, `${hour(1450)},C1,Unreliable`),
    );
    expect(range(1500).filter((i) => values['C1|Load'][i] === null)).toEqual([1400, 1450]);
  });

  it('can be ignored, and are named where no row is left', async () => {
    const text = flagged('Integrity', '50%', '50%');
    await expect(read(text)).rejects.toThrow(/only rows marked as unreliable.*Integrity is "50%"/);
    const { values } = await read(text, { columns: [{ header: 'Integrity', role: 'ignore' }] });
    expect(values['C0|Load']).toEqual([60, 60]);
  });

  it('are not made of counts', async () =>
    expect((await read(flagged('Invalid', '0', '1'))).values['C0|Invalid']).toEqual([0, 1]));
});

describe('numbers that are no KPIs', () => {
  it.each(['STT', 'Sorszám', '№'])('are row numbers under %s', async (header) => {
    const { dataset } = await read(
      lines(
        `${header},Time,Load`,
        range(4, (i) => `${i + 1},${hour(i)},5`),
      ),
    );
    expect(dataset.kpis).toEqual(['Load']);
  });

  it('are the codes of 2G and 3G cells', async () => {
    const { dataset, names } = await read(
      hourly('Cell Name,Cell CI,Cell LAC,UMTS SAC,BCC,Load', 'A,41,310,7,1,#', 'B,42,310,8,2,#'),
    );
    expect([dataset.kpis, names]).toEqual([['Load'], ['A', 'B']]);
  });

  it.each([
    ['Bandwidth', '20', '10'],
    ['DL Bandwidth', '20MHz', '10MHz'],
    ['DlBandWidth', 'CELL_BW_N100', 'CELL_BW_N50'],
    ['dlChannelBandwidth', '20000', '10000'],
    ['Band', 'L800', 'L1800'],
    ['Lat', '51.507', '51.508'],
    ['Bearing', '120.5', '240'],
    ['Horizontal beamwidth', '65', '90'],
    ['Antenna Height (m)', '31.5', '28'],
    ['E-Tilt', '4', '6'],
  ])('describe an element under %s, and do not name it', async (header, a, b) => {
    const two = await read(hourly(`Ref,${header},Load`, `X,${a},#`, `Y,${b},#`));
    expect([two.dataset.kpis, two.names]).toEqual([['Load'], ['X', 'Y']]);
    expect(two.dataset.elements[1].attributes[header]).toBe(b);
    expect((await read(hourly(`${header},Load`, `${a},#`))).names).toEqual(['All']);
  });

  it('name elements that nothing else tells apart', async () => {
    const { names } = await read(
      hourly('Site,Band,Bandwidth,Load', 'S,L800,10,#', 'S,L1800,20,#', 'T,L800,10,#'),
    );
    expect(names).toEqual(['S / L1800', 'S / L800', 'T / L800']);
  });

  it('may change once', async () => {
    const rows = range(9, (i) => `${hour(i)},A,${i < 5 ? 10 : 20},5`);
    const { dataset } = await read(lines('Time,Cell,Bandwidth,Load', rows));
    expect(dataset.elements).toEqual([{ name: 'A', attributes: { Cell: 'A', Bandwidth: '20' } }]);
  });

  it.each([
    [(i) => [10, 20][i % 2], ['Load']],
    [(i) => 12.5 + i, ['Bandwidth', 'Load']],
  ])('are told by their values where the first rows are all of one time', async (valueOf, kpis) => {
    const rows = range(2400, (i) => `${hour(Math.floor(i / 1200))},C${i % 1200},${valueOf(i)},5`);
    expect((await read(lines('Time,Cell,Bandwidth,Load', rows))).dataset.kpis).toEqual(kpis);
  });

  it('are KPIs after all where they change from row to row', async () => {
    const { values } = await read(hourly('Link,Direction,Bandwidth,Lat', 'L,in,#0,#', 'L,out,#5,#'));
    expect(values).toMatchObject({ 'in|Bandwidth': [10, 20, 30, 40], 'out|Lat': [1, 2, 3, 4] });
  });
});
