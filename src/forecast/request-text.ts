import { HeadroomError } from '../common/errors.ts';
import { parseNumber } from '../import/values/typed-number.ts';
import type { Method, SettingValue } from '../models/method.ts';
import { HOUR, stepLength, WEEK, type Step } from '../series/time.ts';

const SWITCH_WORDS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

function wholeNumbers(text: string): number[] | undefined {
  return /^\s*\d+(\s*,\s*\d+)*\s*$/.test(text) ? text.split(',').map(Number) : undefined;
}

/** Reads `7`, `24,168` or `none`. */
export function parseSeasons(text: string): number[] {
  const seasons = text.trim().toLowerCase() === 'none' ? [] : wholeNumbers(text);
  if (seasons) return [...new Set(seasons)].filter((season) => season > 1).sort((a, b) => a - b);
  throw new HeadroomError(
    'usage',
    `"${text}" is not a season. Write its length in steps, such as 7 or 24,168, or write none.`,
  );
}

export function parseOrder(text: string): number[] {
  const order = wholeNumbers(text);
  if (order?.length === 3 || order?.length === 6) return order;
  throw new HeadroomError(
    'usage',
    `"${text}" is not an order. Write p,d,q or p,d,q,P,D,Q, such as 1,1,1,0,1,1.`,
  );
}

/** Gives text the type of the method's setting. Text that does not fit stays text, for `checkRequest` to refuse. */
export function settingValueOf(method: Method, key: string, text: string): SettingValue {
  const kind = method.settings?.find((setting) => setting.key === key)?.kind;
  if (kind === 'switch') return SWITCH_WORDS.get(text.toLowerCase()) ?? text;
  return kind === 'integer' || kind === 'number' ? (parseNumber(text) ?? text) : text;
}

/** An hour of seconds, a week of minutes or hours, a quarter of days, half a year of weeks or a year of months. */
export function defaultHorizon(step: Step): number {
  if (step.unit === 'second') return Math.ceil(HOUR / stepLength(step));
  if (stepLength(step) < 24 * HOUR) return Math.ceil(WEEK / stepLength(step));
  return Math.ceil(
    (step.unit === 'month' ? 12 : step.unit === 'week' ? 26 : 90) /
      (step.unit === 'hour' ? step.count / 24 : step.count),
  );
}
