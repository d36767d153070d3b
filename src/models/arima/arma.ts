import type { FitOptions, FittedModel, Method } from '../method.ts';
import { minimiseSquares, searchOrders, spacedShape } from './arma-search.ts';
import { fittedArima } from './fitted-arima.ts';
import { readOrder, refuseOrder, seasonNotes, valuesNeeded } from './given-order.ts';
import { followingRecentStep } from './recent-step.ts';
import { NO_DIFFERENCES, type Estimate, type Shape, type Terms } from './shape.ts';
import { startsFor } from './starts.ts';
import { workingSeries } from './working-series.ts';

const SHORTEST_SERIES = 8;

export const arma: Method = {
  id: 'arma',
  name: 'ARMA',
  description:
    'Forecasts from the last few values and errors; suits a series that swings about a steady mean.',
  group: 'classical',
  takesOrder: true,
  fallback: 'mean',
  minimumLength: ({ order }) => (order ? valuesNeeded(armaShape(order)) : SHORTEST_SERIES),
  fit: followingRecentStep(fitArma),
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
  fit: followingRecentStep(fitSarma),
};

function fitArma(values: Float64Array, { order, warmStart }: FitOptions): FittedModel {
  return { ...fitConditional(values, 1, order && armaShape(order), warmStart), notes: [] };
}

function fitSarma(values: Float64Array, { order, seasons, warmStart }: FitOptions): FittedModel {
  const [season = 1] = seasons;
  const notes =
    season > 1
      ? seasonNotes('SARMA', seasons)
      : ['The series has no season, so SARMA is plain ARMA here. Set a season to use earlier cycles.'];
  return { ...fitConditional(values, season, order && sarmaShape(order, season), warmStart), notes };
}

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

function labelOf({ terms: [p, q, seasonalP, seasonalQ], season }: Shape): string {
  if (season === 1) return `ARMA(${p},${q})`;
  return `SARMA${p + q > 0 ? `(${p},${q})` : ''}(${seasonalP},${seasonalQ})[${season}]`;
}
