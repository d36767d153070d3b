import { HeadroomError } from '../../common/errors.ts';
import { parseIsoTime } from '../../series/time.ts';
import { assignment, oneOf, TEXT } from '../kinds.ts';
import { choice, rows, shorthand, type Shorthand } from '../setting.ts';
import {
  ADJUSTMENTS_TABLE,
  EVENTS_TABLE,
  GROWTH_TARGETS_TABLE,
  HISTORY_STARTS_TABLE,
  HOLIDAYS_TABLE,
  SHIFTS_TABLE,
  type AdjustmentKind,
  type EventRow,
} from '../tables/assumption-tables.ts';

function refuse(advice: string): never {
  throw new HeadroomError('usage', advice);
}

/** Splits `VALUE[@ELEMENT]` at the first @, since a name may hold one. */
function withTarget(text: string): [value: string, target: string | undefined] {
  const [value, ...rest] = text.split('@');
  return [value, rest.join('@').trim() || undefined];
}

function parseEvent(text: string): EventRow {
  const [, name, ...dates] = /^(.+)@([^@]+?)(?:\.\.([^@]+))?$/s.exec(text) ?? [];
  const [from, to] = dates.map((date) => (date === undefined ? undefined : (parseIsoTime(date) ?? NaN)));
  if (from !== undefined && (to ?? from) >= from) return { name, from, to };
  refuse('Write it as NAME@2025-12-25, or NAME@2025-12-24..2025-12-26.');
}

function adjustment(kind: AdjustmentKind, flag: string, help: string): Shorthand {
  return shorthand({ flag, help, partOf: (value) => ({ adjustments: [{ kind, value }] }), hasNumbers: true });
}

export const CALENDAR = {
  events: rows({
    table: EVENTS_TABLE,
    flag: '--event <name@date[..date]>',
    help: 'a holiday or outage, past or future',
    rowOf: parseEvent,
  }),
};

/** What the planner knows about the network, and its history does not show. */
export const KNOWLEDGE = {
  learn: choice({
    kind: oneOf(['network', 'off']),
    label: 'Learn from the network',
    default: 'network',
    flag: '--learn <from>',
    help: 'whether elements learn from each other',
  }),
  growthTargets: rows({
    table: GROWTH_TARGETS_TABLE,
    flag: '--target-growth <rate[@group]>',
    help: "the business plan's growth, such as 40%/year, in place of the fitted one",
    rowOf(text) {
      const [growth, target] = withTarget(text);
      return { growth, target };
    },
  }),
  adjustments: rows({ table: ADJUSTMENTS_TABLE }),
  growth: adjustment('Manual Growth', '--growth <rate>', 'extra growth, such as 0.1% a step or 30%/year'),
  levelOffset: adjustment(
    'Level Offset',
    '--level-offset <size[@date[..date]]>',
    'such as -50%@2025-03-01, or an amount',
  ),
  slopeFrom: adjustment('Source of slope', '--slope-from <n>', 'add the slope of the last n observations'),
  holidays: rows({
    table: HOLIDAYS_TABLE,
    flag: '--holidays <country>',
    help: "a country's holidays, by its code, such as GB. Dates: date-holidays, CC BY-SA 4.0",
    rowOf: (country) => ({ country }),
  }),
  ...CALENDAR,
  historyStarts: rows({
    table: HISTORY_STARTS_TABLE,
    flag: '--history-from <date[@element]>',
    help: 'forget what came before a swap or re-homing',
    rowOf(text) {
      const [date, target] = withTarget(text);
      return { from: parseIsoTime(date) ?? refuse('Write it as 2025-03-01, or 2025-03-01@ELEMENT.'), target };
    },
  }),
  shifts: rows({ table: SHIFTS_TABLE }),
};

export const SCENARIOS = {
  whatIf: shorthand({
    flag: '--what-if <name=change>',
    help: 'a scenario, such as high=30%/year or stadium=+20%@2025-03-01',
    partOf(text) {
      const [scenario, value] = assignment(text);
      return {
        adjustments: [{ scenario, kind: value.includes('/') ? 'Manual Growth' : 'Level Offset', value }],
      };
    },
    hasNumbers: true,
  }),
  scenario: choice({
    kind: TEXT,
    label: 'Rank by scenario',
    unset: 'base',
    flag: '--scenario <name>',
    help: 'the scenario to go by',
  }),
};
