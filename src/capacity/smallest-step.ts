import type { Kpi } from '../kpi/compile.ts';
import { leavesOf } from '../kpi/formula.ts';
import { limitOf } from '../kpi/limits.ts';
import { describeRncStep, limitsOfStep, STEP_LIMITS, type RncStep } from '../kpi/rnc-steps.ts';
import { exhaustionAt, type Assessment } from './assess.ts';

const NO_STEP_LASTS = 'No step lasts';

function isStepLimit(id: string | undefined): boolean {
  return id !== undefined && Object.hasOwn(STEP_LIMITS, id);
}

/** Whether a larger step gives this KPI more room. It does not for a unit's load, of which the table says nothing. */
export function dependsOnStep(kpi: Kpi): boolean {
  return isStepLimit(kpi.id) || leavesOf(kpi.tree).some((input) => 'of' in input && isStepLimit(input.of.id));
}

/**
 * The smallest step, of the element's own type if one will do, under which none of `kpis` is at risk within the
 * horizon. Undefined for an element with no RNC type.
 */
export function smallestStep(
  kpis: readonly Kpi[],
  { model, element, options, forecaster }: Assessment,
): string | undefined {
  if (element.rncType === undefined || kpis.length === 0) return undefined;
  const thresholds = element.limits.map((rule) =>
    isStepLimit(rule.kpi) ? { ...rule, limit: undefined } : rule,
  );
  const lasts = (step: RncStep): boolean => {
    const limits = [...thresholds, ...limitsOfStep(step)];
    return kpis.every((kpi) => {
      const outlook = forecaster.outlook(kpi, forecaster.adjustmentsIn(), limits);
      return (
        exhaustionAt(outlook, limitOf(kpi, limits), 'threshold', options.rule).status ===
        'not within the horizon'
      );
    });
  };
  const isOtherType = ({ type }: RncStep): number =>
    Number(type.toLowerCase() !== element.rncType!.toLowerCase());
  const candidates = [...model.rncSteps].sort(
    (a, b) =>
      isOtherType(a) - isOtherType(b) ||
      a.maxIub - b.maxIub ||
      a.maxErlang - b.maxErlang ||
      a.rrcUsers - b.rrcUsers,
  );
  const step = candidates.find(lasts);
  return step ? describeRncStep(step) : NO_STEP_LASTS;
}
