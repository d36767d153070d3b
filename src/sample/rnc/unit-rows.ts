import type { Cell } from '../../import/cells.ts';
import type { Random } from '../../numeric/random.ts';
import { startOfDay } from '../../series/time.ts';
import type { Story } from './stories.ts';
import type { HourOfTraffic } from './traffic.ts';

export const UNIT_HEADERS = [
  'Date',
  'RNC',
  'Unit type',
  'Unit id',
  'Average CPU load (M592C0)',
  'Peak CPU load (M592C1)',
];

// Each unit's load as a share of the busiest unit of its plane.
const UNIT_TYPES = [
  { type: 'ICSU', plane: 'control', shares: [1, 0.93, 0.86] },
  { type: 'RSMU', plane: 'control', shares: [0.62] },
  { type: 'DSP', plane: 'user', shares: [1, 0.9] },
  { type: 'DMPG', plane: 'user', shares: [0.8, 0.74] },
  { type: 'GTPU', plane: 'user', shares: [0.58] },
];

/** One day's busy-hour load of each computer unit. */
export function unitRows(story: Story, day: HourOfTraffic[], random: Random): Cell[][] {
  if (day.length === 0) return [];
  const control = story.controlPlane * Math.max(...day.map((hour) => hour.users));
  const user = story.userPlane * Math.max(...day.map((hour) => hour.data));
  const percent = (load: number): number => Math.round(10 * Math.min(100, load)) / 10;
  return UNIT_TYPES.flatMap(({ type, plane, shares }) =>
    shares.map((share, id): Cell[] => {
      const load = share * (plane === 'control' ? control : user) + 0.3 * random.normal();
      const peak = load * (1.15 + 0.1 * random.uniform());
      const date: Cell = { kind: 'time', time: startOfDay(day[0].time) };
      return [date, story.name, type, `${type}-${id}`, percent(load), percent(peak)];
    }),
  );
}
