import { useMemo } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import { prepareNetwork, type PreparedNetwork } from '../../kpi/prepare-network.ts';
import type { Dataset } from '../../series/dataset.ts';
import { kpiSetupOf, packOf } from '../../study/pack.ts';
import { STUDY_SECTION } from '../../workbook/stored-study.ts';
import { usePane, useSection } from '../session/hooks.ts';
import { shownStudy } from '../session/workbook-study.ts';

/** The network with every KPI that could be chosen. */
export function useNetwork(dataset: Dataset): PreparedNetwork {
  const [choices] = useSection(STUDY_SECTION);
  const sheet = usePane(({ settingsSheet }) => settingsSheet);
  return useMemo(() => {
    const columns = dataset.kpis;
    try {
      const setup = kpiSetupOf(shownStudy(choices, sheet), packOf(choices, columns));
      return prepareNetwork([dataset], { ...setup, columns });
    } catch (error) {
      // The form must still show; a run names the wrong row.
      if (error instanceof HeadroomError) return prepareNetwork([dataset], { pack: NO_PACK, columns });
      throw error;
    }
  }, [dataset, choices, sheet]);
}
