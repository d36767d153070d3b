import { useMemo } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import { datasetsOf } from '../../import/summary.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import { prepareNetwork, type PreparedNetwork } from '../../kpi/prepare-network.ts';
import type { Dataset } from '../../series/dataset.ts';
import { kpiSetupOf, packOf } from '../../study/pack.ts';
import { STUDY_SECTION } from '../../workbook/stored-study.ts';
import { usePane, useSection } from '../session/hooks.ts';
import { shownData } from '../session/state.ts';
import { shownStudy } from '../session/workbook-study.ts';

/** The network with every KPI that could be chosen. */
export function useNetwork(dataset: Dataset): PreparedNetwork {
  const [choices] = useSection(STUDY_SECTION);
  const sheet = usePane(({ settingsSheet }) => settingsSheet);
  const read = usePane(({ data }) => shownData(data));
  return useMemo(() => {
    const datasets = read?.dataset === dataset ? datasetsOf(read) : [dataset];
    const columns = datasets.flatMap(({ kpis }) => kpis);
    try {
      const setup = kpiSetupOf(shownStudy(choices, sheet), packOf(choices, columns));
      return prepareNetwork(datasets, { ...setup, columns });
    } catch (error) {
      // The form must still show; a run names the wrong row.
      if (error instanceof HeadroomError) return prepareNetwork(datasets, { pack: NO_PACK, columns });
      throw error;
    }
  }, [dataset, read, choices, sheet]);
}
