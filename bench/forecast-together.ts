import { HeadroomError } from '../src/common/errors.ts';
import { forecastSeries } from '../src/forecast/forecast-series.ts';
import { learn, summarise, type Member } from '../src/forecast/learn/learn.ts';
import type { Learnt } from '../src/forecast/learn/learnt.ts';
import type { ForecastRequest } from '../src/forecast/request.ts';
import type { Bands, SeriesForecast } from '../src/forecast/result.ts';
import { indexAtOrAfter, timeAt } from '../src/series/time.ts';
import type { Trial } from './cases.ts';

export interface Learning {
  pool: boolean;
  targetOf?: (trials: readonly Trial[]) => Member['target'];
}

/** The series of one KPI at one origin, through the learn stage. Undefined for one that the product skips. */
export function forecastTogether(
  trials: readonly Trial[],
  request: ForecastRequest,
  { pool, targetOf }: Learning,
): (SeriesForecast | undefined)[] {
  const target = targetOf?.(trials);
  const members = (pool || target ? trials : []).map(({ train }) => ({
    element: train.element,
    parents: Object.entries(train.parents ?? {}).map((parent) => parent.join('=')),
    summary: summarise(train, request),
    target,
  }));
  const learnt: (Learnt | undefined)[] = learn(members, { pool });
  return trials.map((trial, i) => {
    try {
      return forecastFromCut(trial, { ...request, learnt: learnt[i] });
    } catch (error) {
      if (error instanceof HeadroomError && error.kind === 'input') return undefined;
      throw error;
    }
  });
}

/** An element that fell silent is forecast from its last value, so the steps up to the cut are dropped. */
function forecastFromCut({ train }: Trial, request: ForecastRequest): SeriesForecast {
  const result = forecastSeries(train, request);
  const silence =
    train.values.length - indexAtOrAfter(train.grid, timeAt(result.grid, result.history.length));
  if (silence === 0) return result;
  const longer = forecastSeries(train, { ...request, horizon: silence + request.horizon });
  const bands = Object.entries(longer.forecast).map(([name, band]) => [name, band.subarray(silence)]);
  return { ...longer, forecast: Object.fromEntries(bands) as Bands };
}
