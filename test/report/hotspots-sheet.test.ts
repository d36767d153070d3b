import { describe, expect, it } from 'vitest';
import { hotSpotsReport } from '../../src/report/hotspots/sheet.ts';
import { networkOf, rank } from '../hotspots/networks.ts';

const QUICK = { model: 'average', backtest: false };
const tableIn = (sheets, title) =>
  sheets.flatMap(({ items }) => items).find((item) => item.kind === 'table' && item.title.startsWith(title));
const rowOf = ({ columns }, row) =>
  Object.fromEntries(columns.map(({ header, values }) => [header, values[row]]));

describe('the Hot Spots sheet', () => {
  it('gives each sector its score, the rules that it breaks now and its weekly pattern, but no probability', async () => {
    const dataset = networkOf(
      { sectors: 2, days: 12, hourly: true },
      (sector, step) => 100 * +(sector === 1 && step % 168 < 120 && step % 24 >= 6),
    );
    const list = tableIn(hotSpotsReport(await rank(dataset, QUICK)), 'Will be hot on 2025-03-21');
    expect(rowOf(list, 0)).toEqual({
      Rank: 1,
      Element: 'S001',
      Score: expect.closeTo((0.75 * 5) / 7, 6),
      Now: 'Hot',
      'Weekly pattern': 'Mon–Fri',
      'Rules broken now': 'load>70 (18 h)',
    });
  });

  it('colours the heat map by score, and greys a day that was filled in', async () => {
    const dataset = networkOf({ sectors: 2, days: 3 }, (sector, day) =>
      sector === 0 ? [90, NaN, 10][day] : 0,
    );
    const days = tableIn(hotSpotsReport(await rank(dataset, QUICK)), 'Heat map').columns.slice(1);
    expect(days.map(({ header, values, tones }) => [header, values[0], tones[0]])).toEqual([
      ['3 Mar', 100, 'heat4'],
      ['4 Mar', null, 'muted'],
      ['5 Mar', 0, undefined],
    ]);
  });

  it('shows only the top of a huge network, and says so', async () => {
    const sheets = hotSpotsReport(
      await rank(
        networkOf({ sectors: 5200, days: 30 }, (sector) => sector / 60),
        { ...QUICK, targets: ['be'] },
      ),
    );
    const [list, map] = [tableIn(sheets, 'Will be hot'), tableIn(sheets, 'Heat map')];
    expect([list.title, list.columns[0].values.length]).toEqual([
      expect.stringContaining('top 5,000 of 5,200'),
      5000,
    ]);
    expect([map.columns.length, map.columns[0].values.length]).toEqual([29, 100]);
  });
});
