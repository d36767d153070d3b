import { rankCapacity } from '../jobs/capacity-job.ts';
import { createInlinePool } from '../jobs/inline-pool.ts';
import { planUpgrades } from '../jobs/plan-job.ts';
import { reviewPlan } from '../jobs/review-job.ts';
import { loadRanking } from '../jobs/study-jobs.ts';
import { rankingRecords, type ResourceRecord } from '../report/capacity/columns.ts';
import { datedOrder } from '../report/plan/records.ts';
import { changeRecord, reviewNotes, scoreRecord } from '../report/review/records.ts';
import { planTermsOf } from '../study/requests.ts';
import { parsePlanFile, planFileText } from '../study/saved/plan-file.ts';
import { planFileOf } from '../study/saved/plan-study.ts';
import { open, type Paths, type Study } from './options.ts';
import type { Check, Exhaustion } from './series.ts';

export interface PlanOptions extends Study {
  /** Gives the plan a `saved`. */
  save?: boolean;
}

/** A row of `headroom capacity`, as its JSON has it. */
export type Resource = ResourceRecord;

export interface Ranking extends Pick<Plan, 'skipped' | 'notes'> {
  /** The most urgent first. */
  resources: Resource[];
}

export interface PlanOrder {
  element: string;
  kpi: string;
  upgrade: string;
  orderBy: string;
  inService: string;
  /** Such as `2025-Q3`. */
  quarter: string;
  cost: number;
  /** If not, the dates and the saving are those that it would have had. */
  funded: boolean;
  daysSaved: number;
  neededBy: string;
  daysLate: number;
  lasts: boolean;
  checks: Check[];
}

/** Days are expected days over the threshold, within the horizon. */
export interface Plan {
  orders: PlanOrder[];
  quarters: { quarter: string; budget?: number; spend: number; orders: number }[];
  cost: number;
  daysSaved: number;
  /** With no order at all. */
  daysOver: number;
  /** What other budgets a quarter would buy. */
  curve: { budget: number; cost: number; orders: number; daysSaved: number }[];
  /** What runs out in spite of the plan. */
  shortfalls: { element: string; kpi: string; cause: string }[];
  skipped: { element: string; kpi: string; reason: string }[];
  notes: string[];
  /** The text that `plan --save` writes, for `review`. */
  saved?: string;
}

export interface ReviewOptions extends Study {
  /** The text of a saved plan. Its study holds, but for what is given here. */
  against: string;
}

/** The columns of `headroom review`. Shares are 0 to 1, and what is not known is null. */
export interface Change {
  element: string;
  kpi: string;
  change: 'new' | 'sooner' | 'later' | 'cleared' | 'same' | 'gone';
  wasStatus: Exhaustion['status'] | null;
  status: Exhaustion['status'] | null;
  wasLikely: string | null;
  likely: string | null;
  forecast: number | null;
  actual: number | null;
  bias: number | null;
  coverage80: number | null;
  coverage95: number | null;
  adjustments: 'helped' | 'hurt' | null;
  checks: Check[];
}

export interface Review extends Pick<Plan, 'skipped' | 'notes'> {
  /** The largest first. */
  changes: Change[];
  /** How the saved forecasts of each KPI have done. */
  scores: Pick<Change, 'kpi' | 'bias' | 'coverage80' | 'coverage95'>[];
}

/** What runs out first in the network of these OSS exports, as `headroom capacity` works it out. */
export async function capacity(paths: Paths, study: Study = {}): Promise<Ranking> {
  const { network, request } = await loadRanking(await open('capacity', paths, study));
  const ranking = await rankCapacity(network, request, { pool: createInlinePool() });
  return { resources: rankingRecords(ranking), skipped: ranking.skipped, notes: ranking.notes };
}

/** What to order, and when, as `headroom plan` works it out. */
export async function plan(paths: Paths, options: PlanOptions): Promise<Plan> {
  const input = await open('plan', paths, options);
  const terms = { ...planTermsOf(input.study), keepsForecasts: options.save };
  const { network, request, setup } = await loadRanking(input, 'plan');
  const made = await planUpgrades(network, { ...request, ...terms }, { pool: createInlinePool() });
  const { quarters, cost, daysSaved, daysOver, curve, shortfalls, ranking } = made;
  return {
    orders: made.orders.map(datedOrder),
    ...{ quarters, cost, daysSaved, daysOver, curve, shortfalls },
    skipped: ranking.skipped,
    notes: [...ranking.notes, ...made.notes],
    ...(options.save && { saved: planFileText(planFileOf(made, input.study, setup.pack)) }),
  };
}

/** What has changed since a saved plan, as `headroom review` works it out. `paths` are the old exports, then the new. */
export async function review(paths: Paths, options: ReviewOptions): Promise<Review> {
  const saved = parsePlanFile(String(options.against ?? ''), 'The text given as "against"');
  const input = await open('capacity', paths, options, saved.study);
  const made = await reviewPlan(await loadRanking(input), saved, input.typed, { pool: createInlinePool() });
  return {
    changes: made.rows.map((row) => {
      const { was_status, was_likely, ...record } = changeRecord(row);
      return { ...record, wasStatus: was_status, wasLikely: was_likely, checks: row.checks };
    }),
    scores: made.scores.map(scoreRecord),
    skipped: made.ranking.skipped,
    notes: reviewNotes(made),
  };
}
