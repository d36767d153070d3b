import type { ModelTable } from '../models/method.ts';
import { finiteValues, maximum, mean, minimum, standardDeviation, variance } from '../numeric/descriptive.ts';
import { normalQuantile } from '../numeric/distributions.ts';
import { autocorrelations, partialAutocorrelations } from '../series/autocorrelation.ts';
import { adfTest, kpssTest, ljungBoxTest, type TestResult } from '../series/statistical-tests.ts';
import { mstl } from '../series/stl.ts';
import { strengthOf } from '../series/strength.ts';
import type { Grid } from '../series/time.ts';
import * as readings from './diagnostics-readings.ts';
import type { Correlogram, DecomposedHistory, QuantilePlot } from './diagnostics-readings.ts';
import type { SeriesForecast } from './result.ts';

const FEWEST_LAGS = 24;
const MOST_LAGS = 400;
const FEWEST_POINTS = 8;
/** A Q-Q plot of more errors than this shows evenly spaced ranks, the two extremes included. */
const MOST_QQ_POINTS = 400;
/** Spread this far below the values is rounding. */
const ROUNDING = 1e-9;

/** With one line on what it says, in plain words. */
type Read<Finding> = Finding & { reading: string };

/** What a history and a method's one-step errors on it look like. Plain data. */
export interface Diagnostics {
  element: string;
  kpi: string;
  /** The model whose errors were checked. */
  label: string;
  grid: Grid;
  decomposition: Read<DecomposedHistory> & { remainderReading: string };
  acf: Read<Correlogram>;
  pacf: Read<Correlogram>;
  adf: Read<TestResult>;
  kpss: Read<TestResult>;
  residualAcf: Read<Correlogram>;
  qq: Read<QuantilePlot>;
  ljungBox: Read<TestResult>;
  /** The method's own, such as SARIMA's candidates. */
  tables: ModelTable[];
}

export function diagnose(result: SeriesForecast): Diagnostics {
  const { element, kpi, label, grid, seasons, tables } = result;
  const { values } = result.cleaning;
  const size = Math.max(maximum(values), -minimum(values));
  const varies = (some: Float64Array): boolean => standardDeviation(finiteValues(some)) > ROUNDING * size;
  const ifJudgeable = (some: Float64Array): Float64Array =>
    finiteValues(some).length >= FEWEST_POINTS && varies(some) ? some : new Float64Array(0);
  const history = ifJudgeable(values);
  const errors = ifJudgeable(errorsOf(result));
  const parts = decompose(values, seasons, varies(values));
  const read = <Finding>(
    finding: Finding,
    describe: (finding: Finding, grid: Grid) => string,
  ): Read<Finding> => ({
    ...finding,
    reading: describe(finding, grid),
  });
  return {
    element,
    kpi,
    label,
    grid,
    decomposition: {
      ...read(parts, readings.ofDecomposition),
      remainderReading: readings.ofRemainder(parts),
    },
    acf: read(correlogram(history, seasons), readings.ofAcf),
    pacf: read(correlogram(history, seasons, partialAutocorrelations), readings.ofPacf),
    adf: read(adfTest(history), readings.ofAdf),
    kpss: read(kpssTest(history), readings.ofKpss),
    residualAcf: read(correlogram(errors, seasons), readings.ofResidualAcf),
    qq: read(quantilePlot(finiteValues(errors)), readings.ofQuantilePlot),
    ljungBox: read(testErrors(errors, result), readings.ofLjungBox),
    tables,
  };
}

/** Filled and cleaned points were never observed, so they have no error. */
function errorsOf({ history, fitted, cleaning }: SeriesForecast): Float64Array {
  const errors = history.map((value, t) => value - fitted[t]);
  for (const { index } of cleaning.changes) errors[index] = NaN;
  return errors;
}

function decompose(values: Float64Array, allSeasons: readonly number[], varies: boolean): DecomposedHistory {
  const { trend, seasonal, remainder, seasons } = mstl(values, allSeasons);
  const strength = (part: Float64Array): number =>
    varies ? strengthOf(part, remainder, variance(values)) : NaN;
  return {
    values,
    trend,
    seasonal,
    remainder,
    seasons,
    trendStrength: strength(trend),
    seasonalStrength: strength(seasonal),
  };
}

/** Far enough to show three short cycles and the longest one. */
function correlogram(
  values: Float64Array,
  seasons: readonly number[],
  transform = (correlations: Float64Array): Float64Array => correlations,
): Correlogram {
  const count = finiteValues(values).length;
  const [shortest = 0] = seasons;
  const wanted = Math.max(FEWEST_LAGS, 3 * shortest, shortest + (seasons.at(-1) ?? 0));
  const lags = Math.min(wanted, MOST_LAGS, Math.floor(count / 2));
  return {
    values: transform(autocorrelations(values, lags)).slice(1),
    limit: count > 0 ? normalQuantile(0.975) / Math.sqrt(count) : NaN,
  };
}

function quantilePlot(errors: Float64Array): QuantilePlot {
  const sorted = errors.toSorted();
  const centre = mean(errors);
  const spread = standardDeviation(errors);
  const shown = Math.min(errors.length, MOST_QQ_POINTS);
  const ranks = new Float64Array(shown).map((_, i) => Math.round((i * (errors.length - 1)) / (shown - 1)));
  return {
    expected: ranks.map((rank) => normalQuantile((rank + 0.5) / errors.length)),
    observed: ranks.map((rank) => (sorted[rank] - centre) / spread),
  };
}

/** Over two cycles, or ten lags with no season, but at most a fifth of the errors. */
function testErrors(errors: Float64Array, { parameters, seasons: [season] }: SeriesForecast): TestResult {
  const fittedTerms = Object.keys(parameters).filter((name) => /^s?(ar|ma)\d+$/.test(name)).length;
  const lags = Math.min(season ? 2 * season : 10, Math.floor(finiteValues(errors).length / 5));
  return ljungBoxTest(errors, Math.max(lags, fittedTerms + 3), fittedTerms);
}
