// A made-up network with a story for each kind of change, as last month's export and this month's.
import { createRandom } from '../../src/numeric/random.ts';
import { DAY, formatDate } from '../../src/series/time.ts';

const START = Date.UTC(2024, 0, 1);
export const PLAN_DAYS = 182;
export const LIMIT = 1000;

/** Reaches the threshold of 700 on `day`, growing by 40% a year. */
const growing = (day) => (t) => 700 * 1.4 ** ((t - day) / 365);
const thenTimes = (before, factor) => (t) => before(t) * (t < PLAN_DAYS ? 1 : factor);
const STORIES = {
  steady: growing(380),
  idle: () => 200,
  sooner: thenTimes(growing(420), 1.15),
  later: thenTimes(growing(270), 0.86),
  cleared: thenTimes(growing(330), 0.4),
  surging: thenTimes(() => 300, 2.6),
  closed: (t) => (t < PLAN_DAYS ? growing(300)(t) : NaN),
  opened: (t) => (t < PLAN_DAYS ? NaN : 900),
};

export const dateOf = (day) => formatDate(START + day * DAY);

const random = createRandom(11);
const ROWS = Object.entries(STORIES).flatMap(([cell, levelAt], i) =>
  Array.from({ length: PLAN_DAYS + 35 }, (_, day) => ({
    day,
    cell,
    region: i % 2 ? 'North' : 'South',
    volume: Number((levelAt(day) * (day % 7 > 4 ? 0.85 : 1) * (1 + 0.015 * random.normal())).toFixed(1)),
  })).filter(({ volume }) => !Number.isNaN(volume)),
);

export const volumesOf = (name, from) =>
  ROWS.filter(({ cell, day }) => cell === name && day >= from).map(({ volume }) => volume);

export function exportText(from, to = Infinity, separator = ',') {
  const rows = ROWS.filter(({ day }) => day >= from && day < to);
  return [
    ['date', 'region', 'cell', 'volume'],
    ...rows.map((row) => [dateOf(row.day), row.region, row.cell, row.volume]),
  ]
    .map((row) => row.join(separator))
    .join('\n');
}

export const LAST_MONTH = exportText(0, PLAN_DAYS);
export const THIS_MONTH = exportText(PLAN_DAYS);
