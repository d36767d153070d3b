import { expect, test } from 'vitest';
import * as headroom from '../../src/index.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { LAST_MONTH, THIS_MONTH } from '../plans/next-month.ts';
import { trafficText } from '../taskpane/forecast-helpers.ts';

test('it forecasts as the command line does', async () => {
  const input = scratchFile('in.csv', trafficText(','));
  const series = (await headroom.read(input)).series.find(
    ({ element, kpi }) => element === 'Cell A' && kpi === 'Volume',
  );
  const { forecast } = await headroom.forecast(series, { horizon: 7, growth: '30%/year' });
  const { rows } = await runCli(
    'forecast',
    input,
    '--element',
    'Cell A',
    '--kpi',
    'Volume',
    '--horizon',
    '7',
    '--growth',
    '30%/year',
  );
  expect(forecast.map(({ time, forecast, hi95 }) => [time, forecast, hi95])).toEqual(
    rows.map(({ time, forecast, hi95 }) => [time, +forecast, +hi95]),
  );
});

test('a line rising by one a day is over a level for the third day when it should be', async () => {
  const times = Array.from({ length: 100 }, (_, day) =>
    new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const values = times.map((_, day) => (day === 40 ? null : 100 + day));
  const { status, likely } = await headroom.exhaustion(
    { times, values },
    { level: 220.5, horizon: 60, method: 'linear' },
  );
  expect([status, likely]).toEqual(['runs out', '2024-05-03']);
});

test('a wrong call throws a HeadroomError that names the cause', async () => {
  const call = headroom.forecast({ times: ['2024-01-01', 'soon'], values: [1, 2] }, { horizon: 1 });
  await expect(call).rejects.toThrow(headroom.HeadroomError);
  await expect(call).rejects.toThrow('"soon", is not a date');
});

test('hourly data is judged by its busy hour, so a series that is over every evening is over', async () => {
  const hours = Array.from({ length: 24 * 28 }, (_, hour) => hour);
  const times = hours.map((hour) => new Date(Date.UTC(2024, 0, 1, hour)).toISOString().slice(0, 16));
  const values = hours.map((hour) => (hour % 24 === 20 ? 95 : 40) + (hour % 5));
  const { status } = await headroom.exhaustion({ times, values }, { level: 80, horizon: 24 * 7 });
  expect(status).toBe('already over');
});

test('a plan that it saves is reviewed alike by it and by the command line', async () => {
  const paths = [scratchFile('old.csv', LAST_MONTH), scratchFile('new.csv', THIS_MONTH)];
  const options = {
    limits: ['volume=1000'],
    upgrades: ['carrier:volume=+100%:5000'],
    horizon: 300,
    save: true,
  };
  const { saved } = await headroom.plan(paths[0], options);
  const { changes, scores } = await headroom.review(paths, {
    against: saved,
    limits: ['volume=9000@steady'],
  });
  const flags = ['--against', scratchFile('plan.json', saved), '--limit', 'volume=9000@steady'];
  const { rows } = await runCli('review', ...paths, ...flags);
  expect(
    changes.map((row) => [row.element, row.change, row.wasLikely ?? '', String(row.actual ?? '')]),
  ).toEqual(rows.map((row) => [row.element, row.change, row.was_likely, row.actual]));
  expect(changes.find(({ element }) => element === 'steady').change).toBe('cleared');
  expect(scores).toMatchObject([{ kpi: 'volume' }]);
  await expect(headroom.review(paths, { against: saved.slice(0, 99) })).rejects.toThrow('is damaged');
});
