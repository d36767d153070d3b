import { counted, formatNumber } from '../common/text.ts';
import { carrierHours, kilowattHours, type CellSchedule, type SleepSchedule } from '../sleep/schedule.ts';
import type { Tone } from './column.ts';

export const CELL_TONES: Record<string, Tone | undefined> = {
  Sleeps: 'good',
  'Stays on for its sector': 'muted',
  'Kept on': 'muted',
  'Never quiet enough': 'muted',
  'No layer to cover it': 'warning',
  'No room in its sector': 'warning',
};

/** What a cell does in the plan: one of the keys of `CELL_TONES`. */
export function cellStatus({ role, sleepHours, blockedHours }: CellSchedule): string {
  if (role === 'covers') return 'Stays on for its sector';
  if (role === 'kept') return 'Kept on';
  if (role === 'uncovered') return 'No layer to cover it';
  if (sleepHours > 0) return 'Sleeps';
  return blockedHours > 0 ? 'No room in its sector' : 'Never quiet enough';
}

/** Those that save the most first. */
export function rankedCells({ cells }: SleepSchedule): CellSchedule[] {
  return cells.toSorted((a, b) => b.sleepHours - a.sleepHours);
}

export function savingSentence(schedule: SleepSchedule): string {
  const { cells, options } = schedule;
  const hours = carrierHours(schedule);
  const ahead = `in the next ${counted(options.horizon, 'hour')}`;
  if (hours === 0) return `No carrier can sleep ${ahead}.`;
  const sleepers = cells.filter((cell) => cell.sleepHours > 0).length;
  const energy = kilowattHours(hours, options);
  return (
    `${formatNumber(sleepers)} of ${counted(cells.length, 'carrier')} can sleep ${ahead}, saving ${counted(hours, 'carrier-hour')}` +
    (energy === undefined
      ? '.'
      : ` and ${formatNumber(energy)} kWh at ${formatNumber(options.watts!)} W each.`)
  );
}

/** What was assumed, and what the planner could change to save more. */
export function scheduleNotes(schedule: SleepSchedule): string[] {
  const { cells, options, sectorBy } = schedule;
  const blocked = cells.reduce((sum, cell) => sum + cell.blockedHours, 0);
  const uncovered = cells.filter((cell) => cell.role === 'uncovered').length;
  const limit =
    options.layerCapacity === undefined
      ? 'no more users than it has carried in its own busy hours'
      : `at most ${counted(options.layerCapacity, 'user')}`;
  const nothingIsQuiet =
    carrierHours(schedule) + blocked === 0 && cells.some((cell) => cell.role === 'may-sleep');
  return [
    sectorBy.length > 0
      ? `Sectors are by ${sectorBy.join(' and ')}. One layer of each stays on, and is given ${limit}.`
      : 'Cells are not grouped into sectors, so each is judged alone. Check that another layer covers a cell before switching it off.',
    blocked > 0 &&
      `${counted(blocked, 'quiet carrier-hour')} cannot be saved, since the layer that stays on has no room. If it can carry more users, say how many.`,
    uncovered > 0 &&
      `Left on for want of a sector, or of a forecast for the layer that stays on: ${counted(uncovered, 'cell')}.`,
    cells.every((cell) => cell.role === 'covers') &&
      'Each of these cells is the layer that stays on for its sector. To judge cells alone, do not group them.',
    nothingIsQuiet &&
      'No cell is surely quiet for long enough. Try a higher threshold, a lower confidence or a shorter window.',
    ...schedule.notes,
  ].filter((note) => note !== false);
}
