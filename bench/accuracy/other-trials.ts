import { evenSample } from '../../src/common/even-sample.ts';
import { createRandom } from '../../src/numeric/random.ts';
import type { Series } from '../../src/series/dataset.ts';
import type { Step } from '../../src/series/time.ts';
import { cutSeries, loadSeries, meanOver, trialsOf, type Case, type Trial } from '../cases.ts';

const DAILY: Step = { unit: 'day', count: 1 };
const WEEKLY: Step = { unit: 'week', count: 1 };
const MONTHLY: Step = { unit: 'month', count: 1 };
const DAYS_A_MONTH = 365.25 / 12;
const MADE_UP_SERIES = 120;

export interface TrialSet {
  name: string;
  trials: Trial[];
}

/** KPIs, cuts and steps on which no constant was chosen. Most overlap in time with cuts that were used. */
export function unscoredSets(folder: string, cases: readonly Case[], sample?: number): TrialSet[] {
  const caseOf = (name: string): Case => cases.find((entry) => entry.name === name)!;
  const varied = (name: string, changes: Partial<Case>): Trial[] =>
    trialsOf(folder, { ...caseOf(name), ...changes }, sample);
  const cut = (series: Series[], season: number, cuts: number[], horizon: number): Trial[] =>
    evenSample(series, sample).flatMap((one) => cuts.map((steps) => cutSeries(one, season, steps, horizon)));
  const load = (name: string, kpis = caseOf(name).kpis): Series[] =>
    loadSeries(folder, { ...caseOf(name), kpis });
  const dailyLoad = load('lte-long-hourly', ['prb_utilisation']).map((series) => averaged(series, 24, DAILY));
  return [
    {
      name: 'lte-cells-hourly, the other two KPIs',
      trials: varied('lte-cells-hourly', { kpis: ['ul_volume', 'active_users'], cuts: [24] }),
    },
    {
      name: 'lte-long-hourly, other cuts',
      trials: varied('lte-long-hourly', { cuts: [1200, 4600, 7100, 9300] }),
    },
    { name: 'lte-sites-daily, another cut', trials: varied('lte-sites-daily', { cuts: [21] }) },
    { name: 'nn5-daily, another cut', trials: varied('nn5-daily', { cuts: [270] }) },
    { name: 'PRB utilisation by day, 91 ahead', trials: cut(dailyLoad, 7, [0, 60, 120, 180, 240], 91) },
    {
      name: 'lte-sites by week, 4 ahead',
      trials: cut(
        load('lte-sites-daily').map((series) => averaged(series, 7, WEEKLY)),
        1,
        [1],
        4,
      ),
    },
    {
      name: 'nn5 by week, 13 ahead',
      trials: cut(
        load('nn5-daily').map((series) => averaged(series, 7, WEEKLY)),
        1,
        [10],
        13,
      ),
    },
    {
      name: 'nn5 by month, 2 ahead of 23',
      trials: cut(
        load('nn5-daily').map((series) => averaged(series, DAYS_A_MONTH, MONTHLY)),
        1,
        [0],
        2,
      ),
    },
  ];
}

/** The real data is too short for these. Each has growth, a wandering level, a yearly wave and noise. */
export function madeUpSets(sample = MADE_UP_SERIES): TrialSet[] {
  const setOf = (
    name: string,
    step: Step,
    perYear: number,
    lengths: number[],
    horizon: number,
  ): TrialSet => ({
    name,
    trials: Array.from({ length: Math.min(sample, MADE_UP_SERIES) }, (_, seed) =>
      cutSeries(madeUp(seed, step, perYear, lengths[seed % lengths.length] + horizon), 1, 0, horizon),
    ),
  });
  return [
    setOf('made up: 24 to 36 months, 12 ahead', MONTHLY, 12, [24, 30, 36], 12),
    setOf('made up: 60 to 160 weeks, 26 ahead', WEEKLY, 365.25 / 7, [60, 110, 160], 26),
    setOf('made up: 1 to 3 years by day, 365 ahead', DAILY, 365.25, [365, 730, 1095], 365),
  ];
}

function madeUp(seed: number, step: Step, perYear: number, length: number): Series {
  const random = createRandom(1000 + seed);
  const growth = 0.6 * random.uniform() - 0.1;
  const isStraight = random.uniform() < 0.5;
  const wave = 0.15 * random.uniform();
  const phase = 2 * Math.PI * random.uniform();
  const wander = (0.1 * random.uniform()) / Math.sqrt(perYear);
  const noise = 0.01 + 0.05 * random.uniform();
  let level = 0;
  const values = Float64Array.from({ length }, (_, t) => {
    const years = t / perYear;
    level += wander * random.normal();
    const trend = isStraight ? 1 + growth * years : Math.exp(growth * years);
    return (
      100 * trend * Math.exp(level + wave * Math.sin(2 * Math.PI * years + phase) + noise * random.normal())
    );
  });
  return { element: `made-up ${seed}`, kpi: 'traffic', grid: { start: Date.UTC(2020, 0, 1), step }, values };
}

/** Means over whole periods of `size` steps. */
function averaged(series: Series, size: number, step: Step): Series {
  const values = Float64Array.from({ length: Math.floor(series.values.length / size) }, (_, period) => {
    const part = series.values.subarray(Math.round(period * size), Math.round((period + 1) * size));
    return meanOver(part.length, (i) => part[i]);
  });
  return { ...series, grid: { start: series.grid.start, step }, values };
}
