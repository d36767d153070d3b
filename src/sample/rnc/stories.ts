import type { Hours } from '../calendar.ts';

/** A busy-hour load on the sample's last day, and its growth in a year. */
interface Demand {
  peak: number;
  growth: number;
}

/** What one made-up RNC goes through. */
export interface Story {
  name: string;
  region: string;
  /** Iu-PS throughput, in Mbit/s. */
  data: Demand;
  /** In Erlang. */
  voice: Demand;
  users: Demand;
  /** The busy-hour load, in percent, of the busiest unit of the control plane and of the user plane. */
  controlPlane: number;
  userPlane: number;
  /** Weekend traffic as a share of a weekday's. */
  weekend: number;
  /** Hours in which nothing was recorded. */
  gap?: Hours;
  /** A few hours in which all traffic is multiplied by `factor`. */
  incident?: Hours & { factor: number };
}

export const STORIES: readonly Story[] = [
  {
    // Over its planning threshold already, in the user plane.
    name: 'RNC-Central',
    region: 'Metro',
    data: { peak: 450, growth: 0.5 },
    voice: { peak: 820, growth: -0.05 },
    users: { peak: 44_000, growth: 0.15 },
    controlPlane: 44,
    userPlane: 58,
    weekend: 0.88,
    incident: { from: 40 * 24 + 18, hours: 4, factor: 1.35 },
  },
  {
    // Signalling fills the control plane within weeks, while the Iub is half empty.
    name: 'RNC-Harbour',
    region: 'Metro',
    data: { peak: 390, growth: 0.3 },
    voice: { peak: 1000, growth: 0 },
    users: { peak: 76_000, growth: 0.5 },
    controlPlane: 65,
    userPlane: 40,
    weekend: 0.92,
    gap: { from: 58 * 24 + 2, hours: 7 },
  },
  {
    // Data traffic fills it in about half a year.
    name: 'RNC-Lakeside',
    region: 'Country',
    data: { peak: 155, growth: 0.55 },
    voice: { peak: 340, growth: -0.05 },
    users: { peak: 17_000, growth: 0.15 },
    controlPlane: 35,
    userPlane: 39,
    weekend: 1.06,
    incident: { from: 23 * 24 + 9, hours: 14, factor: 0.3 },
  },
  {
    // Quiet, and stays so.
    name: 'RNC-Uplands',
    region: 'Country',
    data: { peak: 70, growth: 0.05 },
    voice: { peak: 260, growth: -0.1 },
    users: { peak: 9000, growth: 0.02 },
    controlPlane: 22,
    userPlane: 24,
    weekend: 0.97,
    gap: { from: 31 * 24, hours: 24 },
  },
];
