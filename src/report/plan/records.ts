import type { Order, Plan, Schedule } from '../../plans/plan.ts';
import { formatDate } from '../../series/time.ts';
import { checkField, checkRecord } from '../checks.ts';

/** Expected days are known no better than this. */
function roundedDays(days: number): number {
  return Math.round(10 * days) / 10 + 0;
}

function yesOrNo(fact: boolean): string {
  return fact ? 'yes' : 'no';
}

/** The CSV output. Scripts rely on the headers and on their order. */
export const ORDER_FIELDS: [string, (order: Order) => string | number][] = [
  ['element', ({ element }) => element],
  ['kpi', ({ kpi }) => kpi],
  ['upgrade', ({ upgrade }) => upgrade],
  ['order_by', ({ orderBy }) => formatDate(orderBy)],
  ['in_service', ({ inService }) => formatDate(inService)],
  ['quarter', ({ quarter }) => quarter],
  ['cost', ({ cost }) => cost],
  ['funded', ({ funded }) => yesOrNo(funded)],
  ['days_saved', ({ daysSaved }) => roundedDays(daysSaved)],
  ['needed_by', ({ neededBy }) => formatDate(neededBy)],
  ['days_late', ({ daysLate }) => daysLate],
  ['lasts', ({ lasts }) => yesOrNo(lasts)],
  ['checks', ({ checks }) => checkField(checks)],
];

type Dates = Record<'orderBy' | 'inService' | 'neededBy', string>;

export function datedOrder(order: Order): Omit<Order, keyof Dates> & Dates {
  const [orderBy, inService, neededBy] = [order.orderBy, order.inService, order.neededBy].map(formatDate);
  return { ...order, orderBy, inService, neededBy };
}

/** A row of the JSON output. */
export function orderRecord(order: Order): object {
  return { ...datedOrder(order), daysSaved: roundedDays(order.daysSaved), ...checkRecord(order.checks) };
}

function totalsRecord({ cost, daysOver, daysSaved, gap, quarters, shortfalls }: Schedule): object {
  return {
    cost,
    daysOver: roundedDays(daysOver),
    daysSaved: roundedDays(daysSaved),
    gap,
    quarters,
    shortfalls,
  };
}

/** The JSON output after its orders. */
export function planRecord(plan: Plan): object {
  const { curve, scenarios, ranking, notes } = plan;
  return {
    ...totalsRecord(plan),
    curve: curve.map((point) => ({ ...point, daysSaved: roundedDays(point.daysSaved) })),
    scenarios: scenarios
      .filter(({ scenario }) => scenario !== plan.scenario)
      .map((each) => ({ name: each.scenario, ...totalsRecord(each), orders: each.orders.map(orderRecord) })),
    skipped: ranking.skipped,
    notes: [...ranking.notes, ...notes],
  };
}
