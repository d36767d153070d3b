import type { Kpi } from '../../kpi/kpi.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { stepLength, timeAt, type Time } from '../../series/time.ts';
import type { Assumptions, Scope } from '../assumptions.ts';
import { stepOf, type ForecastOrder } from '../element/order.ts';
import { defaultHorizon } from '../request-text.ts';

/** What the planner's rows are held against. */
export interface Run {
  network: PreparedNetwork;
  order: ForecastOrder;
  /** From `resolveAssumptions`. */
  assumptions: Assumptions;
  /** The KPIs that adjustments can change. */
  kpis: readonly Kpi[];
}

/** From the first time that any of `kpis` is forecast for, to just after the last. */
export function forecastSpan({ order }: Run, kpis: readonly Kpi[]): { start: Time; end: Time } {
  const { model, fit, horizonStep } = order;
  const spans = kpis.map((kpi) => {
    const step = stepOf(kpi, order);
    const start = model.dataEnd - (fit.holdout ?? 0) * stepLength(step);
    return { start, end: timeAt({ start, step: horizonStep ?? step }, fit.horizon ?? defaultHorizon(step)) };
  });
  return {
    start: Math.min(...spans.map(({ start }) => start)),
    end: Math.max(...spans.map(({ end }) => end)),
  };
}

/** Tells which row is meant: "The limit 80" becomes "The limit 80 for volume of South". */
export function withScope(phrase: string, { kpi, target }: Scope): string {
  const scope = [kpi, target].filter(Boolean).join(' of ');
  return scope ? `${phrase} for ${scope}` : phrase;
}
