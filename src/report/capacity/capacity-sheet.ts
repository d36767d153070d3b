import type { ElementDetail } from '../../capacity/element-ranking.ts';
import { mostUrgentByElement, type Ranking } from '../../capacity/ranking.ts';
import { isAtRiskInAnyScenario, type Resource } from '../../capacity/resource.ts';
import type { Chart, Paragraphs, Report, Sheet, SheetItem, Table } from '../report.ts';
import { rankingSubtitle } from '../scenario.ts';
import { mainTable, skippedTables, tableOf, type ColumnSpec } from '../table.ts';
import { projectionChart } from './charts.ts';
import { EXHAUSTION_KEYS, RANKING_COLUMNS } from './columns.ts';
import { elementSheet } from './element-sheet.ts';
import { checkSummary, readingGuide, STATUS_TONES, statusWords, summarySentence } from './wording.ts';

export const CAPACITY_SHEET = 'Capacity';
export const URGENT_SHEET = 'Capacity Most Urgent';

function rankingTable(ranking: Ranking): Table {
  return mainTable(
    'Ranking',
    tableOf('Most urgent first', ranking.resources, RANKING_COLUMNS.sheet(ranking)),
  );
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
    ...RANKING_COLUMNS.sheet(ranking, ['rank', 'element']),
    ['Tightest resource', 'text', ({ label }) => label],
    ...RANKING_COLUMNS.sheet(ranking, [...EXHAUSTION_KEYS, 'checks', 'orderBy']),
    ...RANKING_COLUMNS.sheet(ranking, ['growthPercentPerYear', 'growthSource', 'used']),
    ['Resources at risk', 'integer', ({ element }) => atRisk.get(element)],
    ['Smallest step that lasts', 'text', ({ element }) => steps.get(element)],
    ...(saturation.size > 0 ? [planes] : []),
  ]);
  return mainTable('Elements', table);
}

/** Undefined if there is only the base scenario. */
function scenarioTable(ranking: Ranking): Table | undefined {
  const { scenarios } = ranking.options;
  if (scenarios.length < 2) return undefined;

  return tableOf(
    'Scenarios side by side, where any is at risk',
    ranking.resources.filter(isAtRiskInAnyScenario),
    [
      ...RANKING_COLUMNS.sheet(ranking, ['element', 'label']),
      ...scenarios.flatMap((name, i): ColumnSpec<Resource>[] => [
        [
          `${name}: status`,
          'text',
          (row) => statusWords(row.scenarios[i].status),
          (row) => STATUS_TONES[row.scenarios[i].status],
        ],
        [`${name}: likely`, 'date', (row) => row.scenarios[i].likely],
        [`${name}: probability`, 'percent', (row) => 100 * row.scenarios[i].probability],
      ]),
    ],
  );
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
