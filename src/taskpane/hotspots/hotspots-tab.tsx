import { useState, type ReactElement } from 'react';
import type { EarlyRanking } from '../../hotspots/early-ranking.ts';
import { HOTSPOT_DEFAULTS } from '../../hotspots/request.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import { compareSettings, findHotspots, proposeHotspotRules } from '../../jobs/hotspot-job.ts';
import { auditColumns } from '../../jobs/study-jobs.ts';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import { selectSeries } from '../../network/targets.ts';
import { HOT_SPOTS_SHEET, hotSpotsReport } from '../../report/hotspots/sheet.ts';
import { headline } from '../../report/hotspots/wording.ts';
import type { Dataset } from '../../series/dataset.ts';
import { hotspotOptionsOf } from '../../study/requests.ts';
import { RULES_TABLE } from '../../study/tables/hotspot-rules-table.ts';
import { readTable } from '../../workbook/settings-sheet.ts';
import { Hint, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RunBar } from '../components/run-bar.tsx';
import { useSoFar } from '../components/use-so-far.ts';
import { useCounterKpis } from '../network/counter-kpis.ts';
import { useRunRequest, useSession, useTable } from '../session/hooks.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { HotspotsForm } from './hotspots-form.tsx';
import { EarlyResults, HotspotsResults } from './hotspots-results.tsx';
import { LastHotspots } from './last-hotspots.tsx';
import { RulesEditor } from './rules-editor.tsx';
import { useProposal } from './use-proposal.ts';

async function rank(
  session: Session,
  job: PaneJob,
  onEarlyRanking: (ranking: EarlyRanking) => void,
): Promise<HotspotResult> {
  const { study } = job;
  const own = hotspotOptionsOf(study);
  const { dataset: measured } = await job.data();
  const network = withCounterKpis(
    measured,
    study,
    own.rules.map(({ kpi }) => kpi),
  );
  const { exists } = readTable(session.store.getState().settingsSheet, RULES_TABLE);
  const usual = exists ? own : await proposeHotspotRules(network, job);
  const options = { ...own, rules: usual.rules, hotAbove: own.hotAbove ?? usual.hotAbove };
  const dataset = selectSeries(network, { elements: study.sectors });
  job.warn(auditColumns({ study }, 'hotspots', [network, measured]));
  const result = await findHotspots(dataset, options, { ...job, onEarlyRanking });
  return study.compare ? { ...result, comparisons: await compareSettings(dataset, result, job) } : result;
}

export default function HotspotsTab({ dataset }: { dataset: Dataset }): ReactElement {
  const session = useSession();
  const { exists } = useTable(RULES_TABLE);
  const computed = useCounterKpis(dataset);
  const { proposal, problem } = useProposal(computed);
  const [result, setResult] = useState<HotspotResult>();
  const [early, soFar] = useSoFar<EarlyRanking>();

  const run = (): Promise<void> =>
    session.run('Ranking hot spots', async (job) => {
      try {
        const ranked = await rank(session, job, soFar.show);
        await job.publish(hotSpotsReport(ranked));
        setResult(ranked);
        await session.results.show(HOT_SPOTS_SHEET);
        return headline(ranked);
      } finally {
        soFar.clear();
      }
    });
  useRunRequest('hotspots', () => void run());

  return (
    <Stack>
      <Hint>Ranks the sectors that will be in trouble, and those about to get into it.</Hint>
      {problem && <Notice intent="warning">{problem}</Notice>}
      <RulesEditor kpis={[...new Set([...computed.kpis, ...dataset.kpis])]} proposal={proposal} />
      <HotspotsForm
        dataset={dataset}
        usualHotAbove={(exists ? undefined : proposal)?.hotAbove ?? HOTSPOT_DEFAULTS.hotAbove}
      />
      <RunBar results={[HOT_SPOTS_SHEET]} onRun={() => void run()} onReset={() => setResult(undefined)} />
      {early ? (
        <EarlyResults ranking={early} />
      ) : result ? (
        <HotspotsResults result={result} />
      ) : (
        <LastHotspots />
      )}
    </Stack>
  );
}
