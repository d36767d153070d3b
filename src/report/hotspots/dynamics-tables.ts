import type { Tally } from '../../hotspots/dynamics.ts';
import { describePattern } from '../../hotspots/patterns.ts';
import type { DistanceBand } from '../../hotspots/proximity.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import { timeColumn } from '../format.ts';
import type { Chart, Table } from '../report.ts';
import { tableOf } from '../table.ts';

const MOST_PATTERNS = 10;
/** The upper ends of a table's rows; a last row takes the rest. */
const HOUR_BANDS = [1, 2, 4, 8, 12, 16, 20, 23, 24, 48, 168];
const DAY_BANDS = [1, 2, 3, 4, 5, 6, 7, 14, 28];

function total(counts: readonly number[]): number {
  return counts.reduce((a, b) => a + b, 0);
}

/** How the counts from 1 up are spread. `scale` is how many of the unit one step of the tally is. */
function tallyTable(
  title: string,
  unit: string,
  counted: string,
  tally: Tally,
  ends: readonly number[],
  scale = 1,
): Table {
  const longest = (tally.length - 1) * scale;
  const bands = [...ends.filter((end) => end < longest), longest].map((to, i) => {
    const from = (ends[i - 1] ?? 0) + 1;
    const count = total(tally.filter((_, steps) => steps * scale >= from && steps * scale <= to));
    return { label: from === to ? String(to) : `${from} to ${to}`, count };
  });
  const rows = bands.filter(({ count }) => count > 0);
  return tableOf(title, rows, [
    [unit, 'text', ({ label }) => label],
    [counted, 'integer', ({ count }) => count],
    ['Share', 'percent', ({ count }) => (100 * count) / total(tally.slice(1))],
  ]);
}

function distanceLabel({ from, to }: DistanceBand): string {
  if (from === 0) return 'Same site';
  return to === Infinity ? `Over ${from} km` : `${from} to ${to} km`;
}

/** Those that have a row: with no hot sector there are none, and without coordinates none by distance. */
export function dynamicsTables({ dynamics, study }: HotspotResult): Table[] {
  const { stepsPerDay } = study.frame;
  const hours = 24 / stepsPerDay;
  const patternWeeks = total(dynamics.patterns.map(({ weeks }) => weeks));
  const hourly = [
    tallyTable('Hot hours per day', 'Hours', 'Sector-days', dynamics.hotStepsPerDay, HOUR_BANDS, hours),
    tallyTable('Hot spells, in hours', 'Hours', 'Spells', dynamics.stepRuns, HOUR_BANDS, hours),
  ];
  const tables = [
    ...(stepsPerDay > 1 ? hourly : []),
    tallyTable('Hot days per week', 'Days', 'Sector-weeks', dynamics.hotDaysPerWeek, DAY_BANDS),
    tallyTable('Hot spells, in days', 'Days', 'Spells', dynamics.dayRuns, DAY_BANDS),
    tallyTable('Hot weeks per sector', 'Weeks', 'Sectors', dynamics.hotWeeksPerSector, DAY_BANDS),
    tableOf('Commonest weekly patterns', dynamics.patterns.slice(0, MOST_PATTERNS), [
      ['Hot on', 'text', ({ pattern }) => describePattern(pattern)],
      ['Sector-weeks', 'integer', ({ weeks }) => weeks],
      ['Share', 'percent', ({ weeks }) => (100 * weeks) / patternWeeks],
      ['Same next week', 'percent', ({ steadiness }) => 100 * steadiness],
    ]),
    tableOf('Correlation by distance', dynamics.distances, [
      ['Apart', 'text', distanceLabel],
      ['Pairs', 'integer', ({ pairs }) => pairs],
      ['Mean', 'number', ({ meanCorrelation }) => meanCorrelation],
      ['90th percentile', 'number', ({ highCorrelation }) => highCorrelation],
    ]),
  ];
  return tables.filter((table) => table.columns[0].values.length > 0);
}

export function hotSectorsChart({ dynamics, study: { frame } }: HotspotResult): Chart {
  return {
    kind: 'chart',
    type: 'line',
    title: 'Hot sectors by day',
    yTitle: 'Sectors',
    x: timeColumn({ start: frame.start, step: { unit: 'day', count: 1 } }, frame.days),
    series: [
      { role: 'history', column: { header: 'Hot sectors', format: 'integer', values: dynamics.hotSectors } },
    ],
  };
}
