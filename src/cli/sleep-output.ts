import { CELL_COLUMNS, WINDOW_COLUMNS } from '../report/sleep-columns.ts';
import { sleepReport } from '../report/sleep-sheets.ts';
import { scheduleNotes } from '../report/sleep-summary.ts';
import { carrierHours, kilowattHours, type SleepSchedule } from '../sleep/schedule.ts';
import type { Output } from './output.ts';
import { textFormats } from './text-formats.ts';

export function sleepOutput(schedule: SleepSchedule): Output {
  const { options, cells } = schedule;
  const windows = cells.flatMap((cell) => cell.windows);
  return {
    ...textFormats('windows', WINDOW_COLUMNS, windows, schedule, () => ({
      carrierHours: carrierHours(schedule),
      kwh: kilowattHours(carrierHours(schedule), options) ?? null,
      cells: cells.map((cell) => CELL_COLUMNS.record(cell, schedule)),
      skipped: schedule.skipped,
      notes: scheduleNotes(schedule),
    })),
    xlsx: (place) => sleepReport(schedule).map(place),
  };
}
