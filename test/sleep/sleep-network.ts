import { createRandom } from '../../src/numeric/random.ts';
import { formatTime, HOUR } from '../../src/series/time.ts';

export const START = Date.UTC(2025, 2, 3);
export const HOURS = 14 * 24;

/** Two sites that both have a sector "S1". Each cell has `day` users, and `night` from 01:00 to 06:00. */
const CELLS = [
  { name: 'North-L800', attributes: { Site: 'North', Sector: 'S1', Band: 'L800' }, day: 60, night: 8 },
  { name: 'North-L2600', attributes: { Site: 'North', Sector: 'S1', Band: 'L2600' }, day: 30, night: 1 },
  { name: 'South-L800', attributes: { Site: 'South', Sector: 'S1', Band: 'L800' }, day: 20, night: 1 },
  { name: 'South-L2600', attributes: { Site: 'South', Sector: 'S1', Band: 'L2600' }, day: 40, night: 2 },
];

export function sleepNetwork() {
  const random = createRandom(1);
  const grid = { start: START, step: { unit: 'hour', count: 1 } };
  const series = CELLS.map(({ name, day, night }) => ({
    element: name,
    kpi: 'Active users',
    grid,
    values: Float64Array.from(
      { length: HOURS },
      (_, hour) => (hour % 24 >= 1 && hour % 24 < 6 ? night : day) * (1 + 0.04 * random.normal()),
    ),
  }));
  return {
    grid,
    length: HOURS,
    kpis: ['Active users'],
    series,
    elements: CELLS.map(({ name, attributes }) => ({ name, attributes })),
  };
}

export function sleepExport(separator) {
  const rows = sleepNetwork().series.flatMap(({ element, values }, cell) =>
    Array.from(values, (users, hour) => [
      formatTime(START + hour * HOUR, true),
      element,
      ...Object.values(CELLS[cell].attributes),
      users.toFixed(2),
    ]),
  );
  return [['Time', 'Cell name', 'Site', 'Sector', 'Band', 'Active users'], ...rows]
    .map((row) => row.join(separator))
    .join('\n');
}

/** The same users as Ericsson counts them: a sum over 720 samples an hour. */
export function sleepCounters(separator) {
  const [header, ...rows] = sleepExport(separator)
    .split('\n')
    .map((row) => row.split(separator));
  return [
    [...header.slice(0, -1), 'pmRrcConnLevSum', 'pmRrcConnLevSamp'],
    ...rows.map((row) => [...row.slice(0, -1), Math.round(720 * row.at(-1)), 720]),
  ]
    .map((row) => row.join(separator))
    .join('\n');
}
