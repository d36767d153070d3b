import { describe, expect, it } from 'vitest';
import { loadHolidays } from '../../src/forecast/calendar/countries.ts';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { DAY, formatTime } from '../../src/series/time.ts';
import { average, checkIds, DAILY, day, forecastAmong, noisy, seriesOf, START, weekly } from './made-up.ts';

const indexOf = (date) => (Date.parse(date) - START) / DAY;
const around = (dates, before, after, factor) => (t) =>
  dates.some((date) => t >= indexOf(date) - before && t < indexOf(date) + after) ? factor : 1;
/** A history up to the day before `until`. */
const cell = (until, shape, noise = 0.04, seed = 1) =>
  seriesOf(noisy(indexOf(until), (t) => 100 * weekly(t) * shape(t), noise, seed));
/** The forecast's mean factor over some days. */
function factorOn({ grid, history, forecast }, date, days) {
  const [from, origin] = [indexOf(date), (grid.start - START) / DAY + history.length];
  return average(
    Array.from({ length: days }, (_, k) => forecast.point[from + k - origin] / (100 * weekly(from + k))),
  );
}
const holidaysOf = (country) => loadHolidays(country, START, day(1500));
const YEAR_AHEAD = { method: 'auto', horizon: 365 };
const LUNAR_NEW_YEAR = ['2023-01-22', '2024-02-10', '2025-01-29', '2026-02-17'];

describe('a country’s holidays', () => {
  const startsOf = async (country, name) =>
    (await holidaysOf(country))
      .filter((holiday) => name.test(holiday.name))
      .map(({ from }) => formatTime(from));

  it('move with the moon, and include Ramadan where its end is kept', async () => {
    expect(await startsOf('id', /^Ramadan$/)).toEqual(expect.arrayContaining(['2024-03-11', '2025-03-01']));
    expect(await startsOf('US', /^Easter Sunday/)).toEqual(
      expect.arrayContaining(['2024-03-31', '2025-04-20']),
    );
    expect(await startsOf('DE', /Ramadan/)).toEqual([]);
  });

  it('name the code for a country that is misspelt', async () => {
    await expect(holidaysOf('UK')).rejects.toThrow(/write GB/);
    await expect(holidaysOf('Indonesia')).rejects.toThrow(/write ID/);
    await expect(holidaysOf('XX')).rejects.toThrow(/two-letter code/);
  });

  it('put a peak on its next date, and not on last year’s', async () => {
    const result = forecastSeries(cell('2025-10-01', around(LUNAR_NEW_YEAR, 4, 8, 2)), {
      ...YEAR_AHEAD,
      holidays: await holidaysOf('CN'),
    });
    expect(factorOn(result, '2026-02-13', 12) / 2).toBeCloseTo(1, 1);
    expect(factorOn(result, '2026-01-25', 12)).toBeCloseTo(1, 1);
    expect(result.notes.join()).toMatch(/allows for Spring Festival/);
    expect(checkIds(result)).toEqual([]);
  });

  it('keep the month of Ramadan from being taken for a new level', async () => {
    const series = cell('2025-03-21', around(['2023-03-23', '2024-03-11', '2025-03-01'], 0, 30, 1.4));
    const result = forecastSeries(series, { ...YEAR_AHEAD, holidays: await holidaysOf('ID') });
    expect(factorOn(result, '2025-03-21', 7) / 1.4).toBeCloseTo(1, 1);
    expect(factorOn(result, '2025-04-15', 28)).toBeCloseTo(1, 1);
  });

  it('teach a cell that is too new to have seen one', async () => {
    const shape = around(LUNAR_NEW_YEAR, 4, 8, 1.6);
    const cells = [1, 2, 3, 4, 5, 6].map((seed) => cell('2024-10-01', shape, 0.04, seed));
    cells[0].values.fill(NaN, 0, indexOf('2024-05-01'));
    const result = forecastAmong(cells, { ...YEAR_AHEAD, holidays: await holidaysOf('CN') });
    expect(factorOn(result, '2025-01-25', 12) / 1.6).toBeCloseTo(1, 1);
  });

  it('change nothing where the data shows no effect', async () => {
    const series = cell('2025-01-01', () => 1);
    expect(forecastSeries(series, { ...YEAR_AHEAD, holidays: await holidaysOf('CN') }).forecast).toEqual(
      forecastSeries(series, YEAR_AHEAD).forecast,
    );
  });
});

