import { Button } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import type { Plan } from '../../plans/plan.ts';
import { hasOrders, ORDER_COLUMNS } from '../../report/plan/columns.ts';
import { PLAN_SHEET } from '../../report/plan/plan-sheet.ts';
import { planSentence } from '../../report/plan/wording.ts';
import { subtitleOf } from '../../report/read-back.ts';
import { useStoredResult } from '../components/last-result.tsx';
import { Hint, Row } from '../components/layout.tsx';
import { makePlan, type MadePlan } from '../plan/run-plan.ts';
import { useBusy, useResultStatus, useSession } from '../session/hooks.ts';
import { savePlan } from './saved-plans.ts';

const STALE = 'A stale plan cannot be saved. Run again first.';
const CHANGED = 'Not saved: worked out again, the plan is not as it was. Look at it, then choose Save plan.';

interface SavePlanProps {
  /** Absent for the plan of an earlier sitting, whose sheet lacks the forecasts: that is made again. */
  made?: MadePlan;
  onMade(made: MadePlan): void;
}

/** Keeps the plan that the tab shows in the workbook. */
export function SavePlanButton({ made, onMade }: SavePlanProps): ReactElement | null {
  const session = useSession();
  const isBusy = useBusy();
  const status = useResultStatus(PLAN_SHEET);
  const stored = useStoredResult(PLAN_SHEET, ORDER_COLUMNS);
  const [saved, setSaved] = useState<Plan>();
  if (status === 'none' || (!made && stored.cells.length === 0)) return null;
  const isSaved = saved !== undefined && saved === made?.plan;
  const isAsStored = (plan: Plan): boolean =>
    subtitleOf(stored.cells).startsWith(planSentence(plan)) && hasOrders(plan, stored.rows);

  function save(): void {
    const claim = {};
    void session.run('Saving the plan', async (job) => {
      // An edit may have come to light only as this run started.
      await job.data();
      await session.results.findStale();
      if (session.store.getState().stale.includes(PLAN_SHEET)) throw new HeadroomError('input', STALE);
      const current = made ?? (await makePlan(session, job));
      onMade(current);
      if (!made && !isAsStored(current.plan)) return { intent: 'warning', text: CHANGED };
      const name = await savePlan(session, current, job, claim);
      setSaved(current.plan);
      return `Saved as the sheet ${name}. Next month, use Add data in the Data tab, then Run review here.`;
    });
  }

  return (
    <Row>
      <Button disabledFocusable={isBusy || isSaved || status === 'stale'} onClick={save}>
        {isSaved ? 'Saved' : 'Save plan'}
      </Button>
      <Hint>{status === 'stale' && !isSaved ? STALE : "for next month's review"}</Hint>
    </Row>
  );
}
