import { findNeeds, fundNeeds, type NetworkNeeds } from '../../jobs/plan-job.ts';
import type { Pack } from '../../kpi/pack.ts';
import type { Plan } from '../../plans/plan.ts';
import { PLAN_SHEET, planReport } from '../../report/plan/plan-sheet.ts';
import { spendingOf } from '../../report/start/overview.ts';
import { planTermsOf } from '../../study/requests.ts';
import { mergeStudy, pick, QUESTIONS, type Study } from '../../study/study.ts';
import { BUDGET_TABLE, WEIGHTS_TABLE } from '../../study/tables/plan-tables.ts';
import { laterWarnings, loadRankingInput } from '../capacity/run-capacity.ts';
import { networkOverview } from '../network/network-traffic.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Input } from '../session/result-sheets.ts';
import type { Session } from '../session/session.ts';
import { showOnStart } from '../session/start-page.ts';

const FUNDING_TABLES = [BUDGET_TABLE.title, WEIGHTS_TABLE.title];

/** A plan, with what it takes to make one for another budget. */
export interface MadePlan {
  plan: Plan;
  /** For saving it. */
  study: Study;
  pack: Pack;
  needs: NetworkNeeds;
  /** What the needs follow from. */
  inputs: Input[];
}

async function isUnchanged({ inputs }: MadePlan, { results }: Session): Promise<boolean> {
  const now = await Promise.all(inputs.map((input) => results.fingerprintOf(input)));
  return inputs.every(({ fingerprint }, i) => fingerprint === now[i]);
}

/** Makes the plan and writes its sheets. If only the money has changed since `earlier`, nothing is forecast again. */
export async function makePlan(session: Session, job: PaneJob, earlier?: MadePlan): Promise<MadePlan> {
  const terms = planTermsOf(job.study);
  const input = await loadRankingInput(session, job, 'plan');
  const { network, request, setup } = input;
  const needs =
    earlier && (await isUnchanged(earlier, session))
      ? earlier.needs
      : await findNeeds(network, { ...request, ...terms, keepsForecasts: true }, job);
  const plan = await fundNeeds(needs, terms, job);
  const overview = await networkOverview(input, plan.ranking, job);
  job.warn([...laterWarnings(input, plan.ranking), ...plan.notes]);
  await job.publish(planReport(plan));
  await showOnStart(session, PLAN_SHEET, { ...overview, spending: spendingOf(plan) });
  const inputs = session.results
    .recordOf(PLAN_SHEET)!
    .inputs.filter(({ kind, name }) => kind !== 'table' || !FUNDING_TABLES.includes(name));
  const study = mergeStudy(pick(job.study, QUESTIONS.plan));
  return { plan, study, pack: setup.pack, needs, inputs };
}
