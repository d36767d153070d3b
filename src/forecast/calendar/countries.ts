import type { HolidaysTypes } from 'date-holidays';
import { HeadroomError } from '../../common/errors.ts';
import { DAY, type Time } from '../../series/time.ts';
import type { Holiday } from '../events.ts';

export const HOLIDAY_CREDIT = 'Holiday dates: the date-holidays project, from Wikipedia (CC BY-SA 4.0).';
const RAMADAN = 'Ramadan';
const RAMADAN_DAYS = 30;
/** Days on which many people are off work. Of mere observances only the great feasts count. */
const DAYS_OFF: HolidaysTypes.HolidayType[] = ['public', 'bank', 'optional'];
/** The rules of feasts for which people travel: both Eids, Easter, Christmas, and the lunar and Persian new years. */
const GREAT_FEAST =
  /Shawwal|30 Ramadan|\b(9|10) Dhu al-Hijjah|^(easter|orthodox)( -2| 1)?$|12-25|(chinese|korean|vietnamese) 0?1-0-0?[01]\b|^1 Farvardin/;
/** In days on each side. The moon is sighted a day or two apart from the tables. */
const REACH = { feast: 14, longHoliday: 5, ramadan: 2 };

export interface Country {
  /** ISO 3166, such as `ID`. */
  code: string;
  name: string;
}

/** The library is large, so no host loads it until holidays are asked for. */
async function library(): Promise<typeof import('date-holidays').default> {
  return (await import('date-holidays')).default;
}

/** The countries whose holidays are known, by name. */
export async function holidayCountries(): Promise<Country[]> {
  const names = new Intl.DisplayNames('en', { type: 'region' });
  return Object.keys(new (await library())().getCountries())
    .map((code) => ({ code, name: names.of(code) ?? code }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/**
 * A country's holidays in the years from `from` to `to`, and one more on each side, in time order. Ramadan is among
 * them where its end is a holiday. Throws a usage error for an unknown code.
 */
export async function loadHolidays(country: string, from: Time, to: Time): Promise<Holiday[]> {
  const code = await knownCode(country);
  const calendar = new (await library())(code, { languages: 'en', timezone: 'UTC' });
  if (calendar.getHolidays(yearOf(to)).some(({ rule }) => /Shawwal|Ramadan/.test(rule))) {
    calendar.setHoliday(`1 Ramadan P${RAMADAN_DAYS}D`, { name: RAMADAN, type: 'public' });
  }
  const holidays: Holiday[] = [];
  for (let year = yearOf(from) - 1; year <= yearOf(to) + 1; year++) {
    for (const { name, rule, date, start, end, substitute, type } of calendar.getHolidays(year)) {
      const first = Date.parse(date.slice(0, 10));
      const days = Math.max(1, Math.round((end.getTime() - start.getTime()) / DAY));
      const reach = name === RAMADAN ? REACH.ramadan : GREAT_FEAST.test(rule) ? REACH.feast : undefined;
      if (!substitute && (reach || DAYS_OFF.includes(type)))
        holidays.push({ name, from: first, to: first + (days - 1) * DAY, reach });
    }
  }
  return joined(holidays);
}

async function knownCode(country: string): Promise<string> {
  const given = country.trim().toUpperCase();
  const countries = await holidayCountries();
  if (countries.some(({ code }) => code === given)) return given;
  const meant = countries.find(({ code, name }) =>
    given === 'UK' ? code === 'GB' : name.toUpperCase() === given,
  );
  throw new HeadroomError(
    'usage',
    `No holidays are known for "${country}". ` +
      (meant
        ? `For ${meant.name}, write ${meant.code}.`
        : "Give a country's two-letter code, such as GB, ID or CN, or list the dates as events."),
  );
}

function yearOf(time: Time): number {
  return new Date(time).getUTCFullYear();
}

/** Days in a row under one name are one holiday. */
function joined(days: readonly Holiday[]): Holiday[] {
  const holidays: Holiday[] = [];
  for (const day of days.toSorted((a, b) => a.from - b.from)) {
    const before = holidays.findLast(({ name }) => name === day.name);
    if (before && day.from <= before.to! + DAY) {
      before.to = Math.max(before.to!, day.to!);
      before.reach ??= day.reach ?? REACH.longHoliday;
    } else holidays.push(day);
  }
  return holidays;
}
