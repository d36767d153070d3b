import { HeadroomError } from '../../common/errors.ts';
import { counted } from '../../common/text.ts';
import type { FitOptions, FittedModel, Method, ModelTable } from '../method.ts';
import { chooseDifferences } from './differencing.ts';
import { fittedArima } from './fitted-arima.ts';
import { hasSeasonalPart, readOrder, seasonNotes, valuesNeeded, withoutSeasonalPart } from './given-order.ts';
import { exactObjective, improve, THOROUGH, type Fit } from './objectives.ts';
import { followingRecentStep } from './recent-step.ts';
import { aiccPenalty, fitShape, searchShapes } from './sarima-search.ts';
import { parameterCount, type Differences, type Estimate, type Shape } from './shape.ts';
import { SEARCH_LENGTH } from './stepwise.ts';
import { workingSeries, type WorkingSeries } from './working-series.ts';

const SHORTEST_SERIES = 8;
const SEARCH_CYCLES = 8;

interface WarmStart {
  differences: Differences;
  estimate: Estimate;
}

interface Solution {
  series: WorkingSeries;
  fit: Fit;
  tables?: ModelTable[];
}

export const sarima: Method = {
  id: 'sarima',
  name: 'SARIMA',
  description:
    'Forecasts from recent changes and earlier cycles; suits a series with a trend and one season.',
  group: 'statistical',
  takesOrder: true,
  settings: [
    {
      key: 'drift',
      label: 'Drift',
      hint: 'Adds steady growth to a given order with one difference (d + D = 1). With no order, the search decides.',
      kind: 'switch',
    },
  ],
  fallback: 'ses',
  minimumLength(options) {
    if (!options.order) return SHORTEST_SERIES;
    const { shape, differences } = givenForm(options.order, options);
    return differences.ordinary + differences.seasonal * shape.season + valuesNeeded(shape);
  },
  fit: followingRecentStep(fitSarima),
};

function fitSarima(values: Float64Array, options: FitOptions): FittedModel {
  const { series, fit, tables } = solve(values, options);
  const warmStart: WarmStart = { differences: series.differences, estimate: fit };
  return {
    ...fittedArima(series, fit, 'exact'),
    label: labelOf(fit.shape, series.differences),
    notes: notesOn(fit.shape, options),
    tables,
    warmStart,
  };
}

function solve(values: Float64Array, options: FitOptions): Solution {
  const earlier = options.warmStart as WarmStart | undefined;
  if (earlier && earlier.estimate.shape.season === seasonFor(values.length, options)) {
    const series = workingSeries(values, earlier.differences, earlier.estimate.shape.season);
    return { series, fit: refine(series, earlier.estimate) };
  }
  if (!options.order) return searchOrders(values, seasonFor(values.length, options));
  const { shape, differences } = givenForm(options.order, options);
  const series = workingSeries(values, differences, shape.season);
  return { series, fit: fitShape(series.rounded, shape) };
}

function refine(series: WorkingSeries, start: Estimate): Fit {
  return improve(exactObjective(series.rounded, start.shape), start, THOROUGH);
}

/** The shortest season, which has the most cycles to learn from; 1 for none. The search needs two cycles. */
function seasonFor(length: number, { seasons: [season = 1], order }: FitOptions): number {
  return order || length >= 2 * season ? season : 1;
}

function givenForm(
  order: readonly number[],
  { seasons: [season = 1], settings }: FitOptions,
): { shape: Shape; differences: Differences } {
  const given = readOrder(order);
  if (settings?.drift && given.differences.ordinary + given.differences.seasonal !== 1) {
    throw new HeadroomError(
      'usage',
      'A drift needs exactly one difference. Make d + D = 1, or turn drift off.',
    );
  }
  const { terms, differences } = season > 1 ? given : withoutSeasonalPart(given);
  const constant = differences.ordinary + differences.seasonal === 0 || settings?.drift === true;
  return { shape: { terms, season, constant }, differences };
}

function searchOrders(values: Float64Array, season: number): Solution {
  const differences = chooseDifferences(values, season);
  const series = workingSeries(values, differences, season);
  const recent = series.rounded.subarray(-Math.max(SEARCH_LENGTH, SEARCH_CYCLES * season));
  const candidates = searchShapes(recent, season, differences.ordinary + differences.seasonal);
  const fit = refine(series, candidates[0]);
  if (recent.length === series.rounded.length) candidates[0] = fit;
  return { series, fit, tables: [candidateTable(candidates, series, recent.length)] };
}

function candidateTable(candidates: Fit[], series: WorkingSeries, count: number): ModelTable {
  const rescaling = 2 * count * Math.log(series.scale);
  const aiccOf = ({ shape, deviance }: Fit): number => deviance + rescaling + aiccPenalty(shape, count);
  const rows = candidates.map((fit) => [
    labelOf(fit.shape, series.differences),
    fit.deviance + rescaling + 2 * parameterCount(fit.shape),
    aiccOf(fit),
    fit.deviance + rescaling + Math.log(count) * parameterCount(fit.shape),
    aiccOf(fit) - aiccOf(candidates[0]),
  ]);
  const span = count < series.values.length ? ` on the last ${counted(count, 'point')}` : '';
  return {
    title: 'SARIMA candidates',
    reading: `${rows[0][0]} has the lowest AICc of ${counted(rows.length, 'model')} tried${span}; a gap under 2 is a tie. The others were fitted roughly.`,
    headers: ['Model', 'AIC', 'AICc', 'BIC', 'AICc gap'],
    rows,
  };
}

function labelOf({ terms, season, constant }: Shape, differences: Differences): string {
  const { ordinary, seasonal } = differences;
  const ordinaryPart = `ARIMA(${terms[0]},${ordinary},${terms[1]})`;
  const name = hasSeasonalPart({ terms, differences })
    ? `S${ordinaryPart}(${terms[2]},${seasonal},${terms[3]})[${season}]`
    : ordinaryPart;
  return constant ? `${name} with ${ordinary + seasonal === 0 ? 'mean' : 'drift'}` : name;
}

function notesOn({ season }: Shape, { seasons, order }: FitOptions): string[] {
  if (order && !hasSeasonalPart(readOrder(order))) return [];
  if (season > 1) return seasonNotes('SARIMA', seasons);
  if (order) return ['The series has no season, so P, D and Q were left out. Set a season to use them.'];
  return seasons.length > 0
    ? [`The season of ${seasons[0]} steps was left out: it needs two full cycles.`]
    : [];
}
