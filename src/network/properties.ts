// What a radio engineer reads from an element's attributes: how wide its carrier is, where it stands and faces.
import { memoised } from '../common/memoised.ts';
import type { NetworkElement } from '../series/dataset.ts';

export type Property = 'bandwidth' | 'band' | 'latitude' | 'longitude' | 'azimuth';

/** A header names a property only if its other words are among these, so that "Free bands" is not the band. */
const QUALIFIERS =
  /^(cell|site|sector|antenna|ant|enodeb|enb|gnb|gps|wgs|84|carrier|channel|chan|ch|bs|system|sys|dl|downlink|fdd|tdd|lte|nr|eutra|freq|frequency|operating|indicator|indication|ind|for|of|in|no|number|name|mhz|khz|prbs?|rbs?|deg|degrees?|decimal|dd|true|[xy])$/;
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
const WIDEST_MHZ = 400;

function wordsOf(header: string): string[] {
  const spaced = header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/band\s+width/i, 'bandwidth');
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

/** In MHz, from `20`, `20MHz`, `20000` (kHz), `CELL_BW_N100` (100 PRBs) or `CELL_BW_70M`. */
export function parseBandwidth(text: string, header = ''): number | undefined {
  const [, isPrbs, digits = '', unit = wordsOf(header).find((word) => /^([mk]hz|p?rbs?)$/.test(word)) ?? ''] =
    /^(?:(?:cell[ _])?(?:dl[ _]?)?bw[ _]?)?(n)?(\d+(?:[.,_]\d+)?)\s*(m|[mk]hz|p?rbs?)?$/.exec(
      text.trim().toLowerCase(),
    ) ?? [];
  const value = decimalOf(digits.replace('_', '.'));
  // A parent's width is its carriers' sum, which may pass any one carrier's.
  if (/\d MHz$/.test(text) && value > WIDEST_MHZ) return value;
  const mhz =
    isPrbs || unit.includes('rb')
      ? MHZ_OF_PRBS.get(value)
      : unit === 'khz' || value >= 1400
        ? value / 1000
        : value;
  return mhz && mhz <= WIDEST_MHZ ? mhz : undefined;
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

function firstOf<Value>(
  { attributes }: NetworkElement,
  property: Property,
  parse: (text: string, header: string) => Value | undefined,
): Value | undefined {
  for (const [header, text] of Object.entries(attributes)) {
    const value = propertyOf(header) === property ? parse(text, header) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

function angleOf(element: NetworkElement, property: Property, most: number): number | undefined {
  return firstOf(element, property, (text) =>
    Math.abs(parseDegrees(text)) <= most ? parseDegrees(text) : undefined,
  );
}

/** In MHz. */
export function bandwidthOf(element: NetworkElement): number | undefined {
  return firstOf(element, 'bandwidth', parseBandwidth);
}

/** Undefined where the element has no such attribute, or it cannot be read. Angles are in degrees. */
export function valueOfProperty(element: NetworkElement, property: Property): string | number | undefined {
  if (property === 'band') return firstOf(element, property, (text) => text || undefined);
  if (property === 'bandwidth') return bandwidthOf(element);
  return angleOf(element, property, { latitude: 90, longitude: 180, azimuth: 360 }[property]);
}
