import { mean } from '../../numeric/descriptive.ts';
import { nelderMead } from '../../numeric/nelder-mead.ts';
import { MAX_ORDER } from './given-order.ts';
import { bestOf, conditionalObjective, improve, ROUGH, THOROUGH } from './objectives.ts';
import { arReach, blankEstimate, parameterCount, reshaped, type Estimate, type Shape } from './shape.ts';
import { SEARCH_LENGTH, searchStepwise } from './stepwise.ts';

const VALUES_PER_PARAMETER = 8;

/** ARMA(p, q) at lags of one `spacing`, two, and so on. */
export function spacedShape(p: number, q: number, spacing: number): Shape {
  return { terms: spacing > 1 ? [0, 0, p, q] : [p, q, 0, 0], season: spacing, constant: true };
}

/** Nelder-Mead has the last word. From afar it stalls in ten or twenty dimensions, so it is started close by. */
export function minimiseSquares(values: Float64Array, starts: Estimate[]): Estimate {
  const { shape } = starts[0];
  const objective = conditionalObjective(values, shape);
  const nearby = bestOf(starts.map((start) => improve(objective, start, THOROUGH)));
  const residuals = new Float64Array(objective.residualCount);
  const squaresAt = (point: Float64Array): number =>
    point.every((value, i) => value >= objective.lower[i] && value <= objective.upper[i])
      ? objective.evaluate(point, residuals)
      : Infinity;
  const options = { step: 0.002, tolerance: 1e-7, maxEvaluations: 50 * nearby.point.length };
  return { shape, point: nelderMead(squaresAt, nearby.point, options).point };
}

/** By AIC. Every candidate is scored on the same values, those after the longest lag that any may have. */
export function searchOrders(history: Float64Array, spacing: number): Estimate {
  const values = history.subarray(-Math.max(SEARCH_LENGTH, 3 * MAX_ORDER * spacing));
  // Lags reach back over at most a quarter of the values.
  const highest = Math.max(1, Math.min(MAX_ORDER, Math.floor(values.length / spacing / 4)));
  const largest = spacedShape(highest, highest, spacing);
  const from = arReach(largest);
  const mostParameters = Math.max(3, (values.length - from) / VALUES_PER_PARAMETER);
  const centre = mean(values);
  // Every pure autoregression is tried, since a weekly cycle shows at lag 7 and at none before it.
  const seeds = Array.from({ length: highest + 1 }, (_, p) => spacedShape(p, 0, spacing));
  const [best] = searchStepwise({
    seeds: [...seeds, spacedShape(1, 1, spacing), spacedShape(2, 2, spacing)],
    allows: (shape) =>
      shape.constant &&
      shape.terms.every((count, factor) => count <= largest.terms[factor]) &&
      parameterCount(shape) <= mostParameters,
    penalty: (shape) => 2 * parameterCount(shape),
    fit(shape, leader, target) {
      const start = leader ? reshaped(leader, shape, centre) : blankEstimate(shape, centre);
      return improve(conditionalObjective(values, shape, from), start, ROUGH, target);
    },
  });
  return best;
}
