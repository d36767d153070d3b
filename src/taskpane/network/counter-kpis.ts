import { useMemo } from 'react';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import type { Dataset } from '../../series/dataset.ts';
import { DATA_SECTION } from '../data/load-data.ts';
import { useSection } from '../session/hooks.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

/** The data with KPIs in the place of vendors' counters, but for those that are `kept`. */
export async function loadCounterKpis(
  session: Session,
  job: PaneJob,
  kept: readonly string[],
): Promise<Dataset> {
  const { dataset } = await job.data();
  return withCounterKpis(dataset, session.choices.get(DATA_SECTION).options, kept);
}

export function useCounterKpis(dataset: Dataset, kept = ''): Dataset {
  const [{ options }] = useSection(DATA_SECTION);
  return useMemo(() => withCounterKpis(dataset, options, [kept]), [dataset, options, kept]);
}
