import { Option, type Command } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import {
  parseGrowth,
  parseLevelOffset,
  parseSlopeFrom,
  parseYearlyGrowth,
} from '../forecast/adjustment-text.ts';
import type { Growth, LevelOffset } from '../forecast/adjustments.ts';
import {
  targetsOf,
  type Assumptions,
  type GrowthTarget,
  type HistoryStart,
} from '../forecast/assumptions.ts';
import type { CalendarEvent } from '../forecast/events.ts';
import { LEARNING, type PipelineChoices } from '../jobs/pipeline.ts';
import { checkTargets } from '../network/targets.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { parseIsoTime } from '../series/time.ts';
import { ADJUSTMENTS_TABLE, readAssumptions, undatedOffsetWarnings } from '../settings/assumption-tables.ts';
import { requireRows, type SettingsSheet } from '../workbook/settings-sheet.ts';
import { parsed, repeated } from './arguments.ts';
import type { CommandRun } from './data-command.ts';

export interface AssumptionFlags extends Pick<PipelineChoices, 'learn'> {
  levelOffset?: LevelOffset[];
  growth?: Growth;
  slopeFrom?: number;
  targetGrowth?: GrowthTarget[];
  event?: CalendarEvent[];
  holidays?: string;
  historyFrom?: HistoryStart[];
  settings?: string;
}

/** Splits `VALUE[@ELEMENT]` at the first @, since a name may hold one. */
function withTarget(text: string): [value: string, target: string | undefined] {
  const [value, ...rest] = text.split('@');
  return [value, rest.join('@').trim() || undefined];
}

function parseTargetGrowth(text: string): GrowthTarget {
  const [rate, target] = withTarget(text);
  return { perYear: parseYearlyGrowth(rate), target };
}

function parseHistoryStart(text: string): HistoryStart {
  const [date, target] = withTarget(text);
  const from = parseIsoTime(date);
  if (from !== undefined) return { from, target };
  throw new HeadroomError('usage', 'Write it as 2025-03-01, or 2025-03-01@ELEMENT.');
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
    .addOption(
      new Option('--learn <from>', 'whether elements learn from each other (default: network)').choices(
        LEARNING,
      ),
    )
    .option(
      '--target-growth <rate[@group]>',
      "the business plan's growth, such as 40%/year, in place of the fitted one (repeatable)",
      repeated(parseTargetGrowth),
    )
    .option('--growth <rate>', 'extra growth, such as 0.1% a step or 30%/year', parsed(parseGrowth))
    .option(
      '--level-offset <size[@date[..date]]>',
      'such as -50%@2025-03-01, or an amount (repeatable)',
      repeated(parseLevelOffset),
    )
    .option('--slope-from <n>', 'add the slope of the last n observations', parsed(parseSlopeFrom))
    .option(
      '--holidays <country>',
      "a country's holidays, by its code, such as GB. Dates: date-holidays, CC BY-SA 4.0",
    )
    .option(
      '--event <name@date[..date]>',
      'a holiday or outage, past or future (repeatable)',
      repeated(parseEvent),
    )
    .option(
      '--history-from <date[@element]>',
      'forget what came before a swap or re-homing (repeatable)',
      repeated(parseHistoryStart),
    )
    .option('--settings <workbook>', "use the tables on this .xlsx file's Settings sheet");
}

/** The flags count as the last rows of the sheet's tables. */
export function assumptionsOf(
  { flags, terminal }: CommandRun<AssumptionFlags>,
  sheet: SettingsSheet,
): Assumptions {
  const { levelOffset, growth, slopeFrom, event = [], targetGrowth = [], historyFrom = [], holidays } = flags;
  const stored = readAssumptions((table) => requireRows(sheet, table));
  for (const warning of undatedOffsetWarnings(requireRows(sheet, ADJUSTMENTS_TABLE)))
    terminal.note(`warning: ${warning}`);
  return {
    ...stored,
    adjustments: [...stored.adjustments, { adjustments: { slopeFrom, growth, offsets: levelOffset } }],
    events: [...stored.events, ...event],
    growthTargets: [...stored.growthTargets, ...targetGrowth],
    historyStarts: [...stored.historyStarts, ...historyFrom],
    holidays: [...stored.holidays, ...(holidays === undefined ? [] : [{ country: holidays }])],
  };
}

export function checkFlagTargets(
  elements: readonly NetworkElement[],
  { targetGrowth = [], historyFrom = [] }: AssumptionFlags,
): void {
  checkTargets(elements, targetsOf({ growthTargets: targetGrowth, historyStarts: historyFrom }));
}
