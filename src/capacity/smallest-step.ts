import type { Kpi } from '../kpi/kpi.ts';
import { limitOf } from '../kpi/limits.ts';
import type { CapacityStep } from '../kpi/pack.ts';
import { limitsReadBy } from '../kpi/parts.ts';
import { isSetByStep, limitsOfStep, nameOfStep } from '../kpi/steps.ts';
import { exhaustionAt, type Assessment } from './assess.ts';

const NO_STEP_LASTS = 'No step lasts';

/** Whether a larger step gives this KPI more room. It does not for a unit's load, of which the table says nothing. */
export function dependsOnStep(kpi: Kpi, steps: readonly CapacityStep[]): boolean {
  return isSetByStep(steps, kpi.id) || limitsReadBy(kpi).some(({ id }) => isSetByStep(steps, id));
}

/**
 * The smallest step, of the element's own type if one will do, under which none of `kpis` is at risk within the
 * horizon. Undefined for an element with no step installed.
 */
export function smallestStep(
  kpis: readonly Kpi[],
  { model, element, options, forecaster }: Assessment,
): string | undefined {
  const installed = element.step;
  if (!installed || kpis.length === 0) return undefined;
  const thresholds = element.limits.map((rule) =>
    isSetByStep(model.steps, rule.kpi) ? { ...rule, limit: undefined } : rule,
  );
  const lasts = (step: CapacityStep): boolean => {
    const limits = [...thresholds, ...limitsOfStep(step)];
    return kpis.every((kpi) => {
      const outlook = forecaster.outlook(kpi, forecaster.adjustmentsIn(), limits);
      return (
        exhaustionAt(outlook, limitOf(kpi, limits), 'threshold', options.rule).status ===
        'not within the horizon'
      );
    });
  };
  const isOtherType = ({ type }: CapacityStep): number =>
    Number(type.toLowerCase() !== installed.type.toLowerCase());
  const candidates = model.steps.toSorted((a, b) => isOtherType(a) - isOtherType(b));
  const step = candidates.find(lasts);
  return step ? nameOfStep(step) : NO_STEP_LASTS;
}
