import type { JobContext } from '../jobs/job.ts';
import type { RankingInput } from '../jobs/study-jobs.ts';
import type { Plan } from '../plans/plan.ts';
import { ORDER_COLUMNS } from '../report/plan/columns.ts';
import { planReport } from '../report/plan/plan-sheet.ts';
import { planRecord } from '../report/plan/records.ts';
import { spendingOf } from '../report/start/overview.ts';
import { withManagerPage } from './manager-page.ts';
import type { Output } from './output.ts';
import { textFormats } from './text-formats.ts';

export function planOutput(plan: Plan, input: RankingInput, context: JobContext): Output {
  return {
    ...textFormats('orders', ORDER_COLUMNS, plan.orders, plan, () => planRecord(plan)),
    xlsx: async (place) =>
      (
        await withManagerPage(planReport(plan), { spending: spendingOf(plan) }, plan.ranking, input, context)
      ).map(place),
  };
}
