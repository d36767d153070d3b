import { describe, expect, it } from 'vitest';
import { NO_ASSUMPTIONS } from '../../src/forecast/assumptions.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { scheduleSleep } from '../../src/jobs/sleep-job.ts';
import { sleepReport } from '../../src/report/sleep-sheets.ts';
import { HOUR } from '../../src/series/time.ts';
import { SLEEP_DEFAULTS } from '../../src/sleep/options.ts';
import { HOURS, sleepNetwork, START } from '../sleep/sleep-network.ts';

const END = START + HOURS * HOUR;

function schedule(options = {}, network = sleepNetwork(), assumptions = NO_ASSUMPTIONS, onSoFar?) {
  const asked = {
    ...SLEEP_DEFAULTS,
    kpi: 'active users',
    threshold: 5,
    horizon: 48,
    method: 'seasonal-naive',
    ...options,
  };
  return scheduleSleep(network, asked, { assumptions, onSoFar }, { pool: createInlinePool() });
}

const windowsOf = ({ cells }) =>
  cells
    .flatMap(({ windows }) => windows)
    .map(({ element, start, hours }) => [element, (start - END) / HOUR, hours]);
const nights = (element) => [
  [element, 1, 5],
  [element, 25, 5],
];

function regridded(step, valuesOf) {
  const network = sleepNetwork();
  const grid = { start: START, step };
  const series = network.series.map((one) => ({ ...one, grid, values: valuesOf(one.values) }));
  return { ...network, grid, series, length: series[0].values.length };
}

describe('a sleep plan', () => {
  it.each(['auto', 'bnn'])(
    "finds the quiet nights of each sector's quieter layer with %s",
    async (method) => {
      expect(windowsOf(await schedule({ method }))).toEqual([
        ...nights('North-L2600'),
        ...nights('South-L800'),
      ]);
    },
  );

  it('keeps on the band that the planner names', async () => {
    expect(windowsOf(await schedule({ keepOn: ['L800'] }))).toEqual([
      ...nights('North-L2600'),
      ...nights('South-L2600'),
    ]);
    await expect(schedule({ keepOn: ['L900'] })).rejects.toThrow('no cell "L900"');
  });

  it('for one cell still takes account of the rest of its sector', async () => {
    expect(windowsOf(await schedule({ elements: ['North-L2600'] }))).toEqual(nights('North-L2600'));
    expect(windowsOf(await schedule({ elements: ['North-L2600'], layerCapacity: 8 }))).toEqual([]);
  });

  it("follows the planner's adjustments", async () => {
    const offsets = [{ amount: 20, relative: false, from: END + 24 * HOUR }];
    const assumptions = { ...NO_ASSUMPTIONS, adjustments: [{ target: 'North', adjustments: { offsets } }] };
    expect(windowsOf(await schedule({}, sleepNetwork(), assumptions))).toEqual([
      ['North-L2600', 1, 5],
      ...nights('South-L800'),
    ]);
  });

  it('leaves out a cell that stopped reporting or has only just begun, and does not count on it as cover', async () => {
    const network = sleepNetwork();
    network.series[0].values.fill(NaN, -48);
    network.series[3].values.fill(NaN, 0, -30);
    const made = await schedule({}, network);
    expect(made.skipped.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('stopped reporting'),
      expect.stringContaining('30 recent hours'),
    ]);
    expect(windowsOf(made)).toEqual([]);
  });

  it('judges an hour of finer data by its busiest part', async () => {
    const halfHours = (values) =>
      Float64Array.from([...values].flatMap((value, hour) => [value, hour % 24 === 5 ? 7 : value]));
    const made = await schedule({ elements: ['North'] }, regridded({ unit: 'minute', count: 30 }, halfHours));
    expect(windowsOf(made)).toEqual([
      ['North-L2600', 1, 4],
      ['North-L2600', 25, 4],
    ]);
  });

  it('refuses daily data', async () => {
    await expect(
      schedule(
        {},
        regridded({ unit: 'day', count: 1 }, (values) => values),
      ),
    ).rejects.toThrow('need hourly data');
  });

  it('is reported with its saving, and a map on which a plan that starts at 22:00 keeps its clock times', async () => {
    const made = await schedule(
      { watts: 250 },
      regridded({ unit: 'hour', count: 1 }, (values) => values.slice(0, -2)),
    );
    const [[saving], , [map]] = sleepReport(made).map(({ items }) => items);
    const column = (header) => map.columns.find((each) => each.header === header);
    expect(saving.lines[0]).toBe(
      '2 of 4 carriers can sleep in the next 48 hours, saving 20 carrier-hours and 5 kWh at 250 W each.',
    );
    expect(column('Day').values).toEqual(['Sun', 'Mon', 'Tue']);
    expect(['00', '01', '05', '06', '22'].map((hour) => column(hour).values)).toEqual([
      [null, 0, 0],
      [null, 2, 2],
      [null, 2, 2],
      [null, 0, 0],
      [0, 0, null],
    ]);
    expect(column('01').tones).toEqual([undefined, 'heat4', 'heat4']);
  });
});

it('gives finished sectors early, just as they end up', async () => {
  const early = [];
  const { cells } = await schedule({}, sleepNetwork(), NO_ASSUMPTIONS, (soFar) => early.push(soFar.cells));
  expect(early[0].length).toBeLessThan(cells.length);
  expect(cells).toEqual(expect.arrayContaining(early[0]));
});
