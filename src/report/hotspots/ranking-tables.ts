import { formatNumber } from '../../common/text.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import type { Sector } from '../../hotspots/sector.ts';
import { lastDay } from '../../hotspots/study.ts';
import type { Table } from '../report.ts';
import { tableOf, type ColumnSpec } from '../table.ts';
import { SECTOR_COLUMNS } from './columns.ts';
import { dayText, heatTone, rankingTitle, shortDate } from './wording.ts';

const MOST_LISTED = 5000;
const MOST_MAPPED = 100;
const MAPPED_DAYS = 28;

export function topSectors({ sectors }: HotspotResult, { order }: Ranking, most?: number): Sector[] {
  return Array.from(order.subarray(0, most), (index) => sectors[index]);
}

function scopeOf(shown: readonly Sector[], { order }: Ranking): string {
  return shown.length < order.length
    ? ` (top ${formatNumber(shown.length)} of ${formatNumber(order.length)})`
    : '';
}

export function rankingTable(result: HotspotResult, ranking: Ranking): Table {
  const { study } = result;
  const sectors = topSectors(result, ranking, MOST_LISTED);
  const title = rankingTitle(study, ranking.target) + scopeOf(sectors, ranking);
  return tableOf(title, sectors, SECTOR_COLUMNS.sheet({ study, ranking }));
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
