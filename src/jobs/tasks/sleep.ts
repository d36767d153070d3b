import type { Adjustments } from '../../forecast/adjustments.ts';
import type { Skipped } from '../../series/dataset.ts';
import type { CellOutlook } from '../../sleep/outlook.ts';
import { forecastTasks, type ForecastOrder } from './forecast.ts';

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
    const { outlookOf } = await import('../../sleep/outlook.ts');
    const forecasts = await forecastTasks.forecast(orders, onProgress);
    return forecasts.map((result, i) =>
      'reason' in result ? result : outlookOf(result, orders[i].adjustments, orders[i].confidence),
    );
  },
};
