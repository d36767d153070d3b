import { formatNumber } from '../../common/text.ts';
import { describePattern, weekPattern } from '../../hotspots/patterns.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import type { Sector } from '../../hotspots/sector.ts';
import { lastDay } from '../../hotspots/study.ts';
import type { Table } from '../report.ts';
import { tableOf, type ColumnSpec } from '../table.ts';
import { brokenRules, dayText, heatTone, isHotNow, rankingTitle, shortDate } from './wording.ts';

const MOST_LISTED = 5000;
const MOST_MAPPED = 100;
const MAPPED_DAYS = 28;

function topSectors({ sectors }: HotspotResult, { order }: Ranking, most: number): Sector[] {
  return Array.from(order.subarray(0, most), (index) => sectors[index]);
}

function scopeOf(shown: readonly Sector[], { order }: Ranking): string {
  return shown.length < order.length
    ? ` (top ${formatNumber(shown.length)} of ${formatNumber(order.length)})`
    : '';
}

export function rankingTable(result: HotspotResult, ranking: Ranking): Table {
  const { study } = result;
  const { scores, probabilities, target } = ranking;
  const sectors = topSectors(result, ranking, MOST_LISTED);
  const probability: ColumnSpec<Sector>[] = probabilities
    ? [['Probability', 'percent', (_, i) => 100 * probabilities[i]]]
    : [];
  return tableOf(rankingTitle(study, target) + scopeOf(sectors, ranking), sectors, [
    ['Rank', 'integer', (_, i) => i + 1],
    ['Element', 'text', ({ name }) => name],
    ['Score', 'number', (_, i) => scores[i]],
    ...probability,
    [
      'Now',
      'text',
      (sector) => (isHotNow(sector, study) ? 'Hot' : 'Not hot'),
      (sector) => (isHotNow(sector, study) ? 'bad' : undefined),
    ],
    ['Weekly pattern', 'text', (sector) => describePattern(weekPattern(sector, study))],
    ['Rules broken now', 'text', (sector) => brokenRules(sector, study)],
  ]);
}

/** The top of a ranking by the latest days. A day that was mostly filled in is grey and has no figure. */
export function heatMapTable(result: HotspotResult, ranking: Ranking): Table {
  const { study } = result;
  const sectors = topSectors(result, ranking, MOST_MAPPED);
  const days = [...Array(study.frame.days).keys()].slice(-MAPPED_DAYS);
  const columns = days.map((day): ColumnSpec<Sector> => [
    shortDate(study, day),
    'integer',
    ({ scores, observed }) => (observed[day] ? Math.round(100 * scores[day]) : undefined),
    ({ scores, observed }) => (observed[day] ? heatTone(scores[day], study.hotAbove) : 'muted'),
  ]);
  const span = `${dayText(study, days[0])} to ${dayText(study, lastDay(study))}`;
  const title = `Heat map: share of the rules broken in %, ${span}${scopeOf(sectors, ranking)}`;
  return tableOf(title, sectors, [['Element', 'text', ({ name }) => name], ...columns]);
}
