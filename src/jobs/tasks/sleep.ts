import { HeadroomError, messageOf } from '../../common/errors.ts';
import type { CellOutlook } from '../../capacity/sleep-outlook.ts';
import type { Adjustments } from '../../forecast/adjustments.ts';
import type { Skipped } from '../../series/dataset.ts';
import type { ForecastOrder } from './forecast.ts';

export interface SleepOrder extends ForecastOrder {
  adjustments: Adjustments;
  confidence: number;
}

export const sleepTasks = {
  /** Only the bounds come back, so that a whole network's forecasts are never held at once. */
  async sleepOutlooks(
    orders: SleepOrder[],
    onProgress: (share: number) => void,
  ): Promise<(CellOutlook | Skipped)[]> {
    const { forecastSeries } = await import('../../forecast/forecast-series.ts');
    const { outlookOf } = await import('../../capacity/sleep-outlook.ts');
    return orders.map(({ series, request, adjustments, confidence }, done) => {
      try {
        const result = forecastSeries(series, request, (share) => onProgress((done + share) / orders.length));
        return outlookOf(result, adjustments, confidence);
      } catch (error) {
        if (error instanceof HeadroomError && error.kind === 'usage') throw error;
        return { element: series.element, kpi: series.kpi, reason: messageOf(error) };
      }
    });
  },
};
