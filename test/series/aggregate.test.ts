import { describe, expect, it } from 'vitest';
import { aggregateKpis } from '../../src/kpi/aggregation.ts';
import { groupElements } from '../../src/kpi/grouping.ts';
import { withMeanings } from '../../src/kpi/meaning/meanings.ts';
import { parseAggregation, parseGrouping } from '../../src/series/aggregate-rules.ts';
import { formatTime } from '../../src/series/time.ts';
import { range } from '../import/reading.ts';

/** Series by "element|kpi". An element's site is its first letter. */
function dataset(values, start = '2024-03-11T00:00', step = { unit: 'hour', count: 1 }) {
  const grid = { start: Date.parse(`${start}Z`), step };
  const series = Object.entries(values).map(([key, numbers]) => {
    const [element, kpi] = key.split('|');
    return { element, kpi, grid, values: Float64Array.from(numbers), unit: kpi === 'Load' ? '%' : undefined };
  });
  const elements = [...new Set(series.map(({ element }) => element))].map((name) => ({
    name,
    attributes: { Site: name[0], Cell: name },
  }));
  return {
    grid,
    length: series[0].values.length,
    elements,
    kpis: [...new Set(series.map(({ kpi }) => kpi))],
    series,
  };
}

const valuesOf = (result) => result.dataset.series.map(({ values }) => [...values]);
const by = (text, data) => aggregateKpis(withMeanings(data), parseAggregation(text));
const DAILY = { unit: 'day', count: 1 };

describe('over time', () => {
  it.each([
    ['sum', [276, 852]],
    ['mean', [11.5, 35.5]],
    ['max', [23, 47]],
    ['min', [0, 24]],
    ['p75', [17.25, 41.25]],
  ])('takes the %s of each day', (rule, expected) =>
    expect(valuesOf(by(`day:${rule}`, dataset({ 'A|V': range(48) })))).toEqual([expected]),
  );

  it('takes every KPI at the hour in which the chosen one peaks, for each element', () => {
    const peakAt = (hour) => range(24, (i) => (i === hour ? 9 : 1));
    const data = dataset({ 'A|V': peakAt(20), 'A|W': range(24), 'B|V': peakAt(8), 'B|W': range(24) });
    expect(valuesOf(by('day:busy-hour=v', data))).toEqual([[9], [20], [9], [8]]);
  });

  it('finds the busy hour in quarter hours, adding volumes and averaging percentages', () => {
    const volume = range(96, (i) => (i === 3 ? 10 : i >> 2 === 5 ? 4 : 1));
    const data = dataset({ 'A|V': volume, 'A|Load': range(96) }, undefined, { unit: 'minute', count: 15 });
    expect(valuesOf(by('day:busy-hour=V', data))).toEqual([[16], [21.5]]);
  });

  it('never sums a percentage', () => {
    const data = dataset({ 'A|V': range(24), 'A|Load': range(24) });
    expect(valuesOf(by('day:sum', data))).toEqual([[276], [11.5]]);
  });

  it.each(['sum', 'max', 'busy-hour=V'])('leaves out a partial first and last day, by %s', (rule) => {
    const result = by(`day:${rule}`, dataset({ 'A|V': range(45, () => 1) }, '2024-03-11T23:00'));
    expect([formatTime(result.dataset.grid.start), result.dataset.length]).toEqual(['2024-03-12', 1]);
    expect(result.notes[0]).toContain('2024-03-11, 2024-03-13');
  });

  it('steps by calendar month and by weeks from Monday', () => {
    const data = dataset({ 'A|V': range(70, () => 1) }, '2024-01-01T00:00', DAILY);
    expect(valuesOf(by('month:sum', data))).toEqual([[31, 29]]);
    expect(valuesOf(by('week:sum', data))).toEqual([range(10, () => 7)]);
  });

  it('makes up for a lost hour by its usual share, and leaves out a day that lost many', () => {
    const values = range(96, (i) => (i === 44 || (i >= 50 && i < 60) ? NaN : i % 24));
    const result = by('day:sum', dataset({ 'A|V': values }));
    expect(valuesOf(result)).toEqual([[276, expect.closeTo(276), NaN, 276]]);
    expect(result.notes).toHaveLength(2);
  });

  it('takes an export of office hours for whole days', () => {
    const values = range(81, (i) => (i % 24 < 9 ? 1 : NaN));
    expect(valuesOf(by('day:sum', dataset({ 'A|V': values }, '2024-03-11T09:00')))).toEqual([[9, 9, 9, 9]]);
  });

  it('says what is wrong with a call', () => {
    const daily = dataset({ 'A|V': range(9) }, undefined, DAILY);
    for (const text of ['day:', 'year:sum', 'day:p101', 'day:busy-hour'])
      expect(() => parseAggregation(text)).toThrow(/as in day:max/);
    expect(() => by('hour:sum', daily)).toThrow(/does not divide into hours/);
    expect(() => by('week:busy-hour=V', daily)).toThrow(/needs hourly/);
    expect(() => by('month:sum', daily)).toThrow(/no whole month/);
  });
});

describe('over elements', () => {
  it('sums volumes and averages percentages into the parent', () => {
    const result = groupElements(
      dataset({ 'A1|V': [1], 'A1|Load': [10], 'A2|V': [2], 'A2|Load': [30], 'B1|V': [5] }),
      parseGrouping('site'),
    );
    expect(valuesOf(result)).toEqual([[3], [20], [5]]);
    expect(result.dataset.elements[0]).toEqual({ name: 'A', attributes: { Site: 'A' } });
  });

  it("shows no drop for a cell's lost value, and no gap before a new cell", () => {
    const data = dataset({ 'A1|V': [1, NaN, 1, 1], 'A2|V': [NaN, NaN, 2, 2] });
    expect(valuesOf(groupElements(data, parseGrouping('Site')))).toEqual([[1, NaN, 3, 3]]);
    const five = dataset(
      Object.fromEntries(range(5, (i) => [`A${i}|V`, [i + 1, i === 4 ? NaN : i + 1, i + 1]])),
    );
    expect(valuesOf(groupElements(five, parseGrouping('Site:sum')))).toEqual([[15, 15, 15]]);
  });

  it('names the parents on offer', () =>
    expect(() => groupElements(dataset({ 'A1|V': [1] }), parseGrouping('RNC:max'))).toThrow(
      /"RNC".*Site, Cell/,
    ));
});
