import type { JobContext } from '../jobs/job.ts';
import type { Plan } from '../plans/plan.ts';
import { planReport } from '../report/plan/plan-sheet.ts';
import { ORDER_FIELDS, orderRecord, planRecord } from '../report/plan/records.ts';
import { spendingOf } from '../report/start/overview.ts';
import { withManagerPage } from './manager-page.ts';
import type { RankingInput } from '../jobs/study-jobs.ts';
import type { Output } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

export function planOutput(plan: Plan, input: RankingInput, context: JobContext): Output {
  return {
    csv: () =>
      csvText(
        ORDER_FIELDS.map(([name]) => name),
        [plan.orders.map((order) => ORDER_FIELDS.map(([, valueOf]) => valueOf(order)))],
      ),
    json: () => jsonText('orders', [plan.orders.map(orderRecord)], () => planRecord(plan)),
    xlsx: async (place) =>
      (
        await withManagerPage(planReport(plan), { spending: spendingOf(plan) }, plan.ranking, input, context)
      ).map(place),
  };
}
