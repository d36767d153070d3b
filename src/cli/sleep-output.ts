import { sleepReport } from '../report/sleep-sheets.ts';
import { scheduleNotes } from '../report/sleep-summary.ts';
import { formatTime } from '../series/time.ts';
import { carrierHours, kilowattHours, type SleepSchedule } from '../sleep/schedule.ts';
import type { Output } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

const CSV_HEADER = ['element', 'start', 'end', 'hours', 'upper', 'kwh', 'sector', 'covered_by'];

export function sleepOutput(schedule: SleepSchedule): Output {
  const { options, cells } = schedule;
  const windows = cells
    .flatMap((cell) => cell.windows)
    .map(({ element, start, end, hours, peakUsers, sector, coveredBy }) => ({
      element,
      start: formatTime(start, true),
      end: formatTime(end, true),
      hours,
      upper: peakUsers,
      kwh: kilowattHours(hours, options) ?? null,
      sector,
      coveredBy,
    }));
  const summary = (): object => ({
    carrierHours: carrierHours(schedule),
    kwh: kilowattHours(carrierHours(schedule), options) ?? null,
    cells: cells.map(({ element, sector, role, sleepHours, blockedHours, capacity, model }) => ({
      element,
      sector,
      role,
      sleepHours,
      blockedHours,
      capacity,
      model,
    })),
    skipped: schedule.skipped,
    notes: scheduleNotes(schedule),
  });
  return {
    csv: () => csvText(CSV_HEADER, [windows.map((window) => Object.values(window))]),
    json: () => jsonText('windows', [windows], summary),
    xlsx: (place) => sleepReport(schedule).map(place),
  };
}
