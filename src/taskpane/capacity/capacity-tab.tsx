import { useMemo, useState, type ReactElement } from 'react';
import { rankResources, type Resource } from '../../capacity/resource.ts';
import { HeadroomError } from '../../common/errors.ts';
import { counted } from '../../common/text.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import { CAPACITY_SHEET } from '../../report/capacity/capacity-sheet.ts';
import { ELEMENT_SHEET } from '../../report/capacity/element-sheet.ts';
import { KPI_SHEET } from '../../report/capacity/kpi-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import { packOf } from '../../study/pack.ts';
import { formulaRowsFor, FORMULAS_TABLE, LIMITS_TABLE } from '../../study/tables/kpi-tables.ts';
import { Fold, Folds, Stack } from '../components/layout.tsx';
import { RunBar } from '../components/run-bar.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { useSoFar } from '../components/use-so-far.ts';
import { AssumptionsForm } from '../network/assumptions-form.tsx';
import { useChoices, useRunRequest, useSession, useTable } from '../session/hooks.ts';
import { bugMessage } from '../session/state.ts';
import { ColumnMappings, Formulas, Scenarios } from './capacity-tables.tsx';
import { Guesses } from './guesses.tsx';
import { LastCapacity } from './last-capacity.tsx';
import { LimitForm } from './limit-form.tsx';
import { PackChoice } from './pack-choice.tsx';
import { RankingSettings } from './ranking-settings.tsx';
import { RankingSoFar, RankingView } from './ranking-view.tsx';
import { rankNetwork, type RankedNetwork } from './run-capacity.ts';
import { StepForm, StepTables } from './step-form.tsx';

const RESULTS = [CAPACITY_SHEET, ELEMENT_SHEET, KPI_SHEET];
const SHOWN_SO_FAR = 10;

export default function CapacityTab({ dataset }: { dataset: Dataset }): ReactElement {
  const session = useSession();
  const [choices] = useChoices();
  const [ranked, setRanking] = useState<RankedNetwork>();
  const [early, soFar] = useSoFar<Resource[]>();
  const shipped = useMemo(() => packOf(choices, dataset.kpis), [dataset, choices]);
  const { rows: formulas } = useTable(FORMULAS_TABLE);
  // Unlike a run, the form must still show when two rows share an id.
  const pack = useMemo(() => {
    const ownKpis = formulaRowsFor(shipped, formulas);
    return {
      ...shipped,
      kpis: [...new Map([...shipped.kpis, ...ownKpis].map((kpi) => [kpi.id, kpi])).values()],
    };
  }, [formulas, shipped]);
  const { equipment } = shipped;

  const run = (): void =>
    void session.run('Ranking', async (job) => {
      try {
        let leaders: Resource[] = [];
        const showLeaders = (fresh: Resource[]): void => {
          const ranked = rankResources([...leaders, ...fresh]).slice(0, SHOWN_SO_FAR);
          if (ranked.some((resource, place) => resource !== leaders[place])) soFar.show((leaders = ranked));
        };
        const { resources, skipped } = await rankNetwork(session, job, showLeaders, (made) => {
          soFar.clear();
          setRanking(made);
        });
        await session.results.show(CAPACITY_SHEET);
        return bugMessage(skipped) ?? `Ranked ${counted(resources.length, 'resource')}.`;
      } catch (error) {
        const lacksLimit = error instanceof HeadroomError && error.code === 'no-limit';
        if (!lacksLimit || shipped !== NO_PACK) throw error;
        return { intent: 'info', text: 'Type the limit that the KPI may reach, then Run.' };
      } finally {
        soFar.clear();
      }
    });
  useRunRequest('capacity', run);

  return (
    <Stack>
      <PackChoice pack={shipped} />
      {equipment ? (
        <StepForm dataset={dataset} equipment={equipment} />
      ) : (
        <LimitForm dataset={dataset} pack={pack} />
      )}
      <Guesses dataset={dataset} pack={pack} />
      <RunBar results={RESULTS} onRun={run} onReset={() => setRanking(undefined)} />
      {early ? (
        <RankingSoFar resources={early} />
      ) : ranked ? (
        <RankingView ranked={ranked} />
      ) : (
        <LastCapacity />
      )}
      <Folds>
        <Fold title="Horizon, lead time and rule">
          <RankingSettings dataset={dataset} pack={pack} />
        </Fold>
        {equipment && (
          <Fold title={`${equipment.name} types and planned upgrades`}>
            <StepTables equipment={equipment} />
          </Fold>
        )}
        <Fold title="Limits by element and date">
          <TableEditor table={LIMITS_TABLE} noun="limit" />
        </Fold>
        <Fold title="Growth, holidays and events">
          <AssumptionsForm />
        </Fold>
        <Fold title="Adjustments and scenarios">
          <Scenarios />
        </Fold>
        <Fold title="KPI formulas">
          <Formulas pack={shipped} />
        </Fold>
        {shipped.counters.length > 0 && (
          <Fold title="Column mapping">
            <ColumnMappings dataset={dataset} pack={shipped} />
          </Fold>
        )}
      </Folds>
    </Stack>
  );
}
