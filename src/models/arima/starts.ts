import { mean } from '../../numeric/descriptive.ts';
import { blankEstimate, type Estimate, type Shape } from './shape.ts';

// The first AR partial and the first MA partial.
const SLOW_SWING = [0.9, 0.7];
const ZIGZAG = [-0.8, -0.7];

/** With both AR and MA terms there are often several optima, told apart by where the two nearly cancel. */
export function startsFor(values: Float64Array, shape: Shape): Estimate[] {
  const [p, q, seasonalP, seasonalQ] = shape.terms;
  const startAt = (firstAr: number, firstMa: number, lead: number[]): Estimate => {
    const start = blankEstimate(shape, mean(values));
    [start.point[firstAr], start.point[firstMa]] = lead;
    return start;
  };
  return [
    blankEstimate(shape, mean(values)),
    ...(p > 0 && q > 0 ? [startAt(0, p, SLOW_SWING), startAt(0, p, ZIGZAG)] : []),
    ...(seasonalP > 0 && seasonalQ > 0 ? [startAt(p + q, p + q + seasonalP, SLOW_SWING)] : []),
  ];
}
