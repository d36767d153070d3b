// Settles, once for a network, how each KPI's forecasts combine into totals.
import { bandwidthOf } from '../network/properties.ts';
import type { Dataset, Series } from '../series/dataset.ts';
import { chooseRule, type RollUpRule } from '../series/roll-up.ts';
import { columnKpi } from './compile.ts';
import { hasCountersFor } from './inputs.ts';
import type { Kpi } from './kpi.ts';
import { meaningOf } from './meaning/meanings.ts';
import type { MeasuredElement } from './measured-elements.ts';
import { labelOf } from './pack.ts';
import { rollUpRules } from './roll-up-rules.ts';

export interface KpiRollUp extends RollUpRule {
  /** The KPI that `by` names. It need not be among those that are forecast. */
  weight?: Kpi;
}

/** By KPI id. A pack's KPI is weighted by the pack's others if it can be, since they serve every vendor. */
export function rollUpsOf(
  kpis: readonly Kpi[],
  computed: readonly Kpi[],
  datasets: readonly Dataset[],
  elements: readonly MeasuredElement[],
): Record<string, KpiRollUp> {
  const { grid } = datasets[0];
  const samples = new Map(datasets.flatMap(({ series }) => series.map((one) => [one.kpi, one])));
  const columns = [...samples.values()].map((one) => columnKpi(one.kpi, { meaning: meaningOf(one) }));
  const [ofPack, ofColumns] = [computed.filter(({ isTrigger }) => !isTrigger), columns].map((weights) => {
    const series = weights.map((kpi): Series => ({
      element: '',
      kpi: labelOf(kpi),
      meaning: kpi.meaning,
      grid,
      values: new Float64Array(),
    }));
    const offered = { kpis: weights.map(labelOf), series };
    return (kpi: Kpi): KpiRollUp[] =>
      rollUpRules(labelOf(kpi), kpi.meaning, offered).map((rule) => ({
        ...rule,
        weight: weights.find((each) => typeof rule.by === 'object' && labelOf(each) === rule.by.kpi),
      }));
  });
  return Object.fromEntries(
    kpis.map((kpi) => {
      const rules = [...(computed.includes(kpi) ? ofPack(kpi).slice(0, -1) : []), ...ofColumns(kpi)];
      const members = rules.length > 1 ? elements.filter((element) => hasCountersFor(kpi, element)) : [];
      const rule = chooseRule(rules, members, (element, { weight }) =>
        weight ? hasCountersFor(weight, element) : bandwidthOf(element) !== undefined,
      );
      return [kpi.id, rule];
    }),
  );
}
