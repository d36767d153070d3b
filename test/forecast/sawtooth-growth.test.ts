import { expect, test } from 'vitest';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';

const grid = { start: Date.UTC(2024, 0, 1), step: { unit: 'day', count: 1 } };

test.each([3, 4, 5, 6, 9])('a short, rising history that saws every %i days goes on rising', (period) => {
  const values = Float64Array.from({ length: 42 }, (_, day) => 40 + 0.3 * day - 1.5 * (day % period));
  const { growth, forecast } = forecastSeries(
    { element: 'A', kpi: 'volume', grid, values },
    { method: 'auto', horizon: 180 },
  );
  expect(growth.perYear).toBeGreaterThan(0);
  expect(forecast.point.at(-1)).toBeGreaterThan(35);
});
