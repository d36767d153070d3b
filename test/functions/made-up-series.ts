import { DAY, HOUR } from '../../src/series/time.ts';

/** The serial of 1 January 2024. */
export const FIRST_SERIAL = 45_292;
const FIRST_TIME = Date.UTC(2024, 0, 1);

const wobble = (i: number) => ((i * 7919) % 13) / 13 - 0.5;

/** Rises by 1 a day from 100, with a weekly season. */
export const DAILY = Array.from(
  { length: 140 },
  (_, i) => 100 + i + 10 * Math.sin((2 * Math.PI * i) / 7) + wobble(i),
);

/** A daily peak, and weekends at half the level. */
export const hourlyValue = (i: number) =>
  (200 + i / 20 + 80 * Math.sin((2 * Math.PI * i) / 24)) * (Math.floor(i / 24) % 7 >= 5 ? 0.5 : 1);
export const HOURLY = Array.from({ length: 24 * 42 }, (_, i) => hourlyValue(i) + wobble(i));

/** The two ranges, each a column. */
export function rangesOf(values: unknown[], step = DAY, firstSerial = FIRST_SERIAL) {
  return [values.map((_, i) => [firstSerial + (i * step) / DAY]), values.map((value) => [value])];
}

export function csvOf(values: number[], step = HOUR): string {
  const lines = values.map(
    (value, i) => `${new Date(FIRST_TIME + i * step).toISOString().slice(0, 16)},${value}`,
  );
  return ['Time,Value', ...lines].join('\n');
}