describe('swings that nobody named', () => {
  const summer = (t) => 1 + 1.5 * Math.exp(-0.5 * (((t % 365) - 200) / 25) ** 2);

  it('include a Christmas at the end of the history', () => {
    const result = forecastSeries(
      cell('2026-01-03', around(['2023-12-25', '2024-12-25', '2025-12-25'], 3, 9, 0.6)),
      YEAR_AHEAD,
    );
    expect(factorOn(result, '2026-01-15', 28)).toBeCloseTo(1, 1);
    expect(checkIds(result)).toEqual([]);
  });

  it('include the first days of each month', () => {
    const result = forecastSeries(
      cell('2023-09-20', (t) => (new Date(day(t)).getUTCDate() <= 3 ? 1.5 : 1)),
      YEAR_AHEAD,
    );
    expect(factorOn(result, '2023-11-01', 3) / 1.5).toBeCloseTo(1, 1);
    expect(factorOn(result, '2023-11-04', 21)).toBeCloseTo(1, 1);
  });

  it('repeat a high season that came twice, with a check', () => {
    const result = forecastSeries(cell('2025-03-01', summer), YEAR_AHEAD);
    expect(factorOn(result, '2025-07-15', 10)).toBeGreaterThan(2.2);
    expect(result.checks).toEqual([{ id: 'recurring-peak', text: expect.stringMatching(/two years only/) }]);
  });

  it('warn of one that came once', () => {
    const { checks } = forecastSeries(cell('2024-03-01', summer), YEAR_AHEAD);
    expect(checks).toEqual([
      { id: 'recurring-peak', text: expect.stringMatching(/does not count on that again/) },
    ]);
  });
});

describe('a disk that is purged', () => {
  const disk = (length, course, kpi = { kpi: 'Disk used GB' }) =>
    forecastSeries(seriesOf(noisy(length, course, 0.002), DAILY, kpi), {
      method: 'auto',
      horizon: 120,
    });

  it('is forecast to be purged again', () => {
    const result = disk(180, (t) => 500 + 8 * (t % 40));
    expect(Math.max(...result.forecast.point) / 812).toBeCloseTo(1, 1);
    expect(Math.min(...result.forecast.point) / 500).toBeCloseTo(1, 1);
    expect(checkIds(result)).toEqual(['recurring-peak']);
  });

  it('has its free space restored again, while a throughput does not count on more upgrades', () => {
    const free = (t) => 900 - 8 * (t % 40);
    const result = disk(180, free, { kpi: 'Disk free GB' });
    for (const ahead of [0, 19, 20, 119])
      expect(result.forecast.point[ahead] / free(180 + ahead)).toBeCloseTo(1, 1);
    expect(result.checks).toEqual([
      { id: 'recurring-peak', text: expect.stringMatching(/sinks and is restored/) },
    ]);

    const meaning = { kind: 'quality', min: 0, max: Infinity, bad: 'below' };
    const { point } = disk(180, free, { kpi: 'Throughput', meaning }).forecast;
    expect(point[20]).toBeLessThan(point[0]);
  });

  it('climbs on once a purge is long overdue', () => {
    const result = disk(190, (t) => 500 + 8 * (t < 120 ? t % 40 : t - 120));
    expect(result.forecast.point[119] / (500 + 8 * 189)).toBeCloseTo(1, 1);
    expect(result.checks[0].text).toMatch(/overdue/);
  });
});
