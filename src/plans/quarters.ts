import type { RankingOrder } from '../capacity/options.ts';
import { HeadroomError } from '../common/errors.ts';
import { DAY, startOfDay, timeAt, type Time } from '../series/time.ts';

/** A calendar quarter, as far as it lies in the horizon. */
export interface Quarter {
  name: string;
  firstDay: number;
  lastDay: number;
}

/** The days that a plan covers. They are numbered from 0, the first day on which an order can be placed. */
export interface Horizon {
  start: Time;
  days: number;
  quarters: Quarter[];
}

export function quarterOf(time: Time): string {
  const date = new Date(time);
  return `${date.getUTCFullYear()}-Q${Math.floor(date.getUTCMonth() / 3) + 1}`;
}

/** Reads `2025-Q3`, `2025Q3` or `Q3 2025`. */
export function parseQuarter(text: string): string {
  const [, year, number] =
    /^(\d{4})[\s/-]*Q([1-4])$/i.exec(text.trim().replace(/^(Q\d)[\s/-]*(\d{4})$/i, '$2$1')) ?? [];
  if (year) return `${year}-Q${number}`;
  throw new HeadroomError('usage', `"${text}" is not a quarter. Write it as 2025-Q3.`);
}

export function horizonOf({ model, options }: Pick<RankingOrder, 'model' | 'options'>): Horizon {
  const start = startOfDay(model.dataEnd);
  const days = Math.round((timeAt({ start, step: options.step }, options.horizon) - start) / DAY);
  const quarters: Quarter[] = [];
  for (let day = 0; day < days; day++) {
    const name = quarterOf(start + day * DAY);
    if (quarters.at(-1)?.name === name) quarters.at(-1)!.lastDay = day;
    else quarters.push({ name, firstDay: day, lastDay: day });
  }
  return { start, days, quarters };
}
