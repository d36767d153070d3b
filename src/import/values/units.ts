/** A unit that a cell or a column of units names. */
export interface Unit {
  name: string;
  /** Units of one quantity convert into each other. */
  quantity: string;
  /** In the quantity's usual unit: Mb, Mb/s or ms. */
  size: number;
}

const DATA = /^([kmgtp]?)(i?)(bytes?|octets?|bits?|b)(ps|\/s|\/sec)?$/i;
const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];
const OTHERS: [RegExp, Unit][] = [
  [/^([μu]s|usec)$/, { name: 'µs', quantity: 'time', size: 1e-3 }],
  [/^(ms|msec)$/, { name: 'ms', quantity: 'time', size: 1 }],
  [/^(s|sec)$/, { name: 's', quantity: 'time', size: 1e3 }],
  [/^erl(angs?)?$/i, { name: 'Erl', quantity: 'Erl', size: 1 }],
  [/^dbm$/i, { name: 'dBm', quantity: 'dBm', size: 1 }],
  [/^db$/i, { name: 'dB', quantity: 'dB', size: 1 }],
];

function dataUnit(text: string): Unit | undefined {
  const [, prefix, binary, base, perSecond] = DATA.exec(text) ?? [];
  if (!base) return undefined;
  const power = PREFIXES.findIndex((one) => one.toLowerCase() === prefix.toLowerCase());
  // In "MBPS" and "gb" the case tells nothing: a rate is in bits, and a volume in bytes.
  const isCaseless = perSecond
    ? text === text.toUpperCase() && perSecond === 'PS'
    : prefix !== '' && text === text.toLowerCase();
  const isBytes = base.length > 1 ? !/^bit/i.test(base) : isCaseless ? !perSecond : base === 'B';
  return {
    name: `${binary ? `${prefix.toUpperCase()}i` : PREFIXES[power]}${isBytes ? 'B' : 'b'}${perSecond ? '/s' : ''}`,
    quantity: perSecond ? 'rate' : 'volume',
    size: ((binary ? 1024 : 1000) ** power * (isBytes ? 8 : 1)) / 1e6,
  };
}

/** By name and by spelling, so that one unit is always one object. */
const known = new Map<string, Unit>();

export function parseUnit(text: string): Unit | undefined {
  if (known.has(text)) return known.get(text);
  const unit = dataUnit(text) ?? OTHERS.find(([pattern]) => pattern.test(text.normalize('NFKC')))?.[1];
  if (!unit) return undefined;
  if (!known.has(unit.name)) known.set(unit.name, unit);
  return known.set(text, known.get(unit.name)!).get(text);
}

/** The unit in brackets in a header, as in `Volume (GB)`. */
export function unitInHeader(header: string): Unit | undefined {
  return parseUnit(/[([（]\s*([^()[\]（）]+?)\s*[)\]）]\s*$/.exec(header)?.[1] ?? '');
}

/** Without the error that scaling leaves in the last digit. */
export function converted(value: number, from: Unit, to: Unit): number {
  return from === to ? value : Number(((value * from.size) / to.size).toPrecision(15));
}
