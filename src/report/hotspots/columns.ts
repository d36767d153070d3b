import { describePattern, weekPattern } from '../../hotspots/patterns.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { Sector } from '../../hotspots/sector.ts';
import type { Study } from '../../hotspots/study.ts';
import { columnList } from '../column-list.ts';
import { ELEMENT, RANK } from '../shared-columns.ts';
import { brokenRules, isHotNow } from './wording.ts';

type Whole = { study: Study; ranking: Ranking };

const patternOf = (sector: Sector, { study }: Whole): string => describePattern(weekPattern(sector, study));
const rulesOf = (sector: Sector, { study }: Whole): string => brokenRules(sector, study);

/** The rows are in the ranking's order. */
export const SECTOR_COLUMNS = columnList<Sector, Whole>()(
  {
    rank: { ...RANK, value: RANK.cell },
    element: { ...ELEMENT, value: ({ name }) => name },
    score: { header: 'Score', format: 'number', value: (_, { ranking }, i) => ranking.scores[i] },
    model: { value: (_, { ranking }) => ranking.model },
    probability: {
      header: 'Probability',
      format: 'percent',
      cell: (_, { ranking }, i) => 100 * ranking.probabilities![i],
      json: (_, { ranking }, i) => ranking.probabilities?.[i] ?? null,
      onSheet: ({ ranking }) => Boolean(ranking.probabilities),
    },
    hotNow: {
      header: 'Now',
      cell: (sector, { study }) => (isHotNow(sector, study) ? 'Hot' : 'Not hot'),
      tone: (sector, { study }) => (isHotNow(sector, study) ? 'bad' : undefined),
      json: (sector, { study }) => isHotNow(sector, study),
    },
    weeklyPattern: { header: 'Weekly pattern', cell: patternOf, json: patternOf },
    rulesBroken: { header: 'Rules broken now', cell: rulesOf, json: rulesOf },
  },
  ['element', 'rank', 'score', 'model'],
);
