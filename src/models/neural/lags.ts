import { autocorrelations, partialAutocorrelations } from '../../series/autocorrelation.ts';
import { numberSetting, type FitOptions, type MethodSetting } from '../method.ts';

/** Which earlier values a network sees. */
export interface Lags {
  /** p: the values 1 to p steps back. */
  recent: number;
  /** P: the values 1 to P seasons back. */
  seasonal: number;
  /** m; 0 for none. */
  season: number;
  /** Whether it also sees the means of its seasonal lags, which are far less noisy than any one of them. */
  seasonalMeans: boolean;
}

const FEWEST_EXAMPLES = 14;
const MOST_AUTOMATIC_RECENT = 5;
const SEASONAL_LAGS = 4;
/** Seasonal lags reach back to a longer season, such as the week of hourly data, if this many are enough. */
const MOST_AUTOMATIC_SEASONAL = 7;

export const LAG_SETTINGS: readonly MethodSetting[] = [
  {
    key: 'lags',
    label: 'Lags (p)',
    hint: 'How many of the latest values the network sees. Default: chosen from the data.',
    kind: 'integer',
    min: 1,
    max: 200,
  },
  {
    key: 'seasonalLags',
    label: 'Seasonal lags (P)',
    hint: 'In how many earlier seasons it sees the same hour or weekday. Default: by the length of the history.',
    kind: 'integer',
    min: 0,
    max: 14,
  },
];

export function lagSteps({ recent, seasonal, season }: Lags): number[] {
  const recentSteps = Array.from({ length: recent }, (_, i) => i + 1);
  const seasonalSteps = Array.from({ length: seasonal }, (_, i) => (i + 1) * season);
  return [...new Set([...recentSteps, ...seasonalSteps])];
}

/** The points that the lags use up, and enough after them to learn from. */
export function shortestSeries({ seasons: [season = 0], settings }: FitOptions): number {
  const recent = numberSetting(settings, 'lags') ?? MOST_AUTOMATIC_RECENT;
  const seasonal = Math.max(1, numberSetting(settings, 'seasonalLags') ?? 1);
  return Math.max(recent, seasonal * season) + Math.max(FEWEST_EXAMPLES, season);
}

function withoutSeason(values: Float64Array, season: number): Float64Array {
  const sums = new Float64Array(season);
  values.forEach((value, i) => (sums[i % season] += value));
  return values.map(
    (value, i) => value - sums[i % season] / Math.ceil((values.length - (i % season)) / season),
  );
}

/** The order of the linear autoregression with the lowest AIC; at least 2, since that cannot see what is not linear. */
function recentLagCount(values: Float64Array, season: number): number {
  const most = Math.min(MOST_AUTOMATIC_RECENT, Math.floor(values.length / 10));
  const partials = partialAutocorrelations(
    autocorrelations(season > 0 ? withoutSeason(values, season) : values, most),
  );
  let best = { order: 0, aic: 0 };
  for (let order = 1, aic = 0; order <= most; order++) {
    aic += values.length * Math.log(1 - partials[order] ** 2) + 2;
    if (aic < best.aic) best = { order, aic };
  }
  return Math.max(2, best.order);
}

/** As many as leave two thirds of the series to learn from. */
function seasonalLagCount(length: number, [season, longer = 0]: readonly number[]): number {
  const toLonger = Math.round(longer / season);
  const wanted = Math.max(SEASONAL_LAGS, toLonger <= MOST_AUTOMATIC_SEASONAL ? toLonger : 0);
  return Math.max(1, Math.min(wanted, Math.floor(length / 3 / season)));
}

/**
 * The user's lags, else ours. A linear model's residuals have lost their season, and get one seasonal lag. Only
 * seasonal lags that we chose come with their means.
 */
export function chooseLags(
  values: Float64Array,
  { seasons, settings }: FitOptions,
  ofResiduals: boolean,
  takesMeans: boolean,
): Lags {
  const season = seasons[0] ?? 0;
  const recent = numberSetting(settings, 'lags') ?? recentLagCount(values, season);
  const given = season === 0 ? 0 : (numberSetting(settings, 'seasonalLags') ?? (ofResiduals ? 1 : undefined));
  return {
    recent,
    seasonal: given ?? seasonalLagCount(values.length, seasons),
    season,
    seasonalMeans: takesMeans && given === undefined,
  };
}
