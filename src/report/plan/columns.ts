import type { Order, Plan } from '../../plans/plan.ts';
import { formatDate } from '../../series/time.ts';
import { columnList, type ResultColumn, type StoredRow } from '../column-list.ts';
import type { ColumnFormat } from '../column.ts';
import { CHECK_COLUMNS, dateColumn, ELEMENT } from '../shared-columns.ts';
import { labelsOf } from './wording.ts';

export const YES = 'Yes';

export function moneyFormat({ orders }: Plan): ColumnFormat {
  return orders.every(({ cost }) => Number.isInteger(cost)) ? 'integer' : 'number';
}

/** Expected days are known no better than this. */
export function roundedDays(days: number): number {
  return Math.round(10 * days) / 10 + 0;
}

function factColumn(
  header: string,
  holds: (order: Order) => boolean,
): ResultColumn<Order, Plan> & { header: string; json: typeof holds } {
  return {
    header,
    cell: (order) => (holds(order) ? YES : 'No'),
    csv: (order) => (holds(order) ? 'yes' : 'no'),
    json: holds,
  };
}

export const ORDER_COLUMNS = columnList<Order, Plan>()(
  {
    element: ELEMENT,
    upgrade: { header: 'Upgrade', value: ({ upgrade }) => upgrade },
    kpi: { header: 'Resource', value: ({ kpi }) => kpi, cell: ({ kpi }, plan) => labelsOf(plan)(kpi) },
    funded: {
      ...factColumn('Funded', ({ funded }) => funded),
      tone: ({ funded }) => (funded ? 'good' : 'bad'),
    },
    quarter: { header: 'Quarter', value: ({ quarter }) => quarter },
    orderBy: dateColumn('Order by', ({ orderBy }: Order) => orderBy),
    inService: dateColumn('In service', ({ inService }: Order) => inService),
    neededBy: { value: ({ neededBy }) => formatDate(neededBy) },
    daysLate: {
      header: 'Days late',
      format: 'integer',
      value: ({ daysLate }) => daysLate,
      cell: ({ daysLate }) => daysLate || undefined,
      tone: ({ daysLate }) => (daysLate > 0 ? 'warning' : undefined),
    },
    cost: { header: 'Cost', format: moneyFormat, value: ({ cost }) => cost },
    daysSaved: {
      header: 'Days saved',
      format: 'integer',
      value: ({ daysSaved }) => roundedDays(daysSaved),
      cell: ({ daysSaved }) => daysSaved,
    },
    lasts: factColumn('Lasts', ({ lasts }) => lasts),
    ...CHECK_COLUMNS,
  },
  // prettier-ignore
  [
    'element', 'kpi', 'upgrade', 'orderBy', 'inService', 'quarter', 'cost', 'funded', 'daysSaved', 'neededBy',
    'daysLate', 'lasts', 'checks', 'checkTexts',
  ],
);

export type StoredOrder = StoredRow<typeof ORDER_COLUMNS>;

/** Whether the plan has each of these orders, for the same day. */
export function hasOrders({ orders }: Plan, stored: readonly StoredOrder[]): boolean {
  const keyOf = ({ element, upgrade, orderBy }: Order | StoredOrder): string =>
    JSON.stringify([element, upgrade, orderBy]);
  const keys = new Set(orders.map(keyOf));
  return stored.every((order) => keys.has(keyOf(order)));
}
