import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { scenariosOf } from '../../forecast/assumptions.ts';
import { loadNetwork } from '../../jobs/study-jobs.ts';
import { labelOf, type Pack } from '../../kpi/pack.ts';
import { KPI_SHEET } from '../../report/capacity/kpi-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ADJUSTMENTS_TABLE } from '../../study/tables/assumption-tables.ts';
import {
  formulaRowsFor,
  FORMULAS_TABLE,
  MAPPING_TABLE,
  packColumnOf,
} from '../../study/tables/kpi-tables.ts';
import { Choice } from '../components/choice.tsx';
import { Row, Stack } from '../components/layout.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { spellOutAdjustment } from '../forecast/growth-unit.ts';
import { studyInput } from '../network/load-network.ts';
import { useBusy, useChoices, useSession, useTable } from '../session/hooks.ts';
import { makeKpiReport } from './run-capacity.ts';

export function Scenarios(): ReactElement {
  const [{ scenario }] = useChoices();
  const [, ...others] = scenariosOf(useTable(ADJUSTMENTS_TABLE).rows);
  return (
    <Stack>
      <TableEditor table={ADJUSTMENTS_TABLE} noun="adjustment" spellOut={spellOutAdjustment} />
      {(others.length > 0 || scenario) && <Choice name="scenario" offers={others} />}
    </Stack>
  );
}

/** `pack` is as shipped, without the planner's rows. */
export function Formulas({ pack }: { pack: Pack }): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const { exists, rows } = useTable(FORMULAS_TABLE);
  const shipped = pack.kpis.map((kpi) => ({ ...kpi, pack: packColumnOf(pack) }));
  const unlisted = shipped.filter(({ id }) => !formulaRowsFor(pack, rows).some((row) => row.id === id));

  const writeKpis = (): Promise<void> =>
    session.run('Computing KPIs', async (job) => {
      const { network } = await loadNetwork(await studyInput(session, job), 'kpis');
      await job.publish(await makeKpiReport(network, job));
      await session.results.show(KPI_SHEET);
      return `Wrote the ${KPI_SHEET} sheet.`;
    });

  return (
    <Stack>
      <Choice name="kpiPeriod" />
      <Row>
        <Button size="small" disabledFocusable={isBusy} onClick={() => void writeKpis()}>
          Write KPIs sheet
        </Button>
        {exists && unlisted.length > 0 && (
          <Button
            size="small"
            onClick={() =>
              void session.attempt(() =>
                session.tables.update(FORMULAS_TABLE, (stored) => [...stored, ...unlisted]),
              )
            }
          >
            List the pack's formulas
          </Button>
        )}
      </Row>
      <TableEditor table={FORMULAS_TABLE} noun="KPI" defaults={shipped} />
    </Stack>
  );
}

export function ColumnMappings({ dataset, pack }: { dataset: Dataset; pack: Pack }): ReactElement {
  return (
    <TableEditor
      table={MAPPING_TABLE}
      noun="mapping"
      choicesFor={(key) =>
        key === 'column'
          ? dataset.kpis
          : pack.counters.map((counter) => (counter.guess ? labelOf(counter) : counter.id))
      }
    />
  );
}
