/** Where two languages share an abbreviation, the earlier one has it. */
const LANGUAGES = ['en', 'es', 'pt', 'fr', 'de', 'it', 'nl', 'tr', 'id', 'ru', 'pl', 'sv'];

let months: Map<string, number> | undefined;

function keyOf(name: string): string {
  return name.normalize('NFD').replace(/\P{L}/gu, '').toLowerCase();
}

function listMonths(): Map<string, number> {
  const names = new Map([
    ['sept', 9],
    ['mrz', 3],
  ]);
  for (const language of LANGUAGES) {
    for (const style of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: style, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const parts = format.formatToParts(Date.UTC(2000, month - 1));
        const name = keyOf(parts.find((part) => part.type === 'month')!.value);
        for (const key of [name, name.slice(0, 3)]) if (key && !names.has(key)) names.set(key, month);
      }
    }
  }
  return names;
}

/** 1 to 12, for a month's name or abbreviation. */
export function monthOfName(name: string): number | undefined {
  months ??= listMonths();
  return months.get(keyOf(name));
}
