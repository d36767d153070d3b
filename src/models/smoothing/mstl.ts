import { mean, minimum } from '../../numeric/descriptive.ts';
import { centredMovingAverage } from '../../series/classical-decomposition.ts';
import { tricube } from '../../series/loess.ts';
import { defaultSeasonWindow, mstl as decompose, type MultiDecomposition } from '../../series/stl.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { fitBestEts, type EtsFit } from './ets-fit.ts';
import { etsLabel } from './ets-form.ts';
import { affordableForms, etsForms, etsParameters } from './ets.ts';
import { withLazyFit } from './lazy-model.ts';
import { trackLevel } from './level-trend.ts';
import { startWithSeasonalNaive, twoCycles } from './seasonality.ts';

const ROBUST_ROUNDS = 5;
const BEYOND_ANY_HORIZON = 2 ** 18;

/** STL for each season, then ETS on what is left. Each season repeats its last cycle. */
export const mstl: Method = {
  id: 'mstl',
  name: 'MSTL',
  description:
    'Separates slowly changing seasons from the level, for hourly data with a day and a week in it.',
  group: 'statistical',
  settings: [
    {
      key: 'window',
      label: 'Season window',
      hint: 'Over how many cycles each season is smoothed; more is steadier. Default: 11, and 15 for a second season.',
      kind: 'integer',
      min: 5,
      max: 999,
    },
    {
      key: 'robust',
      label: 'Robust seasons',
      hint: 'Gives outliers less say in the seasons.',
      kind: 'switch',
    },
  ],
  minimumLength: (options) => twoCycles(options, 6),
  fallback: 'seasonal-naive',
  fit: fitMstl,
};

function fitMstl(values: Float64Array, options: FitOptions): FittedModel {
  const { length } = values;
  const seasonWindow = options.settings?.window as number | undefined;
  const robustRounds = options.settings?.robust ? ROBUST_ROUNDS : 0;
  const decomposition = decompose(values, options.seasons, { seasonWindow, robustRounds });
  const { seasons, seasonal } = decomposition;
  const adjusted = new Float64Array(length);
  for (let t = 0; t < length; t++) adjusted[t] = values[t] - seasonal[t];
  const forms = affordableForms(etsForms({}, 1, minimum(adjusted) > 0), 1, length);
  const rest = fitBestEts(adjusted, forms, 1, { warmStart: options.warmStart, thorough: false })!;

  const leftOut = options.seasons.filter((season) => season > 1 && !seasons.includes(season));
  return withLazyFit(
    {
      label: seasons.length > 0 ? `MSTL(${seasons.join(',')}) + ${etsLabel(rest.form)}` : etsLabel(rest.form),
      parameters: { ...etsParameters(rest), ...(seasons.length > 0 && { seasons: seasons.join(', ') }) },
      parameterCount: seasons.reduce((count, season) => count + season - 1, rest.parameterCount),
      notes: leftOut.map((season) => `The season of ${season} was left out: it needs two full cycles.`),
      tables: [rest.candidates],
      warmStart: rest.warmStart,
    },
    { ...rest.state, relativeErrors: false, indices: lastCycles(decomposition) },
    { values, horizon: options.horizon },
    () => (seasons.length > 0 ? oneStepValues(values, seasons, rest, seasonWindow) : rest.fitted),
  );
}

/** The sum of each season's last cycle, over as many steps as the sum takes to repeat. */
function lastCycles({ seasons, seasonals }: MultiDecomposition): Float64Array {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const repeat = seasons.reduce((span, season) => (span * season) / divisor(span, season), 1);
  const sum = new Float64Array(Math.min(repeat, BEYOND_ANY_HORIZON));
  seasons.forEach((season, rank) => {
    const cycle = seasonals[rank].subarray(-season);
    for (let step = 0; step < sum.length; step++) sum[step] += cycle[step % season];
  });
  return sum;
}

/** STL's seasons have seen each observation and its future, so the model is run again on one-sided ones. */
function oneStepValues(values: Float64Array, seasons: number[], rest: EtsFit, window?: number): Float64Array {
  const seasonal = new Float64Array(values.length);
  seasons.forEach((season, rank) =>
    addPastOnlySeason(seasonal, values, season, window ?? defaultSeasonWindow(rank)),
  );
  const [shortest] = seasons;
  const from = 2 * shortest;
  const adjusted = new Float64Array(values.length - from);
  for (let t = from; t < values.length; t++) adjusted[t - from] = values[t] - seasonal[t];
  const start = {
    level: mean(values.subarray(shortest, from)),
    slope: rest.initialSlope * rest.state.phi ** from,
  };
  const { fitted } = trackLevel(adjusted, rest.state, start);
  for (let t = from; t < values.length; t++) seasonal[t] += fitted[t - from];
  return startWithSeasonalNaive(seasonal, values, shortest);
}

/** Adds the weighted mean of what trend and shorter seasons left at the same place in earlier cycles. */
function addPastOnlySeason(
  seasonal: Float64Array,
  values: Float64Array,
  season: number,
  window: number,
): void {
  const left = centredMovingAverage(values, season);
  for (let t = 0; t < values.length; t++) left[t] = values[t] - left[t] - seasonal[t];
  const weights = Float64Array.from({ length: window }, (_, cycles) => tricube(cycles / window));
  const first = season >> 1;
  for (let t = first + season; t < values.length; t++) {
    let total = 0;
    let weight = 0;
    for (let cycles = 1, past = t - season; cycles < window && past >= first; cycles++, past -= season) {
      total += weights[cycles] * left[past];
      weight += weights[cycles];
    }
    seasonal[t] += total / weight;
  }
}
