import { wordsOf } from './words.ts';

export interface Unit {
  name: string;
  measures: 'share' | 'bit rate' | 'data' | 'time' | 'erlang' | 'decibel';
  /** In percent, Mbit/s, GB or seconds. Prefixes are decimal, but for KiB and its like. */
  size: number;
}

const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];
const PREFIX_WORDS = ['', 'k|kilo', 'm|mega', 'g|giga', 't|tera', 'p|peta'];

function word(pattern: string, flags = 'i'): RegExp {
  return new RegExp(`(?<![a-zA-Z])(?:${pattern})(?![a-zA-Z])`, flags);
}

/** The largest first, since "k bit" also holds "bit". */
function withPrefixes(
  units: (prefix: string, words: string, power: number) => [RegExp, Unit][],
): [RegExp, Unit][] {
  return PREFIXES.map((prefix, power) => units(prefix, `(?:${PREFIX_WORDS[power]})`, power))
    .reverse()
    .flat();
}

const PER_SECOND = '(?: ?/ ?|[ _]per[ _]|_)s(?:ec(?:ond)?)?';

const UNITS: [RegExp, Unit][] = [
  [/%|％|percent|(?<![a-z])(pct|perc)(?![a-z])/i, { name: '%', measures: 'share', size: 1 }],
  [/‰|per.?mille/i, { name: '‰', measures: 'share', size: 0.1 }],
  [/^\(?fraction\)?$/i, { name: 'fraction', measures: 'share', size: 100 }],
  ...withPrefixes((prefix, words, power) => {
    const bytes: Unit = { name: `${prefix}B/s`, measures: 'bit rate', size: 8 * 1000 ** (power - 2) };
    return [
      [word(`${words} ?bytes?${PER_SECOND}`), bytes],
      [word(`[${prefix}${prefix.toUpperCase()}]${power > 0 ? '' : '?'}B(?:ps|/s)`, ''), bytes],
      [
        word(`${words} ?(?:bps|bitps|b(?:its?)?${PER_SECOND})`),
        { name: `${prefix}bit/s`, measures: 'bit rate', size: 1000 ** (power - 2) },
      ],
    ];
  }),
  ...withPrefixes((prefix, words, power) => [
    [word(`${words} ?bits?`), { name: `${prefix}bit`, measures: 'data', size: 1000 ** (power - 3) / 8 }],
    // Reports write "Gb" and "gb" for gigabytes far more often than for gigabits.
    [
      word(power > 0 ? `${words}(?:b| ?bytes?)` : 'bytes?|octets'),
      { name: power > 0 ? `${prefix}B` : 'byte', measures: 'data', size: 1000 ** (power - 3) },
    ],
    [
      word(`${prefix || 'k'}ib`),
      { name: `${(prefix || 'k').toUpperCase()}iB`, measures: 'data', size: 1024 ** (power || 1) / 1e9 },
    ],
  ]),
  [word('erl(?:angs?)?'), { name: 'Erlang', measures: 'erlang', size: 1 }],
  [word('dbm'), { name: 'dBm', measures: 'decibel', size: 1 }],
  [/(?<![a-zA-Z])dB(?![a-zA-Z])|[(_[]db[)\]]?$/, { name: 'dB', measures: 'decibel', size: 1 }],
  [/(^|[([_ ])(ms|msec|milliseconds?)[)\]]?$|毫秒/i, { name: 'ms', measures: 'time', size: 1e-3 }],
  [/(^|[([])(us|μs)([)\]]|$)|microsecond|微秒/i, { name: 'µs', measures: 'time', size: 1e-6 }],
  [/(^|[([])(s|sec|seconds?|秒)([)\]]|$)/i, { name: 's', measures: 'time', size: 1 }],
];

/** The unit that a header or a label states. What stands in brackets counts first, as in "L.Thrp.bits (MB)". */
export function unitIn(text: string): Unit | undefined {
  const plain = text
    .normalize('NFKC')
    .replace(/([千兆吉太]?)(字节|比特)(\/秒)?/g, (_, prefix: string, unit: string, rate?: string) =>
      [
        ' ',
        prefix && 'kMGT'['千兆吉太'.indexOf(prefix)],
        unit === '比特' ? 'bit' : 'byte',
        rate ? '/s' : '',
      ].join(''),
    )
    .replace(/\((B|байт)\)/, '(byte)')
    .replace('(бит)', '(bit)')
    .replace(/([кКМГТ])(бит|Б|байт)(\/с)?/, (_, prefix: string, unit: string, rate?: string) =>
      ['kkMGT'['кКМГТ'.indexOf(prefix)], unit === 'бит' ? 'bit' : 'B', rate ? '/s' : ''].join(''),
    )
    .replace(/\(([kKMGT])o\)/, '($1B)');
  const spaced = plain.replace(/([a-z]{2})([A-Z])/g, '$1 $2');
  const bracketed = spaced.match(/\([^()]*\)|\[[^[\]]*\]/g) ?? [];
  for (const part of [...bracketed.reverse(), spaced, wordsOf(plain).join(' ')]) {
    const found = UNITS.find(([pattern]) => pattern.test(part));
    if (found) return found[1];
  }
  return undefined;
}
