import { Button } from '@fluentui/react-components';
import { useMemo, useState, type ReactElement } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import { PLAN_SHEET } from '../../report/plan/plan-sheet.ts';
import { EXAMPLE_UPGRADES } from '../../sample/example-upgrades.ts';
import type { Dataset } from '../../series/dataset.ts';
import { packOf } from '../../study/pack.ts';
import { BUDGET_TABLE, UPGRADES_TABLE, WEIGHTS_TABLE } from '../../study/tables/plan-tables.ts';
import { RankingSettings } from '../capacity/ranking-settings.tsx';
import { Choice } from '../components/choice.tsx';
import { NumberField } from '../components/fields.tsx';
import { Fold, Folds, Group, Hint, Row, Stack } from '../components/layout.tsx';
import { RunBar } from '../components/run-bar.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { ReviewPart } from '../review/review-part.tsx';
import { SavePlanButton } from '../review/save-plan-button.tsx';
import { useBusy, useChoices, useRunRequest, useSession, useTable } from '../session/hooks.ts';
import { bugMessage } from '../session/state.ts';
import { LastPlan, PlanSummary, PlanView } from './plan-view.tsx';
import { makePlan, type MadePlan } from './run-plan.ts';

const RESULTS = [PLAN_SHEET];
/** What to do in the pane, by an error's code. */
const NEXT_STEPS: Record<string, string | undefined> = {
  'no-limit': 'Set a limit in the Capacity tab first, so that there is something to run out.',
  'no-upgrade': 'Add an upgrade, with its effect and its cost, then Run.',
};

export default function PlanTab({ dataset }: { dataset: Dataset }): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const [choices] = useChoices();
  const pack = useMemo(() => packOf(choices, dataset.kpis), [dataset, choices]);
  const upgrades = useTable(UPGRADES_TABLE);
  const budget = useTable(BUDGET_TABLE).rows;
  const [made, setMade] = useState<MadePlan>();
  const examples = EXAMPLE_UPGRADES.get(pack.name);
  const hasUpgrades = upgrades.rows.length + upgrades.problems.length > 0;

  const run = (): void =>
    void session.run('Planning', async (job) => {
      try {
        const fresh = await makePlan(session, job, made);
        setMade(fresh);
        await session.results.show(PLAN_SHEET);
        return bugMessage(fresh.plan.ranking.skipped) ?? 'The plan is on its sheet.';
      } catch (error) {
        const text = error instanceof HeadroomError && NEXT_STEPS[error.code ?? ''];
        if (!text) throw error;
        return { intent: 'info', text };
      }
    });
  useRunRequest('plan', run);

  async function setBudget(amount: number | undefined): Promise<void> {
    const general = amount === undefined ? [] : [{ amount }];
    const isSaved = await session.attempt(() =>
      session.tables.update(BUDGET_TABLE, (rows) => [...general, ...rows.filter(({ quarter }) => quarter)]),
    );
    if (isSaved && made) run();
  }

  async function planWithExamples(): Promise<void> {
    if (await session.attempt(() => session.tables.update(UPGRADES_TABLE, (rows) => [...rows, ...examples!])))
      run();
  }

  const upgradeEditor = (
    <TableEditor
      table={UPGRADES_TABLE}
      noun="upgrade"
      choicesFor={(key, { name: own }) =>
        key === 'after' ? upgrades.rows.map(({ name }) => name).filter((name) => name !== own) : undefined
      }
    />
  );

  return (
    <Stack>
      {made ? (
        <PlanSummary plan={made.plan} />
      ) : (
        <Hint>What to order, in which quarter, and what stays congested if the money runs out.</Hint>
      )}
      {!hasUpgrades && (
        <Group title="What can you buy?">
          {upgradeEditor}
          {examples && (
            <Row>
              <Button disabledFocusable={isBusy} onClick={() => void planWithExamples()}>
                Plan with example costs
              </Button>
            </Row>
          )}
        </Group>
      )}
      <NumberField
        label="Budget a quarter"
        placeholder={budget.length > 0 ? 'Only as set by quarter' : 'No limit'}
        value={budget.findLast(({ quarter }) => !quarter)?.amount}
        min={0}
        onChange={(amount) => void setBudget(amount)}
      />
      <RunBar results={RESULTS} onRun={run} onReset={() => setMade(undefined)} />
      <SavePlanButton made={made} onMade={setMade} />
      <ReviewPart dataset={dataset} />
      {made ? <PlanView plan={made.plan} /> : <LastPlan />}
      <Folds>
        {hasUpgrades && <Fold title="Upgrades and their costs">{upgradeEditor}</Fold>}
        <Fold title="Budget by quarter, and weights">
          <TableEditor table={BUDGET_TABLE} noun="budget" />
          <TableEditor table={WEIGHTS_TABLE} noun="weight" />
        </Fold>
        <Fold title="Chance, horizon and rule">
          <Choice name="chance" hint="Of running out within the horizon" />
          <RankingSettings dataset={dataset} pack={pack} />
        </Fold>
      </Folds>
    </Stack>
  );
}
