import { useMemo } from 'react';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import type { Dataset } from '../../series/dataset.ts';
import { useChoices } from '../session/hooks.ts';

/** The data with KPIs in the place of vendors' counters, but for one that is `kept`. */
export function useCounterKpis(dataset: Dataset, kept = ''): Dataset {
  const [{ aggregate, groupBy }] = useChoices();
  return useMemo(
    () => withCounterKpis(dataset, { aggregate, groupBy }, [kept]),
    [dataset, aggregate, groupBy, kept],
  );
}
