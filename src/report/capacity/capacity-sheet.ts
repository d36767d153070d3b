import type { ElementDetail } from '../../capacity/element-ranking.ts';
import type { Exhaustion } from '../../capacity/exhaustion.ts';
import { mostUrgentByElement, type Ranking } from '../../capacity/ranking.ts';
import { isAtRiskInAnyScenario, usageOf, type Resource } from '../../capacity/resource.ts';
import { checkTitles } from '../checks.ts';
import { growthSource, percentPerYear } from '../growth.ts';
import type { Chart, Paragraphs, Report, Sheet, SheetItem, Table } from '../report.ts';
import { rankingSubtitle } from '../scenario.ts';
import { mainTable, skippedTables, tableOf, type ColumnSpec } from '../table.ts';
import { projectionChart } from './charts.ts';
import { elementSheet } from './element-sheet.ts';
import {
  checkSummary,
  isOverdue,
  readingGuide,
  STATUS_TONES,
  statusWords,
  summarySentence,
} from './wording.ts';

export const CAPACITY_SHEET = 'Capacity';
export const URGENT_SHEET = 'Capacity Most Urgent';

/** A column of unlike KPIs has no one number format, so its values are rounded instead. */
function rounded(value: number | undefined): number | undefined {
  if (value === undefined || !Number.isFinite(value)) return undefined;
  return Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
}

function statusColumn(header: string, pick: (row: Resource) => Exhaustion): ColumnSpec<Resource> {
  return [header, 'text', (row) => statusWords(pick(row).status), (row) => STATUS_TONES[pick(row).status]];
}

function dateColumns(suffix: string, pick: (row: Resource) => Exhaustion): ColumnSpec<Resource>[] {
  return [
    [`Early${suffix}`, 'date', (row) => pick(row).early],
    [`Likely${suffix}`, 'date', (row) => pick(row).likely],
    [`Late${suffix}`, 'date', (row) => pick(row).late],
    [`Probability${suffix}`, 'percent', (row) => 100 * pick(row).probability],
  ];
}

const NAMES: ColumnSpec<Resource>[] = [
  ['Element', 'text', ({ element }) => element],
  ['Resource', 'text', ({ label }) => label],
];

const CHECKS: ColumnSpec<Resource> = ['Checks', 'text', ({ checks }) => checkTitles(checks)];

const GROWTH: ColumnSpec<Resource>[] = [
  ['Growth a year', 'percent', ({ growth }) => growth && percentPerYear(growth)],
  ['Growth from', 'text', ({ growth }) => growth && growthSource(growth)],
];

function orderByColumn({ model }: Ranking): ColumnSpec<Resource> {
  return [
    'Order by',
    'date',
    ({ orderBy }) => orderBy,
    (row) => (isOverdue(row, model.dataEnd) ? 'bad' : undefined),
  ];
}

function rankingTable(ranking: Ranking): Table {
  const { resources, kpis } = ranking;
  const table = tableOf('Most urgent first', resources, [
    ['Rank', 'integer', (_, index) => index + 1],
    ...NAMES,
    statusColumn('Status', (row) => row.atThreshold),
    ...dateColumns('', (row) => row.atThreshold),
    CHECKS,
    orderByColumn(ranking),
    ['Now', 'general', ({ current, isTrigger }) => (isTrigger ? null : rounded(current))],
    ['Threshold', 'general', ({ threshold, isTrigger }) => (isTrigger ? null : rounded(threshold))],
    ['Unit', 'text', ({ unit }) => unit],
    ...GROWTH,
    ['Limit', 'general', ({ limit }) => limit],
    ['Used', 'percent', (row) => rounded(usageOf(row))],
    [
      'First bottleneck',
      'text',
      ({ kpi, bottleneck }) => (kpis.length > 1 && kpi === bottleneck ? 'Yes' : undefined),
    ],
    ['Smallest step that lasts', 'text', ({ step }) => step],
    ['Limit that lasts', 'general', ({ limitNeeded }) => rounded(limitNeeded)],
    statusColumn('Status at 100%', (row) => row.atLimit),
    ...dateColumns(' at 100%', (row) => row.atLimit),
    ['Warning signs', 'text', ({ warnings }) => warnings.join('; ')],
    ['Notes', 'text', ({ checks, notes }) => [...checks.map(({ text }) => text), ...notes].join(' ')],
  ]);
  return mainTable('Ranking', table);
}

