import type { CounterDefinition } from './pack.ts';

const MEASUREMENT_ID = /(?<![a-z\d])m0*(\d+)c0*(\d+)(?!\d)/i;
/** Huawei's and ZTE's ids. */
const LONG_ID = /(?<!\d)\d{9,10}(?!\d)/;
/** In brackets, but not the number of a histogram's bin. */
const REMARKS = /\([^)]*\)|\[(?!\d+\])[^\]]*\]/g;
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

/** The same for every spelling of one counter's id or name. */
export function keyOfName(name: string): string {
  return measurementId(name) ?? squeezed(name).replace(/^c(?=\d{8})/, '');
}

/** The keys of the counters that a header may name, the surest first. */
export function keysOfHeader(header: string): string[] {
  const id = measurementId(header) ?? LONG_ID.exec(header)?.[0];
  const bare = header.replace(REMARKS, '');
  const remarks = (header.match(REMARKS) ?? []).filter((remark) => /\p{L}/u.test(remark));
  // What comes before the name is a class of objects or a measurement, as in "EUtranCellFDD.pmRrcConnMax".
  const unqualified = bare.replace(/^.*[:/|]|^\w+\.(?=pm[A-Z])/, '');
  return [id ?? [], header, bare, unqualified, remarks].flat().map(keyOfName);
}
