import { describe, expect, it } from 'vitest';
import { placeSheet } from '../../src/report/layout.ts';
import { overviewSchema } from '../../src/report/start/overview-schema.ts';
import { spendingOf, standingOf, trafficOf } from '../../src/report/start/overview.ts';
import { startSheet } from '../../src/report/start/start-sheet.ts';
import { DAY } from '../../src/series/time.ts';

const TODAY = Date.UTC(2025, 1, 1);
const step = { unit: 'day', count: 1 };
const elements = Array.from({ length: 60 }, (_, i) => ({
  name: `c${i}`,
  attributes: { Region: `R${i % 12}` },
}));
const datesOf = (i) =>
  [
    { status: 'already over', likely: TODAY - DAY },
    { status: 'runs out', likely: TODAY + 70 * DAY },
    { status: 'runs out', likely: TODAY + 700 * DAY },
    { status: 'at risk', likely: TODAY + 70 * DAY },
    { status: 'not within the horizon' },
  ][i % 5];
const ranking = {
  elements,
  model: { dataEnd: TODAY },
  options: { scenarios: ['base'], horizon: 730, step },
  // Each element's second resource is less urgent, and must not count.
  resources: [0, 1].flatMap((second) =>
    elements.map(({ name }, i) => ({ element: name, atThreshold: datesOf(second ? 3 : i) })),
  ),
};
const orders = elements.map(({ name }, i) => ({
  ...{ element: name, upgrade: 'carrier', cost: 10, funded: i % 2 === 1, daysSaved: 1, daysLate: 0 },
  ...{ orderBy: TODAY + (60 - i) * DAY, inService: TODAY, neededBy: TODAY },
}));
const quarters = ['Q1', 'Q2', 'Q3', 'Q4', 'Q5', 'Q6'].map((quarter) => ({
  quarter,
  budget: 60,
  spend: 50,
  orders: 5,
}));
const weekly = (length, level) => Float64Array.from({ length }, (_, day) => level + (day % 7));
const total = {
  ...{
    kpi: 'Volume',
    unit: 'GB',
    rule: 'sum',
    growthPerYear: 0.3,
    grid: { start: TODAY - 1000 * DAY, step },
  },
  history: weekly(1000, 100),
  bands: { point: weekly(365, 200), lo80: weekly(365, 190), hi80: weekly(365, 210) },
};
const overview = {
  standing: standingOf(ranking),
  spending: spendingOf({ orders, quarters }),
  traffic: trafficOf(total),
};

describe("the manager's page", () => {
  it('counts each element once, and folds what would not fit without losing any', () => {
    const { quarters, regions } = overview.standing;
    expect(quarters).toEqual(['2025-Q1', '2025-Q2', '2025-Q3', '2025-Q4', 'Later']);
    expect(regions.slice(-2)).toMatchObject([
      { name: '3 others', elements: 15 },
      { name: 'Network', elements: 60, over: 12, runOut: [0, 12, 0, 0, 12], atRisk: 12 },
    ]);
    expect(overview.spending.quarters.at(-1)).toEqual({
      quarter: 'Later',
      budget: 120,
      spend: 100,
      orders: 10,
    });
  });

  it('has the ten funded orders that are due first', () => {
    const { urgent, sentence } = overview.spending;
    expect(urgent.map(({ element }) => element)).toEqual(
      [59, 57, 55, 53, 51, 49, 47, 45, 43, 41].map((i) => `c${i}`),
    );
    expect(sentence).toBe('To order: 30 upgrades for 300. Needed but not funded: 30 upgrades for 300.');
  });

  it("draws each week's mean, with the forecast after the history", () => {
    const { history, point } = overview.traffic;
    expect(history).toEqual([...Array(104).fill(103), ...Array(52).fill(null)]);
    expect(point).toEqual([...Array(104).fill(null), ...Array(52).fill(203)]);
  });

  it('is small enough for stored settings, and comes back from them whole', () => {
    const stored = JSON.stringify(overview);
    expect(stored.length).toBeLessThan(10_000);
    expect(overviewSchema.parse(JSON.parse(stored))).toEqual(overview);
  });

  it('prints on one upright page, with the links and the methods below it', () => {
    const methods = [
      { name: 'Auto', charts: [], rows: [{ element: 'c1', kpi: 'v', model: 'ETS', figures: {} }] },
    ];
    const { print, table, blocks, charts } = placeSheet(
      startSheet([{ name: 'Plan' }], methods, { overview }),
    );
    const links = blocks.find(({ columns }) => columns[0].links?.[0] === 'Plan');
    expect(print).toMatchObject({ isOnePage: true, isLandscape: false, breaks: [] });
    expect(print.columns).toBeLessThan(table.headers.length);
    expect(charts[0].row).toBeLessThan(print.rows);
    expect(Math.min(links.row, table.headerRow)).toBeGreaterThanOrEqual(print.rows);
    expect(table.name).toBe('Start_Methods');
  });
});
