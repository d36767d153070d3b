// What a radio engineer reads from an element's attributes: how wide its carrier is, where it stands and faces.
import { memoised } from '../common/memoised.ts';
import type { NetworkElement } from '../series/dataset.ts';

export type Property = 'bandwidth' | 'band' | 'latitude' | 'longitude' | 'azimuth';

/** A header names a property only if its other words are among these, so that "Free bands" is not the band. */
const QUALIFIERS =
  /^(cell|site|sector|antenna|ant|enodeb|enb|gnb|gps|wgs|84|carrier|channel|chan|ch|bs|system|sys|dl|downlink|fdd|tdd|lte|nr|nrdu|eutra|freq|frequency|operating|indicator|indication|ind|for|of|in|no|number|name|mhz|khz|prbs?|rbs?|deg|degrees?|decimal|dd|true|[xy])$/;
const WORDS: [Property, RegExp][] = [
  [
    'bandwidth',
    /^((dl|cell|channel)?(bandwidth|bw)|dlchbw|chbw|bandbreite|anchodebanda|(下行|小区|系统)?带宽)$/,
  ],
  ['band', /^((freq|frequency)?band|banda|bande|频段|频带)$/],
  ['latitude', /^((site|cell|gps)?(lat|latitude|latitud)|breitengrad|纬度)$/],
  ['longitude', /^((site|cell|gps)?(lon|long|lng|longitude|longitud)|längengrad|经度)$/],
  ['azimuth', /^(azimuth?|azimute|azi?|azm|bearing|direction|dir|orientation|方[位向]角)$/],
];
/** An LTE carrier's resource blocks, and the MHz that they take. */
const MHZ_OF_PRBS = new Map([
  [6, 1.4],
  [15, 3],
  [25, 5],
  [50, 10],
  [75, 15],
  [100, 20],
]);
/** The carriers of GSM, LTE and NR. A beamwidth of 65 is none. */
const CHANNEL_MHZ = new Set([
  0.2, 1.4, 3, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 200, 400,
]);
/** Nokia's database holds `dlChBw` in tenths of a MHz. */
const IN_TENTHS = new Set([14, 30, 50, 100, 150, 200]);

function wordsOf(header: string): string[] {
  const spaced = header
    .replace(/[mk]hz/gi, (unit) => ` ${unit.toLowerCase()} `)
    .replace(/[eg]NodeB/g, (node) => `${node.toLowerCase()} `)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/band[\s_]+width/i, 'bandwidth')
    .replace(/^b SChannel/, 'bs channel');
  return spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

/** A beamwidth, an uplink's width and a link's bandwidth in Mbit/s are none of these. */
export const propertyOf = memoised((header: string): Property | undefined => {
  const telling = wordsOf(header).filter((word) => !QUALIFIERS.test(word));
  return WORDS.find(([, pattern]) => pattern.test(telling.join('')))?.[0];
});

function decimalOf(text: string): number {
  return /^[-+]?\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
}

function inMhz(value: number, unit: string | undefined, header: string): number | undefined {
  if (unit?.includes('rb')) return MHZ_OF_PRBS.get(value);
  if (unit) return unit === 'khz' ? value / 1000 : value;
  if (/dl_?ch_?bw/i.test(header) && IN_TENTHS.has(value)) return value / 10;
  // Ericsson writes LTE's in kHz; radio simulators, in Hz.
  return value / (value >= 1.4e6 ? 1e6 : value >= 1400 ? 1000 : 1);
}

/** In MHz, from `20`, `20MHz`, `20000` (kHz), `CELL_BW_N100` (100 PRBs), `CELL_BW_70M` or `20M(100RB)`. */
export function parseBandwidth(text: string, header = ''): number | undefined {
  const plain = text.trim().toLowerCase();
  const [, before, digits = '', after] =
    /^(?:cell[ _])?(?:dl[ _]?)?(?:bw[ _]?)?(n|mhz)?(\d+(?:[.,_p]\d+)?)\s*(m|[mk]hz|p?rbs?)?(?:\s*\(\d+\s*p?rbs?\))?$/.exec(
      plain,
    ) ?? [];
  const stated = wordsOf(header).find((word) => /^([mk]hz|p?rbs?)$/.test(word));
  const unit = before === 'n' ? 'prb' : (before ?? after ?? stated);
  const mhz = inMhz(decimalOf(digits.replace(/[_p]/, '.')), unit, header);
  // With its unit, any width will do: UMTS has 4.2 MHz, and a microwave hop 28.
  return mhz && (CHANNEL_MHZ.has(mhz) || unit) ? mhz : undefined;
}

/** Decimal degrees, or degrees, minutes and seconds, either with a letter for the hemisphere. */
function parseDegrees(text: string): number {
  const [, before = '', size = '', after = ''] = /^([NSEW]?)\s*(.*?)\s*([NSEW]?)$/i.exec(text.trim()) ?? [];
  const parts = size
    .split(/[°º'′’"″:\s]+/)
    .filter(Boolean)
    .map(decimalOf);
  const degrees = parts.reduce((sum, part, i) => sum + Math.abs(part) / 60 ** i, parts.length > 0 ? 0 : NaN);
  return size.startsWith('-') || /[SW]/i.test(before + after) ? -degrees : degrees;
}

const GREATEST_ANGLE = { latitude: 90, longitude: 180, azimuth: 360 };

/** Undefined for a text that cannot be this property. A bandwidth is in MHz, and angles are in degrees. */
export function parseProperty(property: Property, text: string, header: string): string | number | undefined {
  if (property === 'band') return text || undefined;
  if (property === 'bandwidth') return parseBandwidth(text, header);
  const degrees = parseDegrees(text);
  return Math.abs(degrees) <= GREATEST_ANGLE[property] ? degrees : undefined;
}

/** From the first of the element's attributes that gives it. */
export function valueOfProperty(
  { attributes }: NetworkElement,
  property: Property,
): string | number | undefined {
  for (const [header, text] of Object.entries(attributes)) {
    const value = propertyOf(header) === property ? parseProperty(property, text, header) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

/** In MHz. */
export function bandwidthOf(element: NetworkElement): number | undefined {
  return valueOfProperty(element, 'bandwidth') as number | undefined;
}
