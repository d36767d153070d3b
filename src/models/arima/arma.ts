import { mean } from '../../numeric/descriptive.ts';
import { nelderMead } from '../../numeric/nelder-mead.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { fittedArima } from './fitted-arima.ts';
import { MAX_ORDER, readOrder, refuseOrder, seasonNotes, valuesNeeded } from './given-order.ts';
import { bestOf, conditionalObjective, improve, ROUGH, THOROUGH } from './objectives.ts';
import { arReach, blankEstimate, NO_DIFFERENCES, parameterCount, reshaped } from './shape.ts';
import type { Estimate, Shape, Terms } from './shape.ts';
import { startsFor } from './starts.ts';
import { searchStepwise } from './stepwise.ts';
import { workingSeries } from './working-series.ts';

const SHORTEST_SERIES = 8;
const VALUES_PER_PARAMETER = 8;
const SEARCH_LENGTH = 1500;

export const arma: Method = {
  id: 'arma',
  name: 'ARMA',
  description:
    'Forecasts from the last few values and errors; suits a series that swings about a steady mean.',
  group: 'classical',
  takesOrder: true,
  fallback: 'mean',
  minimumLength: ({ order }) => (order ? valuesNeeded(armaShape(order)) : SHORTEST_SERIES),
  fit: (values, options) => ({
    ...fitConditional(values, 1, options.order && armaShape(options.order), options.warmStart),
    notes: [],
  }),
};

export const sarma: Method = {
  id: 'sarma',
  name: 'SARMA',
  description:
    'ARMA on the same point of earlier cycles, such as past Mondays; suits a steady, seasonal series.',
  group: 'classical',
  takesOrder: true,
  fallback: 'seasonal-naive',
  minimumLength: ({ order, seasons: [season = 1] }) =>
    order ? valuesNeeded(sarmaShape(order, season)) : Math.max(SHORTEST_SERIES, 2 * season),
  fit(values, { order, seasons, warmStart }: FitOptions) {
    const [season = 1] = seasons;
    const notes =
      season > 1
        ? seasonNotes('SARMA', seasons)
        : ['The series has no season, so SARMA is plain ARMA here. Set a season to use earlier cycles.'];
    return { ...fitConditional(values, season, order && sarmaShape(order, season), warmStart), notes };
  },
};

function undifferencedTerms(order: readonly number[]): Terms {
  const { terms, differences } = readOrder(order);
  if (differences.ordinary + differences.seasonal > 0) {
    refuseOrder(order, 'ARMA and SARMA take no differences, so make d and D zero or choose SARIMA');
  }
  return terms;
}

function armaShape(order: readonly number[]): Shape {
  const terms = undifferencedTerms(order);
  if (terms[2] + terms[3] > 0) refuseOrder(order, 'ARMA has no seasonal part, so give p,0,q or choose SARMA');
  return { terms, season: 1, constant: true };
}

/** Three numbers are P, 0, Q. Six give ordinary lags as well. */
function sarmaShape(order: readonly number[], season: number): Shape {
  const terms = undifferencedTerms(order);
  if (order.length === 3) return spacedShape(terms[0], terms[1], season);
  if (season > 1) return { terms, season, constant: true };
  return spacedShape(Math.max(terms[0], terms[2]), Math.max(terms[1], terms[3]), 1);
}

/** ARMA(p, q) at lags of one `spacing`, two, and so on. */
function spacedShape(p: number, q: number, spacing: number): Shape {
  return { terms: spacing > 1 ? [0, 0, p, q] : [p, q, 0, 0], season: spacing, constant: true };
}

function fitConditional(
  values: Float64Array,
  spacing: number,
  given: Shape | undefined,
  warmStart: unknown,
): Omit<FittedModel, 'notes'> {
  const series = workingSeries(values, NO_DIFFERENCES, spacing);
  const earlier = warmStart as Estimate | undefined;
  const starts =
    earlier?.shape.season === spacing
      ? [earlier]
      : given
        ? startsFor(series.rounded, given)
        : [searchOrders(series.rounded, spacing)];
  const estimate = minimiseSquares(series.rounded, starts);
  return {
    ...fittedArima(series, estimate, 'conditional'),
    label: labelOf(estimate.shape),
    warmStart: estimate,
  };
}

/** Nelder-Mead has the last word. From afar it stalls in ten or twenty dimensions, so it is started close by. */
function minimiseSquares(values: Float64Array, starts: Estimate[]): Estimate {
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
function searchOrders(history: Float64Array, spacing: number): Estimate {
  const values = history.subarray(-Math.max(SEARCH_LENGTH, 3 * MAX_ORDER * spacing));
  const highest = Math.max(1, Math.min(MAX_ORDER, Math.floor(values.length / spacing / 4)));
  const from = arReach(spacedShape(highest, 0, spacing));
  const mostParameters = Math.max(3, (values.length - from) / VALUES_PER_PARAMETER);
  const centre = mean(values);
  // Every pure autoregression is tried, since a weekly cycle shows at lag 7 and at none before it.
  const seeds = Array.from({ length: highest + 1 }, (_, p) => spacedShape(p, 0, spacing));
  const [best] = searchStepwise({
    seeds: [...seeds, spacedShape(1, 1, spacing), spacedShape(2, 2, spacing)],
    allows: (shape) =>
      shape.constant &&
      shape.terms.every((count, factor) => count <= (factor >= 2 === spacing > 1 ? highest : 0)) &&
      parameterCount(shape) <= mostParameters,
    penalty: (shape) => 2 * parameterCount(shape),
    fit(shape, leader, target) {
      const start = leader ? reshaped(leader, shape, centre) : blankEstimate(shape, centre);
      return improve(conditionalObjective(values, shape, from), start, ROUGH, target);
    },
  });
  return best;
}

function labelOf({ terms: [p, q, seasonalP, seasonalQ], season }: Shape): string {
  if (season === 1) return `ARMA(${p},${q})`;
  return `SARMA${p + q > 0 ? `(${p},${q})` : ''}(${seasonalP},${seasonalQ})[${season}]`;
}
