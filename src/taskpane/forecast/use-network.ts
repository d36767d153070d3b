import { useMemo } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import { prepareNetwork, type PreparedNetwork } from '../../kpi/prepare-network.ts';
import type { Dataset } from '../../series/dataset.ts';
import { readTable } from '../../workbook/settings-sheet.ts';
import { CAPACITY_SECTION } from '../capacity/choices.ts';
import { kpiSetupOf } from '../network/load-network.ts';
import { usePane, useSection } from '../session/hooks.ts';

/** The network with every KPI that could be chosen. */
export function useNetwork(dataset: Dataset): PreparedNetwork {
  const [choices] = useSection(CAPACITY_SECTION);
  const sheet = usePane(({ settingsSheet }) => settingsSheet);
  return useMemo(() => {
    const columns = dataset.kpis;
    try {
      const setup = kpiSetupOf(dataset, choices, (table) => readTable(sheet, table).rows);
      return prepareNetwork([dataset], { ...setup, columns });
    } catch (error) {
      // The form must still show; a run names the wrong row.
      if (error instanceof HeadroomError) return prepareNetwork([dataset], { pack: NO_PACK, columns });
      throw error;
    }
  }, [dataset, choices, sheet]);
}
