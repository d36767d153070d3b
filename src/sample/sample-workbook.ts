import type { Cell } from '../import/cells.ts';
import { createRandom } from '../numeric/random.ts';
import { CELL_HEADERS, cellRows } from './lte/cell-rows.ts';
import { SITES } from './lte/stories.ts';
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
const SEED = 2026;

function lteSheets(): SampleSheet[] {
  const random = createRandom(SEED);
  const rows = SITES.flatMap((site) => site.cells.flatMap((_, index) => cellRows(site, index, random)));
  return [{ name: 'Data', rows: [['Made-up sample: hourly LTE counters'], [...CELL_HEADERS], ...rows] }];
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

/** Hourly counters of 18 LTE cells, or of four RNCs with their daily unit loads. The same on every call. */
export function sampleSheets(sample: SampleName): SampleSheet[] {
  return sample === 'lte' ? lteSheets() : rncSheets();
}
