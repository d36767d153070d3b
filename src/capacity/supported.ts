// What a ranking may not claim: a date past the reach of a short history, or congestion where nobody is.

import type { Check } from '../forecast/checks.ts';
import type { Forecaster } from '../forecast/element/forecaster.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { finiteValues, maximum } from '../numeric/descriptive.ts';
import { isIdleAtZero } from '../series/meaning.ts';
import { orSkip } from '../series/skip.ts';
import type { Exhaustion } from './exhaustion.ts';

/** Under this share of a load's bound, throughput is low because the packets are small. */
const IDLE_LOAD = 0.05;
const LAST_STEPS = 7;
const RATE_UNIT = /bit\/s|bps|B\/s/i;

/** Whether the history reaches as far as the likely date, so that an order can rest on it. */
export function isSupported({ likely = Infinity }: Exhaustion, checks: readonly Check[]): boolean {
  return checks.every(({ reach }) => reach === undefined || likely <= reach);
}

/** What would run out past the reach of its history is only at risk. */
export function asSupported(exhaustion: Exhaustion, checks: readonly Check[]): Exhaustion {
  const isGuess = exhaustion.status === 'runs out' && !isSupported(exhaustion, checks);
  return isGuess ? { ...exhaustion, status: 'at risk' } : exhaustion;
}

/** Whether a quality KPI is low for want of users: it has never been above zero, or is a rate on an empty element. */
export function isIdle(kpi: Kpi, kpis: readonly Kpi[], forecaster: Forecaster): boolean {
  if (!isIdleAtZero(kpi.id, kpi.meaning)) return false;
  if (maximum(forecaster.history(kpi).values) === 0) return true;
  if (!RATE_UNIT.test(kpi.unit ?? kpi.meaning.unit ?? '')) return false;
  const shares = kpis.flatMap((load) => {
    const isShare = load.meaning.kind === 'load' && load.meaning.max < Infinity;
    const series = isShare ? orSkip(() => forecaster.history(load)) : undefined;
    return series ? maximum(finiteValues(series.values).subarray(-LAST_STEPS)) / load.meaning.max : [];
  });
  // Nothing at all is an outage, which must not hide what came before.
  return Math.max(...shares) > 0 && Math.max(...shares) < IDLE_LOAD;
}
