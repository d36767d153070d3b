import { DAY, type Time } from './time.ts';

export type DateSystem = 1900 | 1904;

// Day 0 of the 1900 system is taken as 30 December, which absorbs Excel's false 29 February 1900.
const DAY_ZERO: Record<DateSystem, Time> = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

export function toExcelSerial(time: Time, system: DateSystem = 1900): number {
  return (time - DAY_ZERO[system]) / DAY;
}

/** Rounds to the second, since a serial cannot hold most clock times exactly. */
export function fromExcelSerial(serial: number, system: DateSystem = 1900): Time {
  return DAY_ZERO[system] + Math.round((serial * DAY) / 1000) * 1000;
}
