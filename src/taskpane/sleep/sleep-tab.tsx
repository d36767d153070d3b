import { useState, type ReactElement } from 'react';
import { scheduleSleep } from '../../jobs/sleep-job.ts';
import { auditColumns } from '../../jobs/study-jobs.ts';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import { SLEEP_SHEETS, sleepReport } from '../../report/sleep-sheets.ts';
import { savingSentence } from '../../report/sleep-summary.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { SleepSchedule } from '../../sleep/schedule.ts';
import { knowledgeOf, sleepOptionsOf } from '../../study/requests.ts';
import { Hint, Stack } from '../components/layout.tsx';
import { RunBar } from '../components/run-bar.tsx';
import { useSoFar } from '../components/use-so-far.ts';
import { useRunRequest, useSession } from '../session/hooks.ts';
import { bugMessage } from '../session/state.ts';
import { usersKpi } from './choices.ts';
import { LastSleep } from './last-sleep.tsx';
import { SleepForm } from './sleep-form.tsx';
import { SleepResults } from './sleep-results.tsx';

export default function SleepTab({ dataset }: { dataset: Dataset }): ReactElement {
  const session = useSession();
  const [schedule, setSchedule] = useState<SleepSchedule>();

  const [early, soFar] = useSoFar<SleepSchedule>();

  const run = (): Promise<void> =>
    session.run('Planning sleep', async (job) => {
      const { dataset: measured } = await job.data();
      const { study } = job;
      const network = withCounterKpis(measured, study, [study.usersKpi ?? '']);
      const options = sleepOptionsOf(study, usersKpi(network, study.usersKpi));
      const warnings = auditColumns({ study }, 'sleep', [network, measured]);
      const made = await scheduleSleep(
        network,
        options,
        { ...knowledgeOf(study), onSoFar: soFar.show },
        job,
      ).finally(soFar.clear);
      made.notes.unshift(...warnings);
      job.warn(made.notes);
      await job.publish(sleepReport(made));
      setSchedule(made);
      return bugMessage(made.skipped) ?? savingSentence(made);
    });
  useRunRequest('sleep', () => void run());

  const shown = early ?? schedule;
  return (
    <Stack>
      <Hint>
        Finds the coming hours in which a carrier will have so few users that it can be switched off.
      </Hint>
      <SleepForm dataset={dataset} />
      <RunBar results={SLEEP_SHEETS} onRun={() => void run()} onReset={() => setSchedule(undefined)} />
      {shown ? <SleepResults schedule={shown} title={early ? 'Saving so far' : 'Saving'} /> : <LastSleep />}
    </Stack>
  );
}
