import { compareText } from '../common/text.ts';
import type { Skipped } from '../series/dataset.ts';
import { HOUR, type Time } from '../series/time.ts';
import type { SleepOptions } from './options.ts';
import type { CellOutlook } from './outlook.ts';
import type { Sector } from './sectors.ts';

export interface SleepWindow {
  element: string;
  sector: string;
  /** When the carrier goes off, and when it must be on again. */
  start: Time;
  end: Time;
  hours: number;
  /** The highest upper bound of its users in the window. */
  peakUsers: number;
  /** The cell that takes its users; empty without sectors. */
  coveredBy: string;
}

/**
 * `covers`: it stays on for its sector. `kept`: the planner said so. `uncovered`: it has no sector, or the cell
 * that should cover it has no forecast.
 */
export type CellRole = 'may-sleep' | 'covers' | 'kept' | 'uncovered';

export interface CellSchedule extends CellOutlook {
  sector: string;
  role: CellRole;
  /** Of a cell that covers: the most users that the plan may give it. */
  capacity?: number;
  windows: SleepWindow[];
  sleepHours: number;
  /** Hours that it could have slept, had the covering cell had room for its users. */
  blockedHours: number;
}

export interface SleepSchedule {
  options: SleepOptions;
  /** The first hour that is planned. */
  start: Time;
  /** The attributes that name a sector; empty where cells stand alone. */
  sectorBy: string[];
  /** By name. */
  cells: CellSchedule[];
  skipped: Skipped[];
  notes: string[];
}

type Terms = Pick<SleepSchedule, 'options' | 'start' | 'sectorBy'> & {
  /** The names of the cells that never sleep. */
  keptOn?: ReadonlySet<string>;
};

/** Runs of at least `shortest` hours for which `holds`, each from its first hour to just after its last. */
function runsWhere(
  length: number,
  shortest: number,
  holds: (hour: number) => boolean,
): { from: number; to: number }[] {
  const runs: { from: number; to: number }[] = [];
  for (let from = 0, hour = 0; hour <= length; hour++) {
    if (hour < length && holds(hour)) continue;
    if (hour - from >= shortest) runs.push({ from, to: hour });
    from = hour + 1;
  }
  return runs;
}

export function kilowattHours(carrierHours: number, { watts }: SleepOptions): number | undefined {
  return watts === undefined ? undefined : (carrierHours * watts) / 1000;
}

function awake(outlook: CellOutlook, sector: string, role: CellRole): CellSchedule {
  return { ...outlook, sector, role, windows: [], sleepHours: 0, blockedHours: 0 };
}

/** Puts a cell to sleep where it is quiet and its users fit in `room`, which it then takes up. */
function sleeper(
  outlook: CellOutlook,
  sector: string,
  coveredBy: string,
  room: Float64Array,
  { options, start }: Terms,
): CellSchedule {
  const { element, upper } = outlook;
  const isQuiet = (hour: number): boolean => upper[hour] < options.threshold;
  const quietRuns = runsWhere(upper.length, options.shortestWindow, isQuiet);
  const runs = runsWhere(
    upper.length,
    options.shortestWindow,
    (hour) => isQuiet(hour) && upper[hour] <= room[hour],
  );
  const windows = runs.map(({ from, to }): SleepWindow => {
    for (let hour = from; hour < to; hour++) room[hour] -= Math.max(0, upper[hour]);
    const peakUsers = Math.max(...upper.subarray(from, to));
    return {
      element,
      sector,
      start: start + from * HOUR,
      end: start + to * HOUR,
      hours: to - from,
      peakUsers,
      coveredBy,
    };
  });
  const hoursIn = (some: typeof runs): number => some.reduce((sum, { from, to }) => sum + to - from, 0);
  const sleepHours = hoursIn(runs);
  return {
    ...outlook,
    sector,
    role: 'may-sleep',
    windows,
    sleepHours,
    blockedHours: hoursIn(quietRuns) - sleepHours,
  };
}

function scheduleSector(
  { name, cells }: Sector,
  outlooks: ReadonlyMap<string, CellOutlook>,
  terms: Terms,
): CellSchedule[] {
  const { layerCapacity, horizon } = terms.options;
  const kept = new Set(cells.map((cell) => cell.name).filter((cell) => terms.keptOn?.has(cell)));
  // The quietest go first, since that fits the most carriers into the room there is.
  const known = cells
    .flatMap((cell) => outlooks.get(cell.name) ?? [])
    .sort((a, b) => a.meanUsers - b.meanUsers || compareText(b.element, a.element));
  const cover =
    name === '' ? undefined : known.findLast(({ element }) => kept.size === 0 || kept.has(element));
  const capacity = cover ? (layerCapacity ?? cover.busyUsers) : Infinity;
  // Bounds are added whole, as if every layer had its bad hour at once.
  const room = (cover?.upper ?? new Float64Array(horizon)).map((users) => capacity - users);

  return known.map((outlook) => {
    if (outlook === cover) return { ...awake(outlook, name, 'covers'), capacity };
    if (kept.has(outlook.element)) return awake(outlook, name, 'kept');
    if (!cover && terms.sectorBy.length > 0) return awake(outlook, name, 'uncovered');
    return sleeper(outlook, name, cover?.element ?? '', room, terms);
  });
}

/** Plans every cell that has an outlook. In each sector the planner's choice stays on, or else the busiest cell. */
export function scheduleCells(
  sectors: readonly Sector[],
  outlooks: readonly CellOutlook[],
  terms: Terms,
): CellSchedule[] {
  const byName = new Map(outlooks.map((outlook) => [outlook.element, outlook]));
  return sectors
    .flatMap((sector) => scheduleSector(sector, byName, terms))
    .sort((a, b) => compareText(a.element, b.element));
}

export function carrierHours({ cells }: Pick<SleepSchedule, 'cells'>): number {
  return cells.reduce((sum, cell) => sum + cell.sleepHours, 0);
}
