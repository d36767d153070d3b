import { formatNumber } from '../../common/text.ts';
import { describePattern, weekPattern } from '../../hotspots/patterns.ts';
import { lastDay } from '../../hotspots/plan.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import type { Sector } from '../../hotspots/sector.ts';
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
  const { plan } = result;
  const { scores, probabilities, target } = ranking;
  const sectors = topSectors(result, ranking, MOST_LISTED);
  const probability: ColumnSpec<Sector>[] = probabilities
    ? [['Probability', 'percent', (_, i) => 100 * probabilities[i]]]
    : [];
  return tableOf(rankingTitle(plan, target) + scopeOf(sectors, ranking), sectors, [
    ['Rank', 'integer', (_, i) => i + 1],
    ['Element', 'text', ({ name }) => name],
    ['Score', 'number', (_, i) => scores[i]],
    ...probability,
    [
      'Now',
      'text',
      (sector) => (isHotNow(sector, plan) ? 'Hot' : 'Not hot'),
      (sector) => (isHotNow(sector, plan) ? 'bad' : undefined),
    ],
    ['Weekly pattern', 'text', (sector) => describePattern(weekPattern(sector, plan))],
    ['Rules broken now', 'text', (sector) => brokenRules(sector, plan)],
  ]);
}

/** The top of a ranking by the latest days. A day that was mostly filled in is grey and has no figure. */
export function heatMapTable(result: HotspotResult, ranking: Ranking): Table {
  const { plan } = result;
  const sectors = topSectors(result, ranking, MOST_MAPPED);
  const days = [...Array(plan.frame.days).keys()].slice(-MAPPED_DAYS);
  const columns = days.map((day): ColumnSpec<Sector> => [
    shortDate(plan, day),
    'integer',
    ({ scores, observed }) => (observed[day] ? Math.round(100 * scores[day]) : undefined),
    ({ scores, observed }) => (observed[day] ? heatTone(scores[day], plan.hotAbove) : 'muted'),
  ]);
  const span = `${dayText(plan, days[0])} to ${dayText(plan, lastDay(plan))}`;
  const title = `Heat map: share of the rules broken in %, ${span}${scopeOf(sectors, ranking)}`;
  return tableOf(title, sectors, [['Element', 'text', ({ name }) => name], ...columns]);
}
