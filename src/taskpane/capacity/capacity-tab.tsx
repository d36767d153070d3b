import { useMemo, useState, type ReactElement } from 'react';
import { rankResources, type Resource } from '../../capacity/resource.ts';
import { HeadroomError } from '../../common/errors.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import { LTE_NR } from '../../kpi/packs/lte-nr.ts';
import { UMTS_RNC } from '../../kpi/packs/umts-rnc.ts';
import { CAPACITY_SHEET } from '../../report/capacity/capacity-sheet.ts';
import { ELEMENT_SHEET } from '../../report/capacity/element-sheet.ts';
import { KPI_SHEET } from '../../report/capacity/kpi-sheet.ts';
import { summarySentence } from '../../report/capacity/wording.ts';
import type { Dataset } from '../../series/dataset.ts';
import { FORMULAS_TABLE, LIMITS_TABLE } from '../../settings/kpi-tables.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Fold, Folds, Stack } from '../components/layout.tsx';
import { RunBar } from '../components/run-bar.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { useSoFar } from '../components/use-so-far.ts';
import { useRunRequest, useSection, useSession, useTable } from '../session/hooks.ts';
import { ColumnMappings, Formulas, RncTables, Scenarios } from './capacity-tables.tsx';
import { CAPACITY_SECTION, packOf } from './choices.ts';
import { Guesses } from './guesses.tsx';
import { LimitForm } from './limit-form.tsx';
import { RankingSettings } from './ranking-settings.tsx';
import { RankingSoFar, RankingView } from './ranking-view.tsx';
import { RncForm } from './rnc-form.tsx';
import { rankNetwork, type RankedNetwork } from './run-capacity.ts';
import { AssumptionsForm } from '../network/assumptions-form.tsx';
import { bugMessage } from '../session/state.ts';

const RESULTS = [CAPACITY_SHEET, ELEMENT_SHEET, KPI_SHEET];
const SHOWN_SO_FAR = 10;
const PACK_CHOICES = [
  [NO_PACK.name, 'None: any column against a limit'],
  [UMTS_RNC.name, 'UMTS RNC counters'],
  [LTE_NR.name, 'LTE and NR cells'],
] as const;

export default function CapacityTab({ dataset }: { dataset: Dataset }): ReactElement {
  const session = useSession();
  const [choices, choose] = useSection(CAPACITY_SECTION);
  const [ranked, setRanking] = useState<RankedNetwork>();
  const [early, soFar] = useSoFar<Resource[]>();
  const shipped = useMemo(() => packOf(dataset, choices), [dataset, choices]);
  const { rows: formulas } = useTable(FORMULAS_TABLE);
  // Unlike a run, the form must still show when two rows share an id.
  const pack = useMemo(() => {
    const ownKpis = formulas.filter((row) => (row.pack ?? shipped.name) === shipped.name);
    return {
      ...shipped,
      kpis: [...new Map([...shipped.kpis, ...ownKpis].map((kpi) => [kpi.id, kpi])).values()],
    };
  }, [formulas, shipped]);
  const kpis = [...new Set([...pack.kpis.map(({ id }) => id), ...dataset.kpis])];
  const isRnc = shipped === UMTS_RNC;

  const run = (): void =>
    void session.run('Ranking', async (job) => {
      try {
        let leaders: Resource[] = [];
        const made = await rankNetwork(session, job, (fresh) => {
          const ranked = rankResources([...leaders, ...fresh]).slice(0, SHOWN_SO_FAR);
          if (ranked.some((resource, place) => resource !== leaders[place])) soFar.show((leaders = ranked));
        });
        setRanking(made);
        await session.results.show(CAPACITY_SHEET);
        return bugMessage(made.ranking.skipped) ?? summarySentence(made.ranking);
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
      <ChoiceField
        label="KPI pack"
        value={shipped.name}
        choices={PACK_CHOICES}
        onChange={(name) => choose({ pack: name })}
      />
      {isRnc ? <RncForm dataset={dataset} /> : <LimitForm dataset={dataset} pack={pack} />}
      <Guesses dataset={dataset} pack={pack} />
      <RunBar results={RESULTS} onRun={run} onReset={() => setRanking(undefined)} />
      {early ? <RankingSoFar resources={early} /> : ranked && <RankingView ranked={ranked} />}
      <Folds>
        <Fold title="Horizon, lead time and rule">
          <RankingSettings dataset={dataset} pack={pack} />
        </Fold>
        {isRnc && (
          <Fold title="RNC types and planned upgrades">
            <RncTables />
          </Fold>
        )}
        <Fold title="Limits by element and date">
          <TableEditor
            table={LIMITS_TABLE}
            noun="limit"
            choicesFor={(key) => (key === 'kpi' ? kpis : undefined)}
          />
        </Fold>
        <Fold title="Growth, holidays and events">
          <AssumptionsForm />
        </Fold>
        <Fold title="Adjustments and scenarios">
          <Scenarios kpis={kpis} />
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
