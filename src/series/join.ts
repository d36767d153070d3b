import { compareText } from '../common/text.ts';
import type { Dataset, Series } from './dataset.ts';
import { indexAtOrAfter } from './time.ts';

function seriesKey({ element, kpi }: Series): string {
  return `${element}\n${kpi}`;
}

/** The series of the other datasets, for each element and KPI that no earlier one has. */
export function seriesNotIn(main: Dataset, others: readonly Dataset[]): Series[] {
  if (others.length === 0) return [];
  const known = new Set(main.series.map(seriesKey));
  return others.flatMap(({ series }) => series.filter((one) => known.size < known.add(seriesKey(one)).size));
}

/** Datasets of one step as one. Where two have a value for the same series and time, the first is kept. */
export function joinDatasets(datasets: readonly Dataset[]): Dataset {
  const { grid } = datasets.reduce((first, one) => (one.grid.start < first.grid.start ? one : first));
  const offsets = datasets.map((one) => indexAtOrAfter(grid, one.grid.start));
  const length = Math.max(...datasets.map((one, i) => offsets[i] + one.length));
  const joined = new Map<string, Series>();
  datasets.forEach(({ series }, i) => {
    for (const one of series) {
      const into = joined.get(seriesKey(one)) ?? { ...one, grid, values: new Float64Array(length).fill(NaN) };
      joined.set(seriesKey(one), into);
      one.values.forEach((value, at) => {
        if (Number.isNaN(into.values[offsets[i] + at])) into.values[offsets[i] + at] = value;
      });
    }
  });
  const kpis = [...new Set(datasets.flatMap((one) => one.kpis))];
  const order = new Map(kpis.map((kpi, i) => [kpi, i]));
  const elements = new Map(
    datasets.toReversed().flatMap((one) => one.elements.map((own) => [own.name, own])),
  );
  return {
    ...datasets[0],
    grid,
    length,
    kpis,
    elements: [...elements.values()].sort((a, b) => compareText(a.name, b.name)),
    series: [...joined.values()].sort(
      (a, b) => compareText(a.element, b.element) || order.get(a.kpi)! - order.get(b.kpi)!,
    ),
  };
}
