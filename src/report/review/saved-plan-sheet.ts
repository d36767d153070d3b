import type { SavedPlan } from '../../plans/saved/saved-plan.ts';
import { formatDate } from '../../series/time.ts';
import type { Sheet } from '../report.ts';
import { spendingOf } from '../start/overview.ts';
import { tableOf } from '../table.ts';

/** The start of each such sheet's name; the last day of its data follows. Workbooks hold it. */
export const SAVED_PLAN = 'Saved plan ';

const GUIDE =
  'A review reads the packed text to the right, so leave that as it is; the orders are here only to look at. To drop this plan, delete the sheet.';

/** `parts` are from `packPlan`. */
export function savedPlanSheet(name: string, plan: SavedPlan, parts: readonly string[]): Sheet {
  const orders = tableOf('Orders', plan.orders, [
    ['Element', 'text', ({ element }) => element],
    ['Upgrade', 'text', ({ upgrade }) => upgrade],
    ['Funded', 'text', ({ funded }) => (funded ? 'Yes' : 'No')],
    ['Order by', 'date', ({ orderBy }) => orderBy],
    ['In service', 'date', ({ inService }) => inService],
    ['Cost', 'general', ({ cost }) => cost],
  ]);
  return {
    name,
    title: `The plan from the data to ${formatDate(plan.dataEnd - 1)}`,
    subtitle: spendingOf(plan).sentence,
    items: [{ kind: 'text', lines: [GUIDE] }, orders],
    workings: [tableOf('For the review', parts, [['Packed plan', 'text', (part) => part]])],
  };
}
