// The sample's site database, and the traffic on its sites' links.
import type { Cell } from '../../import/cells.ts';
import { DAY } from '../../series/time.ts';
import { SAMPLE_START } from '../calendar.ts';
import type { CellHour } from './cell-rows.ts';
import { CARRIERS, type SampleCell, type Site } from './stories.ts';

export const BACKHAUL_KPI = 'Backhaul traffic (Mbps)';
export const LINK_COLUMN = 'Backhaul (Mbps)';
/** Headers and signalling, on top of the users' bits. */
const OVERHEAD = 1.15;
const BUILT = Date.UTC(2021, 3, 12);

export function cellList(cells: readonly SampleCell[]): Cell[][] {
  return [
    ['Cell', 'Site', 'Sector', 'Band', 'Bandwidth (MHz)', 'Azimuth', 'On air'],
    ...cells.map(({ name, site, sector, carrier, firstDay }): Cell[] => [
      ...[name, site.name, 'ABC'[sector], carrier.band, carrier.megahertz],
      30 + (360 / site.sectors.length) * sector,
      { kind: 'time', time: firstDay === undefined ? BUILT : SAMPLE_START + firstDay * DAY },
    ]),
  ];
}

export function siteList(sites: readonly Site[]): Cell[][] {
  return [
    ['Site', 'Latitude', 'Longitude', 'Free bands', LINK_COLUMN],
    ...sites.map(({ name, position, sectors, backhaulMbps }) => {
      const free = CARRIERS.slice(Math.max(...sectors.map(({ carriers }) => carriers)));
      return [name, ...position, [...free.map(({ band }) => band), 'N78'].join(', '), backhaulMbps];
    }),
  ];
}

export function backhaulRows(site: Site, hours: readonly CellHour[]): Cell[][] {
  const bitsAt = new Map<number, number>();
  for (const { time, bits } of hours) bitsAt.set(time, (bitsAt.get(time) ?? 0) + bits);
  return [...bitsAt].map(([time, bits]) => [
    { kind: 'time', time },
    site.name,
    Math.round((OVERHEAD * bits) / 3600 / 1e5) / 10,
  ]);
}
