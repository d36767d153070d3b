import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { BASE_SCENARIO, isSameScenario, scenariosOf } from '../../forecast/assumptions.ts';
import { labelOf, type Pack } from '../../kpi/pack.ts';
import { KPI_SHEET } from '../../report/capacity/kpi-sheet.ts';
import { PERIODS } from '../../series/aggregate-rules.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ADJUSTMENTS_TABLE } from '../../settings/assumption-tables.ts';
import { formulaRowsFor, FORMULAS_TABLE, MAPPING_TABLE, packColumnOf } from '../../settings/kpi-tables.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Row, Stack } from '../components/layout.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { spellOutAdjustment } from '../forecast/growth-unit.ts';
import { loadNetwork } from '../network/load-network.ts';
import { useBusy, useSection, useSession, useTable } from '../session/hooks.ts';
import { CAPACITY_SECTION } from './choices.ts';
import { makeKpiReport } from './run-capacity.ts';

export function Scenarios({ kpis }: { kpis: string[] }): ReactElement {
  const [choices, choose] = useSection(CAPACITY_SECTION);
  const scenarios = scenariosOf(useTable(ADJUSTMENTS_TABLE).rows);
  const scenario = scenarios.find((name) => isSameScenario(name, choices.scenario)) ?? BASE_SCENARIO;
  return (
    <Stack>
      <TableEditor
        table={ADJUSTMENTS_TABLE}
        noun="adjustment"
        spellOut={spellOutAdjustment}
        choicesFor={(key) => (key === 'kpi' ? kpis : undefined)}
      />
      {scenarios.length > 1 && (
        <ChoiceField
          label="Rank by scenario"
          value={scenario}
          choices={scenarios}
          onChange={(name) => choose({ scenario: name })}
        />
      )}
    </Stack>
  );
}

/** `pack` is as shipped, without the planner's rows. */
export function Formulas({ pack }: { pack: Pack }): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const [{ kpiPeriod }, choose] = useSection(CAPACITY_SECTION);
  const { exists, rows } = useTable(FORMULAS_TABLE);
  const shipped = pack.kpis.map((kpi) => ({ ...kpi, pack: packColumnOf(pack) }));
  const unlisted = shipped.filter(({ id }) => !formulaRowsFor(pack, rows).some((row) => row.id === id));

  const writeKpis = (): Promise<void> =>
    session.run('Computing KPIs', async (job) => {
      await job.publish(await makeKpiReport(await loadNetwork(session, job), session, job));
      await session.results.show(KPI_SHEET);
      return `Wrote the ${KPI_SHEET} sheet.`;
    });

  return (
    <Stack>
      <ChoiceField
        label="A row of the KPIs sheet for each"
        value={kpiPeriod}
        choices={PERIODS}
        onChange={(period) => choose({ kpiPeriod: period })}
      />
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
