import { DAY, HOUR, MINUTE, WEEK } from '../../series/time.ts';

const PART = (letter: string): string => String.raw`(?:(\d+(?:[.,]\d*)?)${letter})?`;
const ISO_DURATION = new RegExp(
  `^P(?!T?$)${[...'YMWD'].map(PART).join('')}(?:T${[...'HMS'].map(PART).join('')})?$`,
  'i',
);
/** The periods at which OSS tools count, in minutes. */
const USUAL_MINUTES = [5, 15, 30, 60, 1440];
const UNIT_LENGTHS: [RegExp, number][] = [
  [/^(s|secs?|seconds?|秒)$/i, 1000],
  [/^(m|mins?|minutes?|分钟?)$/i, MINUTE],
  [/^(h|小时)/i, HOUR],
  [/^(d|天)/i, DAY],
];

/** An ISO 8601 duration, such as `PT900S` or `P0Y0M0DT1H0M0S`. Months have no fixed length, so they stand apart. */
export function parseDuration(text: string): { months: number; length: number } | undefined {
  const parts = ISO_DURATION.exec(text.trim())?.slice(1);
  if (!parts) return undefined;
  const [years, months, ...rest] = parts.map((part) => Number(part?.replace(',', '.') ?? 0));
  const length = [WEEK, DAY, HOUR, MINUTE, 1000].reduce((total, unit, i) => total + unit * rest[i], 0);
  return { months: years * 12 + months, length: Math.round(length) };
}

function unitLength(word = ''): number | undefined {
  return UNIT_LENGTHS.find(([pattern]) => pattern.test(word))?.[1];
}

/**
 * The minutes in `15 Minutes`, `PT900S`, or 15 under `Period (min)`. A number with no unit anywhere counts only if it
 * is a usual period, in minutes or in seconds.
 */
export function periodMinutes(text: string, header: string): number | undefined {
  const [, count, word] = /^(\d+(?:\.\d+)?) ?(\p{L}*)/u.exec(text) ?? [];
  const unit = unitLength(word) ?? unitLength(/[([（](\p{L}+)/u.exec(header)?.[1]);
  if (count && !unit) return [+count, +count / 60].find((minutes) => USUAL_MINUTES.includes(minutes));
  return (unit && count ? +count * unit : (parseDuration(text)?.length ?? 0)) / MINUTE || undefined;
}
