import type { Plan, Schedule } from '../../plans/plan.ts';
import type { Chart, Report, Sheet, SheetItem, Table } from '../report.ts';
import { rankingSubtitle } from '../scenario.ts';
import { mainTable, skippedTables, tableOf, type ColumnSpec } from '../table.ts';
import { moneyFormat, ORDER_COLUMNS } from './columns.ts';
import {
  CAUSES,
  costOf,
  elementsOf,
  fundedOf,
  labelsOf,
  planCaveats,
  planGuide,
  planSentence,
  unfundedOf,
} from './wording.ts';

export const PLAN_SHEET = 'Plan';

export function quarterTable(plan: Plan): Table {
  const money = moneyFormat(plan);
  const table = tableOf('Spend by quarter', plan.quarters, [
    ['Quarter', 'text', ({ quarter }) => quarter],
    ['Orders', 'integer', ({ orders }) => orders],
    ['Spend', money, ({ spend }) => spend],
    ['Budget', money, ({ budget }) => budget],
    ['Unspent', money, ({ budget = NaN, spend }) => budget - spend],
  ]);
  return mainTable('Quarters', table);
}

function spendChart({ columns: [quarter, , spend, budget] }: Table, { quarters }: Plan): Chart {
  const ceiling: Chart['series'] =
    quarters[0].budget === undefined ? [] : [{ column: budget, role: 'limit' }];
  return {
    kind: 'chart',
    type: 'column',
    title: 'Spend by quarter',
    x: quarter,
    series: [{ column: spend, role: 'series' }, ...ceiling],
  };
}

function curveTable(plan: Plan): Table {
  const money = moneyFormat(plan);
  return tableOf('What other budgets would buy', plan.curve, [
    ['Budget a quarter', money, ({ budget }) => budget],
    ['Orders', 'integer', ({ orders }) => orders],
    ['Spend', money, ({ cost }) => cost],
    ['Days saved', 'integer', ({ daysSaved }) => daysSaved],
    ['Against this plan', 'integer', ({ daysSaved }) => Math.round(daysSaved - plan.daysSaved) + 0],
  ]);
}

/** `table` is the plan's `curveTable`. */
export function curveChart(plan: Plan, table = curveTable(plan)): Chart {
  const [budget, , , saved] = table.columns;
  const own = plan.curve.map(({ share, daysSaved }) => (share === 1 ? daysSaved : NaN));
  const marks: Chart['series'] =
    plan.quarters[0].budget === undefined
      ? []
      : [{ column: { header: 'This plan', format: 'integer', values: own }, role: 'points' }];
  return {
    kind: 'chart',
    type: 'line',
    title: 'Days saved against the budget a quarter',
    x: budget,
    series: [{ column: saved, role: 'forecast' }, ...marks],
    yTitle: 'Days saved',
  };
}

function budgetItems(plan: Plan): SheetItem[] {
  const quarters = quarterTable(plan);
  const scenarios = plan.scenarios.length > 1 ? [scenarioTable(plan)] : [];
  if (plan.curve.length === 0) return [quarters, ...scenarios];
  const curve = curveTable(plan);
  return [spendChart(quarters, plan), curveChart(plan, curve), quarters, curve, ...scenarios];
}

function shortfallTable(plan: Plan): Table {
  const labelOf = labelsOf(plan);
  const place = plan.ranking.options.scenarios.indexOf(plan.scenario);
  const causes = new Map(plan.shortfalls.map(({ element, kpi, cause }) => [`${element}\n${kpi}`, cause]));
  const rows = plan.ranking.resources.flatMap(({ element, kpi, scenarios }) => {
    const cause = causes.get(`${element}\n${kpi}`);
    return cause ? { element, kpi, cause, ...scenarios[place] } : [];
  });
  const table = tableOf('Most urgent first', rows, [
    ['Element', 'text', ({ element }) => element],
    ['Resource', 'text', ({ kpi }) => labelOf(kpi)],
    ['Why', 'text', ({ cause }) => CAUSES[cause]],
    ['Likely as it is', 'date', ({ likely }) => likely],
  ]);
  return mainTable('Resources', table);
}

const MEASURES: [string, (schedule: Schedule) => number][] = [
  ['Orders', (each) => fundedOf(each).length],
  ['Spend', ({ cost }) => cost],
  ['Cost not funded', (each) => costOf(unfundedOf(each))],
  ['Days saved', ({ daysSaved }) => Math.round(daysSaved)],
  ['Days still over', ({ daysOver, daysSaved }) => Math.round(daysOver - daysSaved)],
];

/** A column a scenario. */
export function scenarioTable(plan: Plan): Table {
  return tableOf('A plan for each scenario', MEASURES, [
    ['Scenario', 'text', ([name]) => name],
    ...plan.scenarios.map((each): ColumnSpec<(typeof MEASURES)[number]> => [
      each.scenario,
      moneyFormat(plan),
      ([, valueOf]) => valueOf(each),
    ]),
  ]);
}

function ordersByScenario({ scenarios }: Plan): Table {
  const columnOf = ({ scenario, orders }: Schedule): ColumnSpec<string> => {
    const texts = new Map<string, string[]>();
    for (const { element, upgrade, funded, quarter } of orders)
      texts.set(element, [...(texts.get(element) ?? []), `${upgrade} (${funded ? quarter : 'not funded'})`]);
    return [`Orders: ${scenario}`, 'text', (element) => texts.get(element)?.join('; ')];
  };
  const elements = elementsOf(scenarios.flatMap(({ orders }) => orders));
  return mainTable(
    'Orders',
    tableOf('Side by side', elements, [
      ['Element', 'text', (element) => element],
      ...scenarios.map(columnOf),
    ]),
  );
}

export function planReport(plan: Plan): Report {
  const { ranking, shortfalls, scenarios } = plan;
  const subtitle = rankingSubtitle(planSentence(plan), ranking);
  const part = (name: string, title: string, items: SheetItem[]): Sheet => ({
    name: `${PLAN_SHEET} ${name}`,
    partOf: PLAN_SHEET,
    title,
    subtitle,
    items,
  });
  const orders = mainTable('Orders', tableOf('Orders', plan.orders, ORDER_COLUMNS.sheet(plan)));
  const lines = [planCaveats(plan).join(' '), ...plan.notes, planGuide(plan).join(' ')].filter(Boolean);
  return [
    {
      name: PLAN_SHEET,
      title: 'Plan: what to order, and when',
      subtitle,
      items: [{ kind: 'text', lines }, orders, ...skippedTables(ranking.skipped)],
    },
    part('Budget', 'Plan: the money', budgetItems(plan)),
    ...(shortfalls.length > 0
      ? [part('Shortfall', 'Plan: what still runs out', [shortfallTable(plan)])]
      : []),
    ...(scenarios.length > 1
      ? [part('Scenarios', 'Plan: orders by scenario', [ordersByScenario(plan)])]
      : []),
  ];
}
