import type { CounterDefinition } from './pack.ts';

const MEASUREMENT_ID = /(?<![a-z\d])m0*(\d+)c0*(\d+)(?!\d)/i;
const BRACKETED = /\([^)]*\)|\[[^\]]*\]/g;

function squeezed(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** `pmPrbUtil_DL` has the words pm, prb, util and dl. */
function wordsOf(header: string): string[] {
  return header
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
}

/** An id such as M802C8, wherever it stands in a header and however it is padded with zeros. */
function measurementId(text: string): string | undefined {
  return MEASUREMENT_ID.exec(text)?.slice(1).join('C');
}

function hasWords(header: string, pattern: string): boolean {
  const words = wordsOf(header);
  return pattern
    .toLowerCase()
    .split(' ')
    .every((wanted) =>
      words.some((word) => (wanted.endsWith('*') ? word.startsWith(wanted.slice(0, -1)) : word === wanted)),
    );
}

function isNamed(header: string, name: string): boolean {
  const forms = [header, header.replace(BRACKETED, ''), ...(header.match(BRACKETED) ?? [])];
  return squeezed(name) !== '' && forms.some((form) => squeezed(form) === squeezed(name));
}

/**
 * The headers that a counter could be, by the surest test that finds any: its id, then its name, then its aliases.
 * A guess from words never takes an uplink column.
 */
export function findColumns(
  headers: readonly string[],
  { id, name, aliases = [] }: CounterDefinition,
): string[] {
  const wantedId = measurementId(id);
  // A header that carries another counter's id is that counter, whatever its name.
  const free = headers.filter((header) => !wantedId || (measurementId(header) ?? wantedId) === wantedId);
  const tests: ((header: string) => boolean)[] = [
    (header) => header === id,
    (header) => wantedId !== undefined && measurementId(header) === wantedId,
    (header) => isNamed(header, id),
    ...[...(name ? [name] : []), ...aliases].map(
      (alias) => (header: string) =>
        alias.includes('*')
          ? hasWords(header, alias) && !hasWords(header, 'ul') && !hasWords(header, 'uplink')
          : isNamed(header, alias),
    ),
  ];
  return tests.map((test) => free.filter(test)).find((found) => found.length > 0) ?? [];
}

const TO_MEGABITS: [RegExp, number][] = [
  [/(?<![a-z])k(bps|bit|b\/s)/i, 1e-3],
  [/(?<![a-z])g(bps|bit|b\/s)/i, 1e3],
  [/(?<![a-z])(bps|bits?\/s)/i, 1e-6],
];

/** What a column with a bit rate in its header is multiplied by to give Mbit/s. */
export function megabitFactor(header: string): number {
  const spaced = header.replace(/([a-z]{2})([A-Z])/g, '$1 $2');
  return TO_MEGABITS.find(([pattern]) => pattern.test(spaced))?.[1] ?? 1;
}
