import { DAY, HOUR, MINUTE } from '../../series/time.ts';
import { cellText, type MaybeCell } from './text.ts';

export interface Clock {
  /** Milliseconds since midnight. 24:00 is a whole day. */
  sinceMidnight: number;
  /** Ahead of UTC, in milliseconds, if the text says. */
  offset?: number;
}

const CLOCK =
  /^(?<before>上午|下午|오전|오후)? ?(?<hour>\d{1,2})(?:[:.h时時-](?<minute>\d{1,2})?(?:[:.分-](?<second>\d{1,2})?(?:[.,:]\d+|秒)?)?)? ?(?<after>[ap]\.? ?m\.?)?(?<rest>.*)$/i;
const COMPACT_CLOCK = /^(?<hour>\d\d)(?<minute>\d\d)(?:(?<second>\d\d)(?:\.\d+)?)?(?<rest>(?:\D.*)?)$/;
const ZONE = /^ ?(?:z|\(?[a-z]{1,5}\)?)? ?(?:([-+])(\d\d?):?(\d\d)?)?(?: ?\(?[a-z]{1,5}\)?|\[[\w/]+\])?$/i;
/** The rest of a span such as `09:00 - 10:00`, which stands for its start. */
const SPAN_END = /^ ?(?:[-–~]|to) ?\d[\d:./ -]*(?: ?[ap]m)?$/i;

function hourOfDay(hour: number, half: string | undefined): number {
  if (!half) return hour;
  if (hour > 12) return /^(p|下|오후)/i.test(half) ? hour : NaN;
  return (hour % 12) + (/^(p|下|오후)/i.test(half) ? 12 : 0);
}

/** Reads `9`, `09:15`, `9:15:00 PM`, `0915` or `09:15:00+01:00`. */
export function parseClock(text: string): Clock | undefined {
  const parts = (COMPACT_CLOCK.exec(text) ?? CLOCK.exec(text))?.groups;
  if (!parts) return undefined;
  const zone = ZONE.exec(parts.rest);
  if (!zone && !SPAN_END.test(parts.rest)) return undefined;
  const [minute, second] = [Number(parts.minute ?? 0), Number(parts.second ?? 0)];
  const hour = hourOfDay(Number(parts.hour), parts.before ?? parts.after);
  const sinceMidnight = hour * HOUR + minute * MINUTE + second * 1000;
  if (minute > 59 || second > 60 || !(sinceMidnight <= DAY)) return undefined;
  if (!zone?.[1]) return /^z$/i.test(parts.rest) ? { sinceMidnight, offset: 0 } : { sinceMidnight };
  const offset = Number(zone[2]) * HOUR + Number(zone[3] ?? 0) * MINUTE;
  return { sinceMidnight, offset: zone[1] === '-' ? -offset : offset };
}

/** The time of day in a cell that cannot be taken for a number: `09:15`, `9 AM`, `H09`, `Hour 9`. */
export function clockOfCell(cell: MaybeCell): number | undefined {
  if (typeof cell === 'object' && cell?.kind === 'clock') return Math.round(cell.days * 86_400) * 1000;
  if (typeof cell !== 'string') return undefined;
  const text = cellText(cell);
  const hour = /^(?:h|hr|hour)[ _]?(\d\d?)$|^(\d\d?)(?:点|时|h)$/i.exec(text);
  if (hour) return parseClock(hour[1] ?? hour[2])?.sinceMidnight;
  return /\d[:h]\d\d|\d ?[ap]m$/i.test(text) ? parseClock(text)?.sinceMidnight : undefined;
}
