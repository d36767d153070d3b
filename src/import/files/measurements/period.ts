import { HeadroomError } from '../../../common/errors.ts';
import { DAY, MINUTE, formatTime, timeAt, type Time } from '../../../series/time.ts';
import { quoted } from '../../notes.ts';
import { parseDate } from '../../values/dates.ts';
import { parseDuration } from '../../values/durations.ts';

/** As cells. A period of months has no length in minutes. */
export interface Period {
  start: string;
  minutes: number | null;
}

export function faultIn(file: string, cause: string): HeadroomError {
  return new HeadroomError('input', `${file}: ${cause}. Export the file again.`);
}

/** Reads the periods of one file. */
export class Periods {
  private readonly file: string;
  /** The local time of each instant that the file names, since the offset changes with daylight saving. */
  private readonly localTimes = new Map<number, Time>();

  constructor(file: string) {
    this.file = file;
  }

  /** Takes note of a time: ISO 8601, compact too, or with seconds in its offset as Nokia writes it. */
  note(text = ''): { instant: number; local: Time } | undefined {
    const iso = text.trim().replace(/^(\d{8})(?=\d{4})/, '$1T');
    const date = parseDate(iso.replace(/([-+]\d\d:\d\d):\d\d$/, '$1'));
    if (!date || Number.isNaN(date.ymd)) return undefined;
    const instant = date.ymd - (date.offset ?? 0);
    this.localTimes.set(instant, date.ymd);
    return { instant, local: date.ymd };
  }

  /** `duration` is ISO 8601, or a number of `unit` milliseconds. */
  read(edge: 'start' | 'end', timeText = '', durationText = '', unit = 1000): Period {
    const time = this.note(timeText);
    const { months, length } = parseDuration(durationText) ?? {
      months: 0,
      length: Number(durationText) * unit,
    };
    if (!time || !(length >= 0 && length + months > 0 && length < 400 * DAY && months <= 12)) {
      const found = `the ${edge} ${quoted(timeText)} and the duration ${quoted(durationText)}`;
      throw faultIn(this.file, `a period has ${found}`);
    }
    let start = time.local;
    if (edge === 'end' && months > 0)
      start = timeAt({ start, step: { unit: 'month', count: months } }, -1) - length;
    else if (edge === 'end') start = this.localTimes.get(time.instant - length) ?? start - length;
    return {
      start: formatTime(Math.round(start / MINUTE) * MINUTE, true),
      minutes: months > 0 ? null : length / MINUTE,
    };
  }
}
