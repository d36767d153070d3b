import type { Series, Skipped } from '../series/dataset.ts';
import { forOneSeries } from '../series/skip.ts';
import { calculatorFor, type KpiPeriod } from './calculator.ts';
import { isOfLevel } from './inputs.ts';
import type { KpiModel, PreparedElement } from './prepare-network.ts';

/** `kpis` are the ids to compute. */
export interface KpiOrder {
  model: KpiModel;
  kpis: readonly string[];
  period?: KpiPeriod;
}

export interface KpiBatch {
  /** By element, then in the pack's order. */
  series: Series[];
  skipped: Skipped[];
}

export function computeKpis(
  elements: readonly PreparedElement[],
  { model, kpis, period }: KpiOrder,
): KpiBatch {
  const chosen = model.kpis.filter(({ id }) => kpis.includes(id));
  const skipped: Skipped[] = [];
  const series = elements.flatMap((element) => {
    const calculate = calculatorFor(model, element);
    return chosen
      .filter((kpi) => isOfLevel(kpi, element))
      .flatMap(
        (kpi) =>
          forOneSeries({ element: element.name, kpi: kpi.id }, skipped, () => calculate(kpi, period)) ?? [],
      );
  });
  return { series, skipped };
}
