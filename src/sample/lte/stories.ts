import type { Hours } from '../calendar.ts';

/** In the order in which a sector gets them. Users crowd onto the low band, so `share` of its load falls off. */
export const CARRIERS = [
  { band: 'L800', megahertz: 10, share: 1 },
  { band: 'L1800', megahertz: 20, share: 0.85 },
  { band: 'L2100', megahertz: 15, share: 0.7 },
  { band: 'L2600', megahertz: 20, share: 0.6 },
];

/** What one made-up sector goes through. */
export interface Story {
  carriers: number;
  /** The share of its first carrier's resource blocks that users ask for in the last day's busy hour. */
  demand: number;
  /** By the year. */
  growth: number;
  /** Hours in which all its traffic is multiplied by `factor`. */
  incident?: Hours & { factor: number };
  /** The day on which its last carrier went on air, counted from the start. */
  lastCarrierDay?: number;
}

export interface Site {
  name: string;
  region: string;
  position: [latitude: number, longitude: number];
  backhaulMbps: number;
  /** Weekend traffic as a share of a weekday's. */
  weekend: number;
  /** Offices are busiest in the early afternoon, homes in the evening. */
  isOffices?: boolean;
  sectors: Story[];
}

/** Hours that the export lacks, for every cell. */
export const EXPORT_GAP: Hours = { from: 44 * 24 + 1, hours: 5 };

export const SITES: readonly Site[] = [
  {
    ...{ name: 'Station', region: 'City', position: [45.012, 10.021], backhaulMbps: 1000, weekend: 0.86 },
    sectors: [
      // Congested already.
      { carriers: 4, demand: 1.08, growth: 0.4 },
      // Runs out within weeks.
      { carriers: 3, demand: 0.665, growth: 0.55 },
      // One concert, which says nothing of its growth.
      { carriers: 2, demand: 0.36, growth: 0.2, incident: { from: 61 * 24 + 18, hours: 5, factor: 2.6 } },
    ],
  },
  {
    ...{ name: 'Exchange', region: 'City', position: [45.018, 10.034], backhaulMbps: 300, weekend: 0.6 },
    isOffices: true,
    sectors: [
      // Runs out in about half a year.
      { carriers: 2, demand: 0.595, growth: 0.5 },
      // In decline, as its offices empty.
      { carriers: 2, demand: 0.5, growth: -0.5 },
    ],
  },
  {
    // Its microwave link fills up too.
    ...{ name: 'Marina', region: 'Coast', position: [44.941, 10.112], backhaulMbps: 90, weekend: 1.1 },
    sectors: [
      // Runs out at weekends first.
      { carriers: 2, demand: 0.6, growth: 0.6 },
      { carriers: 2, demand: 0.38, growth: 0.35 },
      { carriers: 2, demand: 0.22, growth: 0.2 },
    ],
  },
  {
    ...{ name: 'Dunes', region: 'Coast', position: [44.922, 10.158], backhaulMbps: 150, weekend: 1.02 },
    sectors: [
      // Off the air for five days.
      { carriers: 2, demand: 0.44, growth: 0.25, incident: { from: 83 * 24, hours: 5 * 24, factor: 0 } },
      // Its third carrier is too new for a forecast to be relied on.
      { carriers: 3, demand: 0.3, growth: 0.4, lastCarrierDay: 70 },
    ],
  },
];

export interface SampleCell {
  name: string;
  site: Site;
  /** Counted from 0. */
  sector: number;
  carrier: (typeof CARRIERS)[number];
  /** The day on which it went on air, if that was after the start. */
  firstDay?: number;
}

/** Cells are numbered as they were built, so only the site database tells their sectors. */
export function cellsOf(site: Site): SampleCell[] {
  return CARRIERS.flatMap((carrier, layer) =>
    site.sectors.flatMap(({ carriers, lastCarrierDay }, sector) =>
      layer < carriers
        ? { site, sector, carrier, firstDay: layer === carriers - 1 ? lastCarrierDay : undefined }
        : [],
    ),
  ).map((cell, index) => ({ ...cell, name: `${site.name}-${index + 1}` }));
}
