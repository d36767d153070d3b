import { mean, quantile } from 'simple-statistics';
import { evenSample } from '../common/even-sample.ts';
import { valueOfProperty } from '../network/properties.ts';
import type { NetworkElement } from '../series/dataset.ts';

/** In degrees. */
export interface Position {
  latitude: number;
  longitude: number;
}

/** How alike the hot hours, or days, are of sectors that stand this far apart. */
export interface DistanceBand {
  /** In kilometres. */
  from: number;
  to: number;
  pairs: number;
  meanCorrelation: number;
  /** The 90th percentile. */
  highCorrelation: number;
}

interface PlacedSector extends Position {
  hotSteps: Uint8Array;
}

const EARTH_RADIUS_KM = 6371;
/** The first band is the same site. */
const BAND_ENDS_KM = [0.05, 0.5, 1, 2, 5, 10, 20, 50, Infinity];
const MOST_ANCHORS = 300;
const PAIRS_PER_ANCHOR_AND_BAND = 10;

export function positionOf(element: NetworkElement): Position | undefined {
  const [latitude, longitude] = (['latitude', 'longitude'] as const).map((property) =>
    Number(valueOfProperty(element, property)),
  );
  // Exports write 0, 0 for a site whose place is unknown.
  const isValid = !Number.isNaN(latitude + longitude) && (latitude !== 0 || longitude !== 0);
  return isValid ? { latitude, longitude } : undefined;
}

/** Along the great circle, by the haversine formula. */
export function kilometresBetween(a: Position, b: Position): number {
  const radians = Math.PI / 180;
  const north = Math.sin(((b.latitude - a.latitude) * radians) / 2);
  const east = Math.sin(((b.longitude - a.longitude) * radians) / 2);
  const chord = north ** 2 + Math.cos(a.latitude * radians) * Math.cos(b.latitude * radians) * east ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(chord)));
}

/** Pearson's correlation of two series of 0 and 1. */
function correlation(a: Uint8Array, b: Uint8Array): number {
  const count = a.length;
  let inA = 0;
  let inB = 0;
  let inBoth = 0;
  for (let i = 0; i < count; i++) {
    inA += a[i];
    inB += b[i];
    inBoth += a[i] & b[i];
  }
  return (count * inBoth - inA * inB) / Math.sqrt(inA * (count - inA) * inB * (count - inB));
}

/** Over a sample of pairs. A sector that was never hot, or always, correlates with nothing and is passed over. */
export function correlationByDistance(all: readonly PlacedSector[]): DistanceBand[] {
  const sectors = all.filter(({ hotSteps }) => hotSteps.includes(0) && hotSteps.includes(1));
  const correlations = BAND_ENDS_KM.map((): number[] => []);
  for (const anchor of evenSample([...sectors.keys()], MOST_ANCHORS)) {
    const neighbours = BAND_ENDS_KM.map((): number[] => []);
    for (let other = anchor + 1; other < sectors.length; other++) {
      const distance = kilometresBetween(sectors[anchor], sectors[other]);
      neighbours[BAND_ENDS_KM.findIndex((end) => distance <= end)].push(other);
    }
    neighbours.forEach((others, band) => {
      for (const other of evenSample(others, PAIRS_PER_ANCHOR_AND_BAND)) {
        correlations[band].push(correlation(sectors[anchor].hotSteps, sectors[other].hotSteps));
      }
    });
  }
  return correlations.flatMap((values, band) =>
    values.length === 0
      ? []
      : [
          {
            from: BAND_ENDS_KM[band - 1] ?? 0,
            to: BAND_ENDS_KM[band],
            pairs: values.length,
            meanCorrelation: mean(values),
            highCorrelation: quantile(values, 0.9),
          },
        ],
  );
}
