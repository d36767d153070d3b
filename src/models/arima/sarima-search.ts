import { mean } from '../../numeric/descriptive.ts';
import { valuesNeeded } from './given-order.ts';
import {
  bestOf,
  conditionalObjective,
  exactObjective,
  improve,
  ROUGH,
  THOROUGH,
  type Fit,
} from './objectives.ts';
import {
  arReach,
  blankEstimate,
  maReach,
  parameterCount,
  reshaped,
  termCount,
  type Estimate,
  type Shape,
  type Terms,
} from './shape.ts';
import { startsFor } from './starts.ts';
import { searchStepwise } from './stepwise.ts';

const MAX_ORDINARY = 5;
const MAX_TERMS = 6;
/** Beyond this season length, a second seasonal lag costs much and is seldom known well. */
const LONG_SEASON = 52;
const VALUES_PER_PARAMETER = 4;
/** In passes over one lag of one value, for one step from each start. */
const WORK_OVER_STARTS = 1e7;
/** A start this close to a bound has next to no slope to follow. */
const LARGEST_START = 0.97;

/** Simple ones first, since each later candidate starts from the best so far. */
const SEEDS: Terms[] = [
  [0, 0, 0, 0],
  [1, 0, 1, 0],
  [0, 1, 0, 1],
  [1, 1, 0, 1],
  [1, 1, 1, 1],
  [2, 2, 1, 1],
];

/** What AICc adds to the deviance of a fit to `count` values. */
export function aiccPenalty(shape: Shape, count: number): number {
  const parameters = parameterCount(shape);
  return (2 * parameters * count) / (count - parameters - 1);
}

/** Candidates by exact likelihood, best AICc first. With one difference the constant, a drift, is optional. */
export function searchShapes(values: Float64Array, season: number, differenceCount: number): Fit[] {
  const maxSeasonal = season === 1 ? 0 : season > LONG_SEASON ? 1 : 2;
  const constant = differenceCount === 0;
  const centre = mean(values);
  const isAffordable = (shape: Shape): boolean =>
    valuesNeeded(shape) <= values.length && parameterCount(shape) * VALUES_PER_PARAMETER <= values.length;
  return searchStepwise({
    seeds: SEEDS.map(([p, q, seasonalP, seasonalQ]) => ({
      terms: [p, q, Math.min(seasonalP, maxSeasonal), Math.min(seasonalQ, maxSeasonal)],
      season,
      constant,
    })),
    allows: (shape) =>
      (shape.constant === constant || differenceCount === 1) &&
      Math.max(shape.terms[0], shape.terms[1]) <= MAX_ORDINARY &&
      Math.max(shape.terms[2], shape.terms[3]) <= maxSeasonal &&
      termCount(shape) <= MAX_TERMS &&
      (termCount(shape) === 0 || isAffordable(shape)),
    penalty: (shape) => aiccPenalty(shape, values.length),
    fit(shape, leader, target) {
      const isNear = leader && shape.terms.every((count, i) => Math.abs(count - leader.shape.terms[i]) <= 1);
      const start = isNear
        ? reshaped(leader, shape, centre)
        : conditionalStart(values, blankEstimate(shape, centre));
      return improve(exactObjective(values, shape), start, ROUGH, target);
    },
  });
}

/** The maximum of the likelihood of one shape, from several starts; from fewer where each is slow. */
export function fitShape(values: Float64Array, shape: Shape): Fit {
  const objective = exactObjective(values, shape);
  const starts = startsFor(values, shape).flatMap((start) => [conditionalStart(values, start), start]);
  const workPerStep = values.length * Math.max(arReach(shape), maReach(shape)) * parameterCount(shape);
  const affordable = starts.slice(0, Math.ceil(WORK_OVER_STARTS / (workPerStep + 1)));
  return bestOf(affordable.map((start) => improve(objective, start, THOROUGH)));
}

function conditionalStart(values: Float64Array, start: Estimate): Estimate {
  return inside(improve(conditionalObjective(values, start.shape), start, ROUGH));
}

function inside({ shape, point }: Estimate): Estimate {
  const limited = (value: number, i: number): number =>
    i < termCount(shape) ? Math.min(LARGEST_START, Math.max(-LARGEST_START, value)) : value;
  return { shape, point: point.map(limited) };
}
