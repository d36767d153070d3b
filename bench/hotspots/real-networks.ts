import { evenSample } from '../../src/common/even-sample.ts';
import type { Rule } from '../../src/hotspots/rules.ts';
import { finiteValues, quantile } from '../../src/numeric/descriptive.ts';
import { stacked } from '../../src/report/table.ts';
import type { Dataset } from '../../src/series/dataset.ts';
import { loadSeries } from '../cases.ts';
import { dataFolder, type BenchOptions } from '../harness.ts';

export interface RealNetwork {
  name: string;
  dataset: Dataset;
  stepsPerDay: number;
  rules: Rule[];
}

function load(
  options: BenchOptions,
  name: string,
  kpis: string[],
  step: 'hour' | 'day',
): Omit<RealNetwork, 'rules'> {
  const all = loadSeries(dataFolder(options), { file: `series/${name}.csv`, kpis, step });
  const names = evenSample([...new Set(all.map(({ element }) => element))], options.sample);
  const dataset = {
    grid: all[0].grid,
    length: all[0].values.length,
    elements: names.map((element) => ({ name: element, attributes: {} })),
    kpis,
    series: names.flatMap((element) => all.filter((series) => series.element === element)),
  };
  return { name, dataset, stepsPerDay: step === 'day' ? 1 : 24 };
}

export function dailySites(options: BenchOptions): RealNetwork {
  return {
    ...load(options, 'lte-sites-daily', ['volume'], 'day'),
    rules: [{ kpi: 'volume', direction: 'above', threshold: 440 }],
  };
}

/** Each KPI above its 80th percentile. */
export function hourlyCells(options: BenchOptions): RealNetwork {
  const network = load(
    options,
    'lte-cells-hourly',
    ['dl_volume', 'ul_volume', 'users', 'active_users'],
    'hour',
  );
  const rules = network.dataset.kpis.map((kpi): Rule => {
    const values = stacked(
      network.dataset.series.filter((series) => series.kpi === kpi).map((series) => series.values),
    );
    return { kpi, direction: 'above', threshold: quantile(finiteValues(values), 0.8) };
  });
  return { ...network, rules };
}
