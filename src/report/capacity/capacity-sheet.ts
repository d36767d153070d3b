import type { ElementDetail } from '../../capacity/element-ranking.ts';
import type { Exhaustion } from '../../capacity/exhaustion.ts';
import { mostUrgentByElement, type Ranking } from '../../capacity/ranking.ts';
import { isAtRiskInAnyScenario, usageOf, type Resource } from '../../capacity/resource.ts';
import type { Chart, Paragraphs, Report, Sheet, Table } from '../report.ts';
import { skippedTables, tableOf, type ColumnSpec } from '../table.ts';
import { projectionChart } from './charts.ts';
import { elementSheet } from './element-sheet.ts';
import {
  formatDate,
  isOverdue,
  readingGuide,
  STATUS_TONES,
  statusWords,
  summarySentence,
} from './wording.ts';

export const CAPACITY_SHEET = 'Capacity';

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

function orderByColumn({ model }: Ranking): ColumnSpec<Resource> {
  return [
    'Order by',
    'date',
    ({ orderBy }) => orderBy,
    (row) => (isOverdue(row, model.dataEnd) ? 'bad' : undefined),
  ];
}

/** Keeps the first `kept` columns and all dates, since an empty date says something. */
function withoutEmptyColumns(table: Table, kept: number): Table {
  const hasValue = (value: unknown): boolean => value !== null && value !== '' && !Number.isNaN(value);
  return {
    ...table,
    columns: table.columns.filter(
      ({ values, format }, i) => i < kept || format === 'date' || Array.prototype.some.call(values, hasValue),
    ),
  };
}

function rankingTable(ranking: Ranking): Table {
  const { resources, kpis } = ranking;
  const hasThresholds = resources.some(({ threshold, limit }) => threshold !== limit);
  const always: ColumnSpec<Resource>[] = [
    ['Rank', 'integer', (_, index) => index + 1],
    ...NAMES,
    statusColumn('Status', (row) => row.atThreshold),
    ...dateColumns('', (row) => row.atThreshold),
    orderByColumn(ranking),
  ];
  const table = tableOf('Most urgent first', resources, [
    ...always,
    ['Now', 'general', ({ current }) => rounded(current)],
    ['Threshold', 'general', ({ threshold }) => (hasThresholds ? rounded(threshold) : undefined)],
    ['Limit', 'general', ({ limit }) => limit],
    ['Unit', 'text', ({ unit }) => unit],
    ['Used', 'percent', (row) => rounded(usageOf(row))],
    [
      'First bottleneck',
      'text',
      ({ kpi, bottleneck }) => (kpis.length > 1 && kpi === bottleneck ? 'Yes' : undefined),
    ],
    ['Smallest step that lasts', 'text', ({ step }) => step],
    ['Limit that lasts', 'general', ({ limitNeeded }) => rounded(limitNeeded)],
    ...(hasThresholds
      ? [
          statusColumn('Status at 100%', (row) => row.atLimit),
          ...dateColumns(' at 100%', (row) => row.atLimit),
        ]
      : []),
    ['Warning signs', 'text', ({ warnings }) => warnings.join('; ')],
    ['Notes', 'text', ({ notes }) => notes.join(' ')],
  ]);
  return withoutEmptyColumns(table, always.length);
}

/** Worth a table only where an element has several resources. */
function bottleneckTables(ranking: Ranking): Table[] {
  if (ranking.kpis.length < 2) return [];
  const steps = new Map(ranking.resources.flatMap(({ element, step }) => (step ? [[element, step]] : [])));
  const table = tableOf("Each element's first bottleneck", mostUrgentByElement(ranking.resources), [
    NAMES[0],
    ['First bottleneck', 'text', ({ label, bottleneck }) => (bottleneck ? label : 'None')],
    statusColumn('Status', (row) => row.atThreshold),
    ['Likely', 'date', ({ atThreshold }) => atThreshold.likely],
    orderByColumn(ranking),
    ['Smallest step that lasts', 'text', ({ element }) => steps.get(element)],
  ]);
  return [withoutEmptyColumns(table, 5)];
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

function paragraphs(title: string, lines: string[]): Paragraphs[] {
  return lines.length > 0 ? [{ kind: 'text', title, lines }] : [];
}

/** `details` are of the few elements whose most urgent resource is charted. */
function capacitySheet(ranking: Ranking, details: readonly ElementDetail[]): Sheet {
  const charts = details.flatMap(({ element, projections }): Chart[] =>
    projections.slice(0, 1).map((projection) => projectionChart(element, projection)),
  );
  const saturation = [...ranking.saturation].map(([element, sentence]) => `${element}: ${sentence}`);
  const scenarios = scenarioTable(ranking);
  return {
    name: CAPACITY_SHEET,
    title: 'Capacity: what runs out first',
    subtitle: `${summarySentence(ranking)} Data to ${formatDate(ranking.model.dataEnd - 1)}.`,
    lanes: [
      [rankingTable(ranking)],
      [...bottleneckTables(ranking), ...paragraphs('Which plane saturates first', saturation)],
      scenarios ? [scenarios] : [],
      [
        ...paragraphs('How to read it', readingGuide(ranking)),
        ...paragraphs('Notes', ranking.notes),
        ...charts,
      ],
      skippedTables(ranking.skipped),
    ],
  };
}

/** The ranking, and every chart of the most urgent element. */
export function capacityReport(ranking: Ranking, details: readonly ElementDetail[]): Report {
  return [capacitySheet(ranking, details), elementSheet(details[0], ranking.model.dataEnd)];
}
