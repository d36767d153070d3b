import type { Cell } from '../import/cells.ts';
import { createRandom } from '../numeric/random.ts';
import { COUNTER_HEADERS, counterRow } from './counter-rows.ts';
import { STORIES } from './stories.ts';
import { trafficByDay } from './traffic.ts';
import { UNIT_HEADERS, unitRows } from './unit-rows.ts';

interface SampleSheet {
  name: string;
  /** A line that says that the data is made up, then the headers, then the data. */
  rows: Cell[][];
}

export const SAMPLE_HEADER_ROWS = 2;
const SEED = 2026;

/** Hourly counters and daily unit loads of four RNCs that do not exist. The same on every call. */
export function sampleSheets(): SampleSheet[] {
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
