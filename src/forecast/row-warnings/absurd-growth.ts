import { toPercent } from '../../common/percent.ts';
import { formatNumber } from '../../common/text.ts';
import { describeStep, stepLength, YEAR } from '../../series/time.ts';
import { factorPerStep } from '../adjust.ts';
import { reaches } from '../element/kpi-assumptions.ts';
import { stepOf } from '../element/order.ts';
import { withScope, type Run } from './run.ts';

/** No network grows or shrinks by this factor in a year. */
const ABSURD_FACTOR = 10;

function describePercent(percent: number): string {
  if (percent === Infinity) return 'more than any number';
  return `${percent < 1e6 ? formatNumber(percent) : percent.toExponential(0).replace('+', '')}%`;
}

/** A bare `30%` is for each step, though whoever wrote it most likely meant a year. */
export function absurdGrowthWarnings({ assumptions, order, kpis }: Run): string[] {
  return assumptions.adjustments.flatMap((rule) => {
    const { growth } = rule.adjustments;
    const [step] = kpis
      .filter((kpi) => reaches(rule, kpi, order.model.kpis))
      .map((kpi) => stepOf(kpi, order))
      .sort((a, b) => stepLength(a) - stepLength(b));
    if (!growth || growth.per === 'year' || !step) return [];
    const factor = factorPerStep(growth, step) ** (YEAR / stepLength(step));
    if (factor < ABSURD_FACTOR && factor > 1 / ABSURD_FACTOR) return [];
    const rate = `${formatNumber(toPercent(growth.rate))}%`;
    const period = growth.per === 'step' ? describeStep(step) : growth.per;
    return `${withScope(`Manual Growth ${rate}`, rule)} is ${rate} every ${period}, which comes to ${describePercent(100 * (factor - 1))} in a year. If it is meant for a year, write ${rate}/year.`;
  });
}