/** A row an element: the resource that it runs out of first. */
function elementTable(ranking: Ranking): Table {
  const { resources, saturation } = ranking;
  const steps = new Map(resources.flatMap(({ element, step }) => (step ? [[element, step]] : [])));
  const atRisk = new Map<string, number>();
  for (const { element, atThreshold } of resources) {
    atRisk.set(element, (atRisk.get(element) ?? 0) + Number(atThreshold.status !== 'not within the horizon'));
  }
  const planes: ColumnSpec<Resource> = [
    'Which plane saturates first',
    'text',
    ({ element }) => saturation.get(element),
  ];
  const table = tableOf('Most urgent first', mostUrgentByElement(resources), [
    ['Rank', 'integer', (_, index) => index + 1],
    NAMES[0],
    ['Tightest resource', 'text', ({ label }) => label],
    statusColumn('Status', (row) => row.atThreshold),
    ...dateColumns('', (row) => row.atThreshold),
    CHECKS,
    orderByColumn(ranking),
    ...GROWTH,
    ['Used', 'percent', (row) => rounded(usageOf(row))],
    ['Resources at risk', 'integer', ({ element }) => atRisk.get(element)],
    ['Smallest step that lasts', 'text', ({ element }) => steps.get(element)],
    ...(saturation.size > 0 ? [planes] : []),
  ]);
  return mainTable('Elements', table);
}

/** Undefined if there is only the base scenario. */
function scenarioTable({ resources, options: { scenarios } }: Ranking): Table | undefined {
  if (scenarios.length < 2) return undefined;

  return tableOf('Scenarios side by side, where any is at risk', resources.filter(isAtRiskInAnyScenario), [
    ...NAMES,
    ...scenarios.flatMap((name, i): ColumnSpec<Resource>[] => [
      statusColumn(`${name}: status`, (row) => row.scenarios[i]),
      [`${name}: likely`, 'date', (row) => row.scenarios[i].likely],
      [`${name}: probability`, 'percent', (row) => 100 * row.scenarios[i].probability],
    ]),
  ]);
}

/** `details` are of the few most urgent elements. The first of them gets a sheet of all its charts. */
export function capacityReport(ranking: Ranking, details: readonly ElementDetail[]): Report {
  const subtitle = rankingSubtitle(summarySentence(ranking), ranking);
  const part = (name: string, title: string, items: SheetItem[]): Sheet => ({
    name,
    partOf: CAPACITY_SHEET,
    title,
    subtitle,
    items,
  });
  const guide: Paragraphs = { kind: 'text', lines: [readingGuide(ranking).join(' ')] };
  const notes: Paragraphs[] =
    ranking.notes.length > 0 ? [{ kind: 'text', title: 'Notes', lines: ranking.notes }] : [];
  const charts = details.flatMap(({ element, projections }): Chart[] =>
    projections.slice(0, 1).map((projection) => projectionChart(element, projection)),
  );
  const checks = checkSummary(ranking);
  const doubts: Paragraphs[] = checks.length > 0 ? [{ kind: 'text', title: 'Checks', lines: checks }] : [];
  const scenarios = scenarioTable(ranking);
  return [
    {
      name: CAPACITY_SHEET,
      title: 'Capacity: what runs out first',
      subtitle,
      items: [...notes, guide, rankingTable(ranking), ...doubts, ...skippedTables(ranking.skipped)],
    },
    part('Capacity Elements', 'Capacity: a row for each element', [elementTable(ranking)]),
    ...(scenarios
      ? [part('Capacity Scenarios', 'Capacity: scenarios', [mainTable('Scenarios', scenarios)])]
      : []),
    part(URGENT_SHEET, 'Capacity: the most urgent elements', charts),
    elementSheet(details[0], ranking.model.dataEnd),
  ];
}
