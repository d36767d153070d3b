import type { Hours } from '../calendar.ts';

/** What one made-up cell goes through. */
export interface Story {
  /** The share of its resource blocks that its users ask for in the last day's busy hour. */
  demand: number;
  /** By the year. */
  growth: number;
  /** Hours in which all its traffic is multiplied by `factor`. */
  incident?: Hours & { factor: number };
  /** The day on which it went on air, counted from the start. */
  firstDay?: number;
}

export interface Site {
  name: string;
  region: string;
  /** 100 in 20 MHz, 50 in 10 MHz. */
  resourceBlocks: number;
  /** Weekend traffic as a share of a weekday's. */
  weekend: number;
  /** Offices are busiest in the early afternoon, homes in the evening. */
  isOffices?: boolean;
  cells: Story[];
}

/** Hours that the export lacks, for every cell. */
export const EXPORT_GAP: Hours = { from: 44 * 24 + 1, hours: 5 };

export const SITES: readonly Site[] = [
  {
    name: 'Station',
    region: 'City',
    resourceBlocks: 100,
    weekend: 0.86,
    cells: [
      // Congested already.
      { demand: 1.08, growth: 0.4 },
      // Runs out within weeks.
      { demand: 0.665, growth: 0.55 },
      { demand: 0.4, growth: 0.3 },
    ],
  },
  {
    name: 'Exchange',
    region: 'City',
    resourceBlocks: 100,
    weekend: 0.6,
    isOffices: true,
    cells: [
      // Runs out in about half a year.
      { demand: 0.595, growth: 0.5 },
      { demand: 0.33, growth: 0.2 },
      // In decline, as its offices empty.
      { demand: 0.5, growth: -0.5 },
    ],
  },
  {
    name: 'Arena',
    region: 'City',
    resourceBlocks: 100,
    weekend: 1.04,
    cells: [
      // One concert, which says nothing of its growth.
      { demand: 0.36, growth: 0.2, incident: { from: 61 * 24 + 18, hours: 5, factor: 2.6 } },
      { demand: 0.54, growth: 0.4 },
      { demand: 0.27, growth: 0.25 },
    ],
  },
  {
    name: 'Marina',
    region: 'Coast',
    resourceBlocks: 50,
    weekend: 1.1,
    cells: [
      // Runs out at weekends first.
      { demand: 0.6, growth: 0.6 },
      { demand: 0.38, growth: 0.35 },
      { demand: 0.22, growth: 0.2 },
    ],
  },
  {
    name: 'Dunes',
    region: 'Coast',
    resourceBlocks: 50,
    weekend: 1.02,
    cells: [
      // Off the air for five days.
      { demand: 0.44, growth: 0.25, incident: { from: 83 * 24, hours: 5 * 24, factor: 0 } },
      { demand: 0.3, growth: 0.15 },
      { demand: 0.12, growth: 0.1 },
    ],
  },
  {
    name: 'Orchard',
    region: 'Coast',
    resourceBlocks: 50,
    weekend: 1,
    cells: [
      { demand: 0.2, growth: 0.15 },
      { demand: 0.1, growth: 0.05 },
      // Too new for its forecast to be relied on.
      { demand: 0.3, growth: 0.4, firstDay: 70 },
    ],
  },
];
