import { expect, it } from 'vitest';
import { DAY, formatTime } from '../../src/series/time.ts';
import { range, read, sheet } from './reading.ts';

/** A table that names no element, for the days from `from` up to `to`. */
const part = (name, from, to, level) =>
  sheet(
    [
      ['Date', 'Mbps'],
      ...range(to - from, (i) => [formatTime(Date.UTC(2025, 0, 1) + (from + i) * DAY), level + from + i]),
    ],
    name,
  );

it.each([
  ['Export', 'Export', 'Export (1)'],
  ['Sheet1', 'Hoja1', 'Tabelle1'],
  ['Лист1', 'Лист2', '工作表1'],
  ['Izvoz', 'Izvoz (1)', 'Izvoz - Copy'],
  ['uplink_20250131', 'uplink_20250201', 'uplink_20250301'],
  ['enero', 'enero otra vez', 'febrero'],
])('joins exports of one element, of which one corrects another: %s, %s, %s', async (a, b, c) => {
  const { values, warnings } = await read([part(a, 0, 30, 400), part(b, 20, 30, 403), part(c, 30, 50, 400)]);
  expect(values).toEqual({ 'All|Mbps': range(50, (i) => (i >= 20 && i < 30 ? 403 : 400) + i) });
  expect(warnings).toContain('The later row was kept');
});

it('joins a whole export with its corrected copy', async () =>
  expect((await read([part('Report', 0, 30, 400), part('Report (1)', 0, 30, 403)])).names).toEqual(['All']));

it('keeps named elements apart, though alike or new', async () => {
  expect((await read([part('East', 0, 30, 400), part('West', 0, 30, 403)])).names).toEqual(['East', 'West']);
  expect((await read([part('East', 0, 30, 400), part('West', 25, 30, 90)])).names).toEqual(['East', 'West']);
});

it('keeps nameless sheets apart, with a warning, where they run side by side at other levels', async () => {
  const { names, warnings } = await read([part('Sheet1', 0, 30, 400), part('Sheet2', 0, 30, 90)]);
  expect([names, warnings]).toEqual([['Sheet1', 'Sheet2'], expect.stringContaining('is called Sheet2')]);
});

it("joins each element's months", async () => {
  const { values } = await read([
    part('east_2025-01', 0, 31, 400),
    part('west_2025-01', 0, 31, 90),
    part('east_2025-02', 31, 59, 400),
    part('west_2025-02 (1)', 31, 59, 90),
  ]);
  expect(values).toEqual({ 'east|Mbps': range(59, (i) => 400 + i), 'west|Mbps': range(59, (i) => 90 + i) });
});
