import type { Command } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import { parseGrowth, parseLevelOffset, parseSlopeFrom } from '../forecast/adjustment-text.ts';
import type { Growth, LevelOffset } from '../forecast/adjustments.ts';
import type { Assumptions } from '../forecast/assumptions.ts';
import type { CalendarEvent } from '../forecast/request.ts';
import { sheetsOfFile } from '../import/file-sheets.ts';
import { fileSources } from '../import/files/paths.ts';
import { parseIsoTime } from '../series/time.ts';
import { readAssumptions } from '../settings/assumption-tables.ts';
import { markedCells, requireRows, type SettingsSheet } from '../workbook/settings-sheet.ts';
import { parsed, repeated } from './arguments.ts';

export interface AssumptionFlags {
  levelOffset?: LevelOffset[];
  growth?: Growth;
  slopeFrom?: number;
  event?: CalendarEvent[];
  settings?: string;
}

function parseEvent(text: string): CalendarEvent {
  const at = text.lastIndexOf('@');
  const times = text
    .slice(at + 1)
    .split('..')
    .map(parseIsoTime);
  const [from, to] = times;
  if (
    at > 0 &&
    from !== undefined &&
    times.length <= 2 &&
    !times.includes(undefined) &&
    (to ?? from) >= from
  ) {
    return { name: text.slice(0, at), from, to };
  }
  throw new HeadroomError('usage', 'Write it as NAME@2025-12-25, or NAME@2025-12-24..2025-12-26.');
}

export function addAssumptionOptions(command: Command): Command {
  return command
    .option(
      '--level-offset <size[@date[..date]]>',
      'such as -50%@2025-03-01, or an amount (repeatable)',
      repeated(parseLevelOffset),
    )
    .option('--growth <rate>', 'extra growth, such as 0.1% a step or 30%/year', parsed(parseGrowth))
    .option('--slope-from <n>', 'add the slope of the last n observations', parsed(parseSlopeFrom))
    .option(
      '--event <name@date[..date]>',
      'a holiday or outage, past or future (repeatable)',
      repeated(parseEvent),
    )
    .option('--settings <workbook>', "use the tables on this .xlsx file's Settings sheet");
}

/** The sheet that `--settings` names; an empty one without that flag. */
export async function settingsSheetOf({
  settings,
}: Pick<AssumptionFlags, 'settings'>): Promise<SettingsSheet> {
  if (settings === undefined) return { name: 'Settings', rows: [] };
  for (const sheet of await sheetsOfFile(fileSources([settings])[0])) {
    const rows = await markedCells(sheet.open());
    if (rows) return { name: sheet.name, rows };
  }
  throw new HeadroomError('usage', `--settings ${settings}: it has no Settings sheet made by Headroom.`);
}

/** The flags count as the last rows of the sheet's tables, for all elements and KPIs. */
export function assumptionsOf(
  { levelOffset, growth, slopeFrom, event = [] }: AssumptionFlags,
  sheet: SettingsSheet,
): Assumptions {
  const stored = readAssumptions((table) => requireRows(sheet, table));
  return {
    ...stored,
    adjustments: [...stored.adjustments, { adjustments: { slopeFrom, growth, offsets: levelOffset } }],
    events: [...stored.events, ...event],
  };
}
