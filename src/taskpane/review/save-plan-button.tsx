import { Button } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import type { Plan } from '../../plans/plan.ts';
import { Hint, Row } from '../components/layout.tsx';
import type { MadePlan } from '../plan/run-plan.ts';
import { useBusy, useSession } from '../session/hooks.ts';
import { savePlan } from './saved-plans.ts';

/** Keeps the plan that has just been made in the workbook. */
export function SavePlanButton({ made }: { made: MadePlan }): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const [saved, setSaved] = useState<Plan>();

  function save(): void {
    const claim = {};
    void session.run('Saving the plan', async (job) => {
      const name = await savePlan(session, made, job, claim);
      setSaved(made.plan);
      return `Saved as the sheet ${name}. Next month, use Add data in the Data tab, then Run review here.`;
    });
  }

  return (
    <Row>
      <Button disabledFocusable={isBusy || saved === made.plan} onClick={save}>
        {saved === made.plan ? 'Saved' : 'Save plan'}
      </Button>
      <Hint>for next month's review</Hint>
    </Row>
  );
}
