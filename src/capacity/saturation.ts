import { linearRegression, sampleCorrelation } from 'simple-statistics';
import { formatNumber } from '../common/text.ts';
import type { Plane } from '../kpi/pack.ts';

const FEWEST_DAYS = 7;
/** Under this share of explained variance (R²), a load is not taken to follow the fill factor. */
const WEAKEST_FIT = 0.25;

/** A kind of unit's load on the days on which the fill factor is known too. */
interface UnitLoad {
  label: string;
  plane: Plane;
  /** Its planning threshold, in percent. */
  threshold: number;
  fill: number[];
  load: number[];
}

export interface LoadLine extends UnitLoad {
  slope: number;
  intercept: number;
  r2: number;
  /** The fill factor at which the line reaches the unit's threshold; undefined if the load does not follow it. */
  fillAtThreshold?: number;
}

/** Undefined if there are too few days, or the fill factor never moved. */
export function fitLoadLine(unit: UnitLoad): LoadLine | undefined {
  const { fill, load, threshold } = unit;
  if (fill.length < FEWEST_DAYS || fill.every((value) => value === fill[0])) return undefined;
  const { m: slope, b: intercept } = linearRegression(fill.map((x, i) => [x, load[i]]));
  const r2 = sampleCorrelation(fill, load) ** 2 || 0;
  const follows = slope > 0 && r2 >= WEAKEST_FIT;
  return {
    ...unit,
    slope,
    intercept,
    r2,
    fillAtThreshold: follows ? Math.max(0, (threshold - intercept) / slope) : undefined,
  };
}

function percent(value: number): string {
  return `${formatNumber(Math.round(value))}%`;
}

/** Says which plane reaches its planning threshold first as traffic grows. The fill factor is of the user plane. */
export function describeSaturation(lines: readonly LoadLine[], fillThreshold: number): string | undefined {
  if (lines.length === 0) return undefined;
  const [first] = lines
    .filter((line) => line.fillAtThreshold !== undefined)
    .sort((a, b) => a.fillAtThreshold! - b.fillAtThreshold!);
  if (!first)
    return "No unit's load follows the fill factor, so the data does not tell which plane saturates first.";
  if (first.fillAtThreshold! < fillThreshold) {
    return `The ${first.plane} plane saturates first: ${first.label} reaches ${percent(first.threshold)} when the fill factor is only ${percent(first.fillAtThreshold!)}.`;
  }
  const load = first.intercept + first.slope * fillThreshold;
  return `The user plane saturates first: when the fill factor reaches ${percent(fillThreshold)}, the nearest unit is ${first.label} at ${percent(load)}, under its ${percent(first.threshold)}.`;
}
