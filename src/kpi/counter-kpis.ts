// Hot spots and Sleep hold a dataset's columns against thresholds, which few raw counters can bear: most are a sum of
// samples, or mean nothing without a second counter.

import type { ReadOptions } from '../import/options.ts';
import type { Dataset, Series } from '../series/dataset.ts';
import { orSkip } from '../series/skip.ts';
import { calculatorFor } from './calculator.ts';
import { leavesOf } from './formula.ts';
import { hasCountersFor } from './inputs.ts';
import type { Kpi } from './kpi.ts';
import { labelOf } from './pack.ts';
import { suggestPack } from './packs/index.ts';
import { prepareNetwork, type PreparedElement } from './prepare-network.ts';
import { formulasFor } from './vendors/recognise.ts';

/**
 * The dataset with KPIs, under their names, in the place of the vendors' counters that they are computed from. The
 * counters named in `kept` stay. So do all of them if they were aggregated, since formulas need them as measured.
 */
export function withCounterKpis(
  dataset: Dataset,
  { aggregate, groupBy }: Pick<ReadOptions, 'aggregate' | 'groupBy'>,
  kept: readonly string[] = [],
): Dataset {
  const pack = suggestPack(dataset.kpis);
  if (aggregate || groupBy || formulasFor(pack.vendors ?? [], dataset.kpis).length === 0) return dataset;
  const { model, elements } = prepareNetwork([dataset], { pack });
  const computed = model.kpis.filter(
    (kpi) => !kpi.isTrigger && kpi.used?.some(({ vendor }) => vendor) && !dataset.kpis.includes(labelOf(kpi)),
  );
  if (computed.length === 0) return dataset;

  const inputs = computed.flatMap(({ tree }) => leavesOf(tree));
  const isKept = (column: string): boolean =>
    kept.some((name) => name.trim().toLowerCase() === column.toLowerCase()) ||
    !inputs.some((input) => 'column' in input && input.column === column);
  const columns = new Set(dataset.kpis.filter(isKept));
  const { grid, length } = dataset;
  const seriesOf = (kpi: Kpi, element: PreparedElement): Series => ({
    element: element.name,
    kpi: labelOf(kpi),
    unit: kpi.unit,
    meaning: kpi.meaning,
    grid,
    // At each use, as in a packed series, so that a large network holds no more than its counters.
    get values() {
      return orSkip(() => calculatorFor(model, element)(kpi).values) ?? new Float64Array(length).fill(NaN);
    },
  });
  const byElement = new Map(
    elements.map((element) => [
      element.name,
      computed.filter((kpi) => hasCountersFor(kpi, element)).map((kpi) => seriesOf(kpi, element)),
    ]),
  );
  for (const series of dataset.series)
    if (columns.has(series.kpi)) byElement.get(series.element)!.push(series);
  return { ...dataset, kpis: [...computed.map(labelOf), ...columns], series: [...byElement.values()].flat() };
}
