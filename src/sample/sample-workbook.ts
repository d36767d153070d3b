import type { Cell } from '../import/cells.ts';
import { createRandom } from '../numeric/random.ts';
import { CELL_HEADERS, cellHours } from './lte/cell-rows.ts';
import { BACKHAUL_KPI, backhaulRows, cellList, siteList } from './lte/site-rows.ts';
import { cellsOf, SITES } from './lte/stories.ts';
import { COUNTER_HEADERS, counterRow } from './rnc/counter-rows.ts';
import { STORIES } from './rnc/stories.ts';
import { trafficByDay } from './rnc/traffic.ts';
import { UNIT_HEADERS, unitRows } from './rnc/unit-rows.ts';

interface SampleSheet {
  name: string;
  /** A line that says that the data is made up, then the headers, then the data. */
  rows: Cell[][];
}

export const SAMPLE_NAMES = ['lte', 'rnc'] as const;
export type SampleName = (typeof SAMPLE_NAMES)[number];

export const SAMPLE_HEADER_ROWS = 2;
const BACKHAUL_SHEET = 'Sample Backhaul';
/** The sheets that are chosen as the data. Headroom finds the others. */
export const SAMPLE_DATA_SHEETS = { lte: ['Data', BACKHAUL_SHEET], rnc: ['Data'] };
const SEED = 2026;

function lteSheets(): SampleSheet[] {
  const random = createRandom(SEED);
  const hours = SITES.map((site) => cellsOf(site).flatMap((cell) => cellHours(cell, random)));
  const sheet = (name: string, title: string, rows: Cell[][]): SampleSheet => ({
    name,
    rows: [[`Made-up sample: ${title}`], ...rows],
  });
  return [
    sheet('Data', 'hourly LTE counters', [[...CELL_HEADERS], ...hours.flat().map(({ row }) => row)]),
    sheet(BACKHAUL_SHEET, "hourly traffic on each site's link", [
      ['Time', 'Site', BACKHAUL_KPI],
      ...SITES.flatMap((site, i) => backhaulRows(site, hours[i])),
    ]),
    sheet('Sample Cells', 'the cells of the site database', cellList(SITES.flatMap(cellsOf))),
    sheet('Sample Sites', 'the sites of the site database', siteList(SITES)),
  ];
}

function rncSheets(): SampleSheet[] {
  const random = createRandom(SEED);
  const counters: Cell[][] = [['Made-up sample: hourly RNC counters'], [...COUNTER_HEADERS]];
  const units: Cell[][] = [['Made-up sample: busy-hour load of each computer unit'], [...UNIT_HEADERS]];
  for (const story of STORIES) {
    for (const day of trafficByDay(story, random)) {
      counters.push(...day.map((hour) => counterRow(story, hour, random)));
      units.push(...unitRows(story, day, random));
    }
  }
  return [
    { name: 'Data', rows: counters },
    { name: 'Unit Load', rows: units },
  ];
}

/** Hourly counters of 24 LTE cells with their links and site database, or of four RNCs with their daily unit loads. The same on every call. */
export function sampleSheets(sample: SampleName): SampleSheet[] {
  return sample === 'lte' ? lteSheets() : rncSheets();
}
