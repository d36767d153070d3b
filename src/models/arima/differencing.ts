import { variance } from '../../numeric/descriptive.ts';
import { kpssTest, SIGNIFICANCE } from '../../series/statistical-tests.ts';
import { stl } from '../../series/stl.ts';
import { strengthOf, STRONG } from '../../series/strength.ts';
import type { Differences } from './shape.ts';
import { workingSeries } from './working-series.ts';

/** With more than two in all, the forecast would be a parabola. */
const MAX_DIFFERENCES = 2;

/** A seasonal difference for a strong season, then ordinary ones until KPSS finds a steady level. */
export function chooseDifferences(values: Float64Array, season: number): Differences {
  const seasonal = Number(season > 1 && hasStrongSeason(values, season));
  let ordinary = 0;
  while (ordinary + seasonal < MAX_DIFFERENCES && wanders(values, { ordinary, seasonal }, season)) ordinary++;
  return { ordinary, seasonal };
}

function hasStrongSeason(values: Float64Array, season: number): boolean {
  const { seasonal, remainder } = stl(values, season);
  return strengthOf(seasonal, remainder, variance(values)) > STRONG;
}

function wanders(values: Float64Array, differences: Differences, season: number): boolean {
  const { rounded } = workingSeries(values, differences, season);
  return kpssTest(rounded, Math.floor((3 * Math.sqrt(rounded.length)) / 13)).pValue < SIGNIFICANCE;
}
