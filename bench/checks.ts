import { mean } from 'simple-statistics';
import { evenSample } from '../src/common/even-sample.ts';
import { loadHolidays } from '../src/forecast/calendar/countries.ts';
import { CHECK_IDS } from '../src/forecast/checks.ts';
import type { ForecastRequest } from '../src/forecast/request.ts';
import type { SeriesForecast } from '../src/forecast/result.ts';
import { formatTime, indexAtOrAfter, timeAt } from '../src/series/time.ts';
import { cutSeries, loadSeries, mase, meanOver, type NestedSeries, type Trial } from './cases.ts';
import { forecastTogether } from './forecast-together.ts';
import { dataFolder, printTable, type BenchOptions } from './harness.ts';

const NETWORKS: Record<string, string[]> = {
  'lte-sites-daily': ['volume'],
  'mobile-areas-daily': ['volume', 'users'],
  'lte-cells-hourly': ['dl_volume', 'ul_volume', 'users', 'active_users'],
  'lte-growing-daily': ['traffic'],
  'lte-long-daily': ['volume'],
  'lte-long-hourly': ['volume', 'prb_utilisation'],
  'exchanges-daily': ['gbps'],
  'cloud-daily': ['machines'],
  'nn5-daily': ['value'],
};
/** Indonesia's Eid al-Fitr of 2025. Histories end so many days after it. */
const EID = Date.UTC(2025, 2, 31);
const DAYS_AFTER_EID = [-14, 0, 7, 14, 28, 70];
const DAYS_AHEAD = 56;

function load(options: BenchOptions, name: string, kpi: string): NestedSeries[] {
  const step = name.endsWith('hourly') ? 'hour' : 'day';
  return evenSample(
    loadSeries(dataFolder(options), { file: `series/${name}.csv`, kpis: [kpi], step }),
    options.sample,
  );
}

function raised(options: BenchOptions, name: string, kpis: string[]): (string | number)[] {
  const request = { method: 'auto', horizon: name.endsWith('hourly') ? 168 : 365 };
  const results = kpis.flatMap((kpi) => {
    const whole = load(options, name, kpi).map((series) => cutSeries(series, 1, 0, 0));
    return forecastTogether(whole, request, { pool: true }).flatMap((result) => result ?? []);
  });
  const count = (holds: (result: SeriesForecast) => boolean): number => results.filter(holds).length;
  const byId = CHECK_IDS.flatMap((id) => {
    const series = count(({ checks }) => checks.some((check) => check.id === id));
    return series > 0 ? `${series} ${id}` : [];
  });
  const share = count(({ checks }) => checks.length > 0) / results.length;
  return [name, results.length, `${Math.round(100 * share)}%`, byId.join(', ')];
}

/** MASE, and the percentage of days inside the 80% interval. */
function scores(trials: Trial[], request: ForecastRequest): number[] {
  const results = forecastTogether(trials, request, { pool: true });
  const each = trials.flatMap((trial, i) => {
    if (!results[i]) return [];
    const { point, lo80, hi80 } = results[i].forecast;
    const { actual } = trial;
    const isInside = (day: number): number =>
      Number.isNaN(actual[day]) ? NaN : +(lo80[day] <= actual[day] && actual[day] <= hi80[day]);
    return { error: mase(trial, point), cover: meanOver(actual.length, isInside) };
  });
  return [mean(each.map(({ error }) => error)), Math.round(100 * mean(each.map(({ cover }) => cover)))];
}

export async function run(options: BenchOptions): Promise<void> {
  printTable(
    'Series with a check',
    ['Data', 'Series', 'Any check', 'Which'],
    Object.entries(NETWORKS).map(([name, kpis]) => raised(options, name, kpis)),
  );

  const areas = load(options, 'mobile-areas-daily', 'volume');
  const [{ grid, values }] = areas;
  const holidays = await loadHolidays('ID', grid.start, timeAt(grid, values.length));
  const request = { method: 'auto', horizon: DAYS_AHEAD };
  printTable(
    `mobile-areas-daily, ${DAYS_AHEAD} days ahead, without and with holidays`,
    ['History ends', 'MASE', '80% covers', 'MASE with holidays', '80% covers'],
    DAYS_AFTER_EID.map((days) => {
      const last = indexAtOrAfter(grid, EID) + days;
      const trials = areas.map((area) =>
        cutSeries(area, 7, values.length - last - 1 - DAYS_AHEAD, DAYS_AHEAD),
      );
      return [
        formatTime(timeAt(grid, last)),
        ...scores(trials, request),
        ...scores(trials, { ...request, holidays }),
      ];
    }),
  );
}
