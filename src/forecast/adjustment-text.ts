import { HeadroomError } from '../common/errors.ts';
import { toPercent } from '../common/percent.ts';
import { formatNumber } from '../common/text.ts';
import { parseNumber, parsePercent } from '../import/values/typed-number.ts';
import { formatTime, parseIsoTime, stepLength, YEAR, type Time } from '../series/time.ts';
import { GROWTH_PERIODS, type Adjustments, type Growth, type LevelOffset } from './adjustments.ts';

const SHORT_PERIODS = { step: [], day: ['d'], week: ['w', 'wk'], month: ['mo'], year: ['y', 'yr', 'a'] };

/** Reads `0.1%` (per step) or `30%/year`. */
export function parseGrowth(text: string): Growth {
  const [amount, period = 'step', ...rest] = text.split('/');
  const percent = parseNumber(amount) === 0 ? 0 : parsePercent(amount);
  const per = GROWTH_PERIODS.find((name) =>
    [name, ...SHORT_PERIODS[name]].includes(period.trim().toLowerCase()),
  );
  if (percent === undefined || per === undefined || rest.length > 0) {
    throw new HeadroomError(
      'usage',
      `"${text}" is not a growth. Write a percentage per step, such as 0.1%, or per day, week, month or year, such as 30%/year.`,
    );
  }
  if (percent <= -100)
    throw new HeadroomError('usage', `A growth of ${text} leaves nothing. Keep it above -100%.`);
  return { rate: percent / 100, per };
}

/** Reads `40%/year` or `3%/month`, and gives the growth in a year: 0.4 for 40%. A bare `40%` is for a year. */
export function parseYearlyGrowth(text: string): number {
  const { rate, per } = parseGrowth(text.includes('/') ? text : `${text}/year`);
  if (per === 'step') throw new HeadroomError('usage', 'Give the growth per year, such as 40%/year.');
  return per === 'year' ? rate : (1 + rate) ** (YEAR / stepLength({ unit: per, count: 1 })) - 1;
}

/** Reads `-50%` or `120`, then optionally `@2025-03-01` or `@2025-03-01..2025-03-31`. */
export function parseLevelOffset(text: string): LevelOffset {
  const [size, dates, ...rest] = text.split('@');
  const percent = parsePercent(size);
  const amount = percent === undefined ? parseNumber(size) : percent / 100;
  const times = dates?.split('..').map(parseIsoTime) ?? [];
  if (amount === undefined || rest.length > 0 || times.length > 2 || times.includes(undefined)) {
    throw new HeadroomError(
      'usage',
      `"${text}" is not a level offset. Write a percentage or an amount, such as -50% or 120, and optionally a date, such as -50%@2025-03-01.`,
    );
  }
  if (percent !== undefined && percent < -100) {
    throw new HeadroomError(
      'usage',
      `An offset of ${size} takes away more than there is. Keep it at -100% or above.`,
    );
  }
  return datedOffset({ amount, relative: percent !== undefined }, times[0], times[1]);
}

export function datedOffset(offset: LevelOffset, from: Time | undefined, to: Time | undefined): LevelOffset {
  if (from !== undefined && to !== undefined && to < from) {
    throw new HeadroomError(
      'usage',
      `The offset ends (${formatTime(to)}) before it starts (${formatTime(from)}). Swap the dates.`,
    );
  }
  return { ...offset, from, to };
}

export function parseSlopeFrom(text: string): number {
  const count = parseNumber(text);
  if (count !== undefined && Number.isInteger(count) && count >= 2) return count;
  throw new HeadroomError(
    'usage',
    `"${text}" is not a source of slope. Write how many of the last observations to use: 2 or more.`,
  );
}

function describeOffset({ amount, relative, from, to, comment }: LevelOffset): string {
  const size = relative ? `${formatNumber(toPercent(amount))}%` : formatNumber(amount);
  return [
    `Level Offset ${amount > 0 ? '+' : ''}${size}`,
    from !== undefined && `from ${formatTime(from)}`,
    to !== undefined && `to ${formatTime(to)}`,
    comment && `(${comment})`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** One phrase for each adjustment, in the order in which they apply. */
export function describeAdjustments({ slopeFrom, growth, offsets = [] }: Adjustments): string[] {
  return [
    ...(slopeFrom ? [`Slope of the last ${slopeFrom} observations`] : []),
    ...(growth ? [`Manual Growth ${formatNumber(toPercent(growth.rate))}% per ${growth.per}`] : []),
    ...offsets.map(describeOffset),
  ];
}
