import type { KpiBatch, KpiOrder } from '../kpi/kpi-series.ts';
import type { PreparedElement } from '../kpi/prepare-network.ts';
import { inBatches } from './batches.ts';
import type { JobContext } from './job.ts';

/** Computes KPIs on the pool, yielding them in the elements' order. */
export function kpiBatches(
  elements: readonly PreparedElement[],
  order: KpiOrder,
  context: JobContext,
): AsyncGenerator<KpiBatch> {
  return inBatches(
    elements,
    (batch, options) => context.pool.run('computeKpis', { elements: batch, order }, options),
    context,
    'Computing KPIs',
  );
}

export async function collectKpis(batches: AsyncIterable<KpiBatch>): Promise<KpiBatch> {
  const all: KpiBatch[] = [];
  for await (const batch of batches) all.push(batch);
  return { series: all.flatMap(({ series }) => series), skipped: all.flatMap(({ skipped }) => skipped) };
}
