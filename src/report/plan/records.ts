import type { Order, Plan, Schedule } from '../../plans/plan.ts';
import { formatDate } from '../../series/time.ts';
import { ORDER_COLUMNS, roundedDays } from './columns.ts';

type Dates = Record<'orderBy' | 'inService' | 'neededBy', string>;

export function datedOrder(order: Order): Omit<Order, keyof Dates> & Dates {
  const [orderBy, inService, neededBy] = [order.orderBy, order.inService, order.neededBy].map(formatDate);
  return { ...order, orderBy, inService, neededBy };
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
      .map((each) => ({
        name: each.scenario,
        ...totalsRecord(each),
        orders: each.orders.map((order) => ORDER_COLUMNS.record(order, plan)),
      })),
    skipped: ranking.skipped,
    notes: [...ranking.notes, ...notes],
  };
}
