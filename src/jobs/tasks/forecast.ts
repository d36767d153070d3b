import { HeadroomError, messageOf } from '../../common/errors.ts';
import type { ForecastRequest } from '../../forecast/request.ts';
import type { Diagnostics } from '../../forecast/diagnostics.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import type { Series, Skipped } from '../../series/dataset.ts';

export interface ForecastOrder {
  series: Series;
  request: ForecastRequest;
}

export const forecastTasks = {
  async forecast(
    orders: ForecastOrder[],
    onProgress: (share: number) => void,
  ): Promise<(SeriesForecast | Skipped)[]> {
    const { forecastSeries } = await import('../../forecast/forecast-series.ts');
    return orders.map(({ series, request }, done) => {
      try {
        return forecastSeries(series, request, (share) => onProgress((done + share) / orders.length));
      } catch (error) {
        // A wrong setting is wrong for every series; anything else concerns this one alone.
        if (error instanceof HeadroomError && error.kind === 'usage') throw error;
        return { element: series.element, kpi: series.kpi, reason: messageOf(error) };
      }
    });
  },

  async diagnose(result: SeriesForecast): Promise<Diagnostics> {
    const { diagnose } = await import('../../forecast/diagnostics.ts');
    return diagnose(result);
  },
};
