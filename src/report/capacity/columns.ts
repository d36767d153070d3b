import type { Exhaustion, Status } from '../../capacity/exhaustion.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import { usageOf, type Resource } from '../../capacity/resource.ts';
import { columnList, type NumberColumn, type TextColumn } from '../column-list.ts';
import { ELEMENT_LEVEL } from '../forecast/columns.ts';
import { growthRecord } from '../growth.ts';
import {
  CHECK_COLUMNS,
  dateColumn,
  dateText,
  ELEMENT,
  GROWTH_COLUMNS,
  RANK,
  rounded,
} from '../shared-columns.ts';
import { isOverdue, STATUS_TONES, statusWords } from './wording.ts';

export const EXHAUSTION_KEYS = ['status', 'early', 'likely', 'late', 'probability'] as const;

type DateKey = 'early' | 'likely' | 'late';
type ExhaustionRecord = Omit<Exhaustion, DateKey> & Record<DateKey, string | null>;
type ExhaustionColumns = { status: TextColumn<Resource, Status> } & {
  [Key in DateKey | 'probability']: NumberColumn<Resource, ExhaustionRecord[Key]>;
};

function exhaustionRecord({ status, early, likely, late, probability }: Exhaustion): ExhaustionRecord {
  return { status, early: dateText(early), likely: dateText(likely), late: dateText(late), probability };
}

export function statusColumn<Row>(
  header: string,
  pick: (row: Row) => Exhaustion | undefined,
): TextColumn<Row, Status | null> {
  return {
    header,
    value: (row) => pick(row)?.status ?? null,
    cell: (row) => pick(row) && statusWords(pick(row)!.status),
    tone: (row) => pick(row) && STATUS_TONES[pick(row)!.status],
  };
}

function exhaustionColumns(suffix: string, pick: (row: Resource) => Exhaustion): ExhaustionColumns {
  return {
    status: { ...statusColumn(`Status${suffix}`, pick), value: (row) => pick(row).status },
    early: dateColumn(`Early${suffix}`, (row) => pick(row).early),
    likely: dateColumn(`Likely${suffix}`, (row) => pick(row).likely),
    late: dateColumn(`Late${suffix}`, (row) => pick(row).late),
    probability: {
      header: `Probability${suffix}`,
      format: 'percent',
      value: (row) => pick(row).probability,
      cell: (row) => 100 * pick(row).probability,
    },
  };
}

/** For a column that JSON holds inside another. */
function flatOnly<Column extends { value: unknown }>({
  value,
  ...rest
}: Column): Omit<Column, 'value'> & { csv: Column['value'] } {
  return { ...rest, csv: value };
}

const AT_LIMIT = exhaustionColumns(' at 100%', (row) => row.atLimit);

export const RANKING_COLUMNS = columnList<Resource, Ranking>()(
  {
    rank: RANK,
    element: ELEMENT,
    kpi: { value: ({ kpi }) => kpi },
    label: { header: 'Resource', cell: ({ label }) => label },
    ...exhaustionColumns('', (row) => row.atThreshold),
    ...CHECK_COLUMNS,
    orderBy: {
      ...dateColumn('Order by', ({ orderBy }: Resource) => orderBy),
      tone: (row, { model }) => (isOverdue(row, model.dataEnd) ? 'bad' : undefined),
    },
    current: {
      header: 'Now',
      format: 'general',
      value: ({ current }) => current,
      cell: ({ current, isTrigger }) => (isTrigger ? null : rounded(current)),
    },
    threshold: {
      header: 'Threshold',
      format: 'general',
      value: ({ threshold }) => threshold,
      cell: ({ threshold, isTrigger }) => (isTrigger ? null : rounded(threshold)),
    },
    unit: { header: 'Unit', cell: ({ unit }) => unit, json: ({ unit }) => unit },
    direction: { json: ({ direction }) => direction },
    ...GROWTH_COLUMNS,
    growth: { json: ({ growth }) => growth && growthRecord(growth) },
    limit: { header: 'Limit', format: 'general', value: ({ limit }) => limit },
    used: { header: 'Used', format: 'percent', cell: (row) => rounded(usageOf(row)) },
    bottleneck: {
      header: 'First bottleneck',
      value: ({ bottleneck }) => bottleneck,
      cell: ({ kpi, bottleneck }, { kpis }) => (kpis.length > 1 && kpi === bottleneck ? 'Yes' : undefined),
    },
    step: { header: 'Smallest step that lasts', value: ({ step }) => step },
    limitNeeded: {
      header: 'Limit that lasts',
      format: 'general',
      value: ({ limitNeeded }) => limitNeeded,
      cell: ({ limitNeeded }) => rounded(limitNeeded),
    },
    limitStatus: flatOnly(AT_LIMIT.status),
    limitEarly: flatOnly(AT_LIMIT.early),
    limitLikely: flatOnly(AT_LIMIT.likely),
    limitLate: flatOnly(AT_LIMIT.late),
    limitProbability: flatOnly(AT_LIMIT.probability),
    atLimit: { json: ({ atLimit }) => exhaustionRecord(atLimit) },
    method: { json: ({ method }) => method },
    warnings: {
      header: 'Warning signs',
      cell: ({ warnings }) => warnings.join('; '),
      csv: ({ warnings }) => warnings.join('; '),
      json: ({ warnings }) => warnings,
    },
    notes: {
      header: 'Notes',
      cell: ({ checks, notes }) => [...checks.map(({ text }) => text), ...notes].join(' '),
      csv: ({ notes }) => notes.join(' '),
      json: ({ notes }) => notes,
    },
    eachScenario: {
      inCsv: ({ options }) => options.scenarios.length > 1,
      csvGroup: ({ options }) =>
        options.scenarios.flatMap((name, i) =>
          EXHAUSTION_KEYS.map(
            (key) => [`${name}:${key}`, (row: Resource) => exhaustionRecord(row.scenarios[i])[key]] as const,
          ),
        ),
    },
    scenarios: {
      json: (row, { options }) =>
        options.scenarios.map((name, i) => ({ name, ...exhaustionRecord(row.scenarios[i]) })),
    },
    level: { header: 'Level', value: ({ level }) => level ?? ELEMENT_LEVEL },
    // JSON has its unit further up.
    unitInCsv: { csvGroup: () => [['unit', ({ unit }: Resource) => unit] as const] },
  },
  // prettier-ignore
  [
    'element', 'kpi', 'limit', ...EXHAUSTION_KEYS, 'threshold', 'current', 'unit', 'direction', 'atLimit',
    'limitStatus', 'limitEarly', 'limitLikely', 'limitLate', 'limitProbability', 'orderBy', 'bottleneck', 'step',
    'limitNeeded', 'method', 'warnings', 'notes', 'eachScenario', 'checks', 'checkTexts', 'growthPercentPerYear',
    'growthSource', 'growth', 'scenarios', 'level',
  ],
);

export type ResourceRecord = ReturnType<typeof RANKING_COLUMNS.record>;

/** The `resources` of `capacity --out x.json`. */
export function rankingRecords(ranking: Ranking): ResourceRecord[] {
  return ranking.resources.map((resource, index) => RANKING_COLUMNS.record(resource, ranking, index));
}
