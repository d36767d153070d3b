import * as z from 'zod/mini';
import { findNeeds, fundNeeds, type NetworkNeeds } from '../../jobs/plan-job.ts';
import { DEFAULT_CHANCE, type Plan } from '../../plans/plan.ts';
import type { PlanBasis } from '../../plans/saved/saved-plan.ts';
import { PLAN_SHEET, planReport } from '../../report/plan/plan-sheet.ts';
import { spendingOf } from '../../report/start/overview.ts';
import { BUDGET_TABLE, readFunding, readUpgrades, WEIGHTS_TABLE } from '../../settings/plan-tables.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { CAPACITY_SECTION } from '../capacity/choices.ts';
import { loadRankingInput } from '../capacity/run-capacity.ts';
import { dataOptionsOf } from '../data/load-data.ts';
import { networkOverview } from '../network/network-traffic.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Input } from '../session/result-sheets.ts';
import type { Session } from '../session/session.ts';
import { showOnStart } from '../session/start-page.ts';

const schema = z.object({ chancePercent: z.number() });

export const PLAN_SECTION: Section<z.infer<typeof schema>> = {
  key: 'plan',
  schema,
  defaults: { chancePercent: 100 * DEFAULT_CHANCE },
};

const FUNDING_TABLES = [BUDGET_TABLE.title, WEIGHTS_TABLE.title];

/** A plan, with what it takes to make one for another budget. */
export interface MadePlan {
  plan: Plan;
  basis: PlanBasis;
  needs: NetworkNeeds;
  /** What the needs follow from. */
  inputs: Input[];
  choices: string;
}

async function isUnchanged({ inputs }: MadePlan, { results }: Session): Promise<boolean> {
  const now = await Promise.all(inputs.map((input) => results.fingerprintOf(input)));
  return inputs.every(({ fingerprint }, i) => fingerprint === now[i]);
}

/** Makes the plan and writes its sheets. If only the money has changed since `earlier`, nothing is forecast again. */
export async function makePlan(session: Session, job: PaneJob, earlier?: MadePlan): Promise<MadePlan> {
  const { source, network, request } = await loadRankingInput(session, job);
  const upgrades = readUpgrades(job.rows);
  const funding = readFunding(job.rows);
  const chance = session.choices.get(PLAN_SECTION).chancePercent / 100;
  const choices = JSON.stringify([request, chance, session.choices.get(CAPACITY_SECTION)]);
  const needs =
    earlier?.choices === choices && (await isUnchanged(earlier, session))
      ? earlier.needs
      : await findNeeds(network, { ...request, upgrades, chance, keepsForecasts: true }, job);
  const plan = await fundNeeds(needs, funding, job);
  const overview = await networkOverview(source, plan.ranking, request, job);
  await job.publish(planReport(plan));
  await showOnStart(session, PLAN_SHEET, { ...overview, spending: spendingOf(plan) });
  const inputs = session.results
    .recordOf(PLAN_SHEET)!
    .inputs.filter(({ kind, name }) => kind !== 'table' || !FUNDING_TABLES.includes(name));
  const basis = {
    reading: dataOptionsOf(session),
    setup: source.setup,
    assumptions: request.assumptions,
    choices: request,
  };
  return { plan, basis, needs, inputs, choices };
}
