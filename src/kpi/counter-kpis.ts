// Hot spots and Sleep hold a dataset's columns against thresholds, which few raw counters can bear: most are a sum of
// samples, or mean nothing without a second counter.

import type { ReadOptions } from '../import/options.ts';
import { bandwidthOf } from '../network/properties.ts';
import type { Dataset, NetworkElement, Series } from '../series/dataset.ts';
import { orSkip } from '../series/skip.ts';
import { calculatorFor } from './calculator.ts';
import { leavesOf } from './formula.ts';
import { hasCountersFor } from './inputs.ts';
import type { Kpi } from './kpi.ts';
import { Column } from './meaning/column.ts';
import { underKnownName } from './meaning/known.ts';
import { meaningsByKpi } from './meaning/meanings.ts';
import { labelOf } from './pack.ts';
import { suggestPack } from './packs/index.ts';
import { prepareNetwork, type KpiModel, type PreparedElement } from './prepare-network.ts';
import { formulasFor } from './vendors/recognise.ts';

function seriesOf(
  name: string,
  kpi: Kpi,
  element: PreparedElement,
  model: KpiModel,
  { grid, length }: Dataset,
): Series {
  return {
    element: element.name,
    kpi: name,
    unit: kpi.unit,
    meaning: kpi.meaning,
    grid,
    // At each use, as in a packed series, so that a large network holds no more than its counters.
    get values() {
      return orSkip(() => calculatorFor(model, element)(kpi).values) ?? new Float64Array(length).fill(NaN);
    },
  };
}

function waysOf(tree: Kpi['tree']): Kpi['tree'][] {
  return tree.kind === 'operation' && tree.operator === 'else'
    ? [tree.left, tree.right].flatMap(waysOf)
    : [tree];
}

/**
 * A vendor's formula on a parent's summed counters is the parent's KPI, unless its cells count in different ways, as
 * LTE and NR do, or a load comes from samples that say nothing of a carrier's width. Gives those `kpis`, among each
 * element's computed ones. They bear the ids of the pack's counters, under which the pack takes them first.
 */
export function unsummableKpis(
  dataset: Dataset,
  families: readonly (readonly NetworkElement[])[],
): { dataset: Dataset; kpis: string[] } | undefined {
  const pack = suggestPack(dataset.kpis);
  if (formulasFor(pack.vendors ?? [], dataset.kpis).length === 0) return undefined;
  const { model, elements } = prepareNetwork([dataset], { pack });
  const byName = new Map(elements.map((element) => [element.name, element]));
  const counters = model.kpis.filter(({ range, formula }) => range && !dataset.kpis.includes(formula));
  const meanings = meaningsByKpi(dataset);
  const unsummable = counters.filter((kpi) => {
    const ways = waysOf(kpi.tree);
    const wayOf = ({ name }: NetworkElement): Kpi['tree'][] =>
      ways
        .filter((tree) => byName.has(name) && hasCountersFor({ ...kpi, tree }, byName.get(name)!))
        .slice(0, 1);
    const isOfSamples = (tree: Kpi['tree']): boolean =>
      kpi.meaning.kind === 'load' &&
      leavesOf(tree).some((input) => 'column' in input && meanings.get(input.column)?.kind !== 'load') &&
      !leavesOf(tree).some(
        (input) =>
          'column' in input && underKnownName(new Column(input.column, [])).says('capacity', 'total'),
      );
    const ofSamples = ways.filter(isOfSamples);
    return families.some((family) => {
      const used = [...new Set(family.flatMap(wayOf))];
      return used.length > 1 || (ofSamples.includes(used[0]) && new Set(family.map(bandwidthOf)).size > 1);
    });
  });
  if (unsummable.length === 0) return undefined;
  const series = elements.flatMap((element) =>
    counters
      .filter((kpi) => hasCountersFor(kpi, element))
      .map((kpi) => seriesOf(kpi.formula, kpi, element, model, dataset)),
  );
  return {
    dataset: { ...dataset, kpis: counters.map(({ formula }) => formula), series },
    kpis: unsummable.map(({ formula }) => formula),
  };
}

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
  const byElement = new Map(
    elements.map((element) => [
      element.name,
      computed
        .filter((kpi) => hasCountersFor(kpi, element))
        .map((kpi) => seriesOf(labelOf(kpi), kpi, element, model, dataset)),
    ]),
  );
  for (const series of dataset.series)
    if (columns.has(series.kpi)) byElement.get(series.element)!.push(series);
  return { ...dataset, kpis: [...computed.map(labelOf), ...columns], series: [...byElement.values()].flat() };
}
