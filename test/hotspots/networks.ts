import { findHotspots } from '../../src/jobs/hotspot-job.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { createRandom } from '../../src/numeric/random.ts';
import type { Dataset } from '../../src/series/dataset.ts';
import { formatTime, timeAt } from '../../src/series/time.ts';

export const MONDAY = Date.UTC(2025, 2, 3);
export const RULES = [{ kpi: 'load', direction: 'above', threshold: 70 }] as const;

export const sectorName = (sector) => `S${String(sector).padStart(3, '0')}`;

/** `valueOf(sector, step, kpi)` gives each value. Time starts on a Monday. */
export function networkOf({ sectors, days, hourly = false, kpis = ['load'] }, valueOf): Dataset {
  const grid = { start: MONDAY, step: { unit: hourly ? 'hour' : 'day', count: 1 } } as const;
  const length = days * (hourly ? 24 : 1);
  const elements = Array.from({ length: sectors }, (_, i) => ({ name: sectorName(i), attributes: {} }));
  const series = elements.flatMap(({ name }, sector) =>
    kpis.map((kpi) => ({
      element: name,
      kpi,
      grid,
      values: new Float64Array(length).map((_, step) => valueOf(sector, step, kpi)),
    })),
  );
  return { grid, length, elements, kpis, series };
}

/** Loads from 30 to 100 that swing slowly across the threshold, with noise and a share of gaps. */
export function busyNetwork({ missing = 0, seed = 1, ...shape }): Dataset {
  const random = createRandom(seed);
  return networkOf(shape, (sector, step) => {
    const day = shape.hourly ? step / 24 : step;
    const level = 30 + (70 * sector) / shape.sectors + 14 * Math.sin(day / 5 + sector);
    const value = level + (shape.hourly ? 12 * Math.sin(2 * Math.PI * day) : 0) + 3 * random.normal();
    return random.uniform() < missing ? NaN : value;
  });
}

export function rank(dataset, options = {}, context = {}) {
  return findHotspots(dataset, { rules: RULES, ...options }, { pool: createInlinePool(), ...context });
}

export function namesInOrder({ sectors, rankings }, ranking = rankings[0]) {
  return Array.from(ranking.order, (index) => sectors[index].name);
}

/** An export of the network, with a column for each KPI. */
export function exportOf({ grid, length, elements, kpis, series }: Dataset, separator = ',') {
  const rows = elements.flatMap(({ name }) => {
    const own = series.filter(({ element }) => element === name);
    return Array.from({ length }, (_, step) => [
      formatTime(timeAt(grid, step), grid.step.unit === 'hour'),
      name,
      ...own.map(({ values }) => (Number.isNaN(values[step]) ? '' : values[step].toFixed(2))),
    ]);
  });
  return [['time', 'element', ...kpis], ...rows].map((row) => row.join(separator)).join('\n');
}
