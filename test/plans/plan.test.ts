// Straight lines with next to no noise, so that every date and saving can be worked out by hand.
import { describe, expect, it } from 'vitest';
import { NO_ASSUMPTIONS } from '../../src/forecast/assumptions.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { findNeeds, fundNeeds, planUpgrades } from '../../src/jobs/plan-job.ts';
import { parseKpiFormula, parseLimit } from '../../src/kpi/limit-text.ts';
import { NO_PACK, withKpis } from '../../src/kpi/packs/index.ts';
import { prepareNetwork } from '../../src/kpi/prepare-network.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { parseBudget, parseUpgrade, parseWeight } from '../../src/plans/plan-text.ts';
import { formatDate } from '../../src/series/time.ts';
import { DAILY, datasetOf, day, daysFromStart, rising } from '../capacity/helpers.ts';

/** The history ends with 2024, so day 0 of the plan is 1 January 2025. */
const HISTORY = 366;
const context = { pool: createInlinePool() };

/** Passes `level` on day `crossing` of the plan. */
const line = (crossing, slope = 0.1, level = 100) =>
  rising(HISTORY, level - slope * (HISTORY + crossing - 0.5), slope, 0.001);
const dayOf = (time) => daysFromStart(time) - HISTORY;
const dateOf = (planDay) => formatDate(day(HISTORY + planDay));
const near = (value, within = 2) => expect.toSatisfy((actual) => Math.abs(actual - value) <= within);

function networkOf(cells, limits = ['volume=100'], formulas = []) {
  const rows = Object.entries(cells).map(([name, columns]) => [
    name,
    Array.isArray(columns) ? { volume: columns } : columns,
    { region: name.startsWith('N') ? 'North' : 'South' },
  ]);
  return prepareNetwork([datasetOf(DAILY, ...rows)], {
    pack: withKpis(NO_PACK, formulas.map(parseKpiFormula)),
    limits: [{ threshold: 100 }, ...limits.map(parseLimit)],
  });
}

function planOf(cells, upgrades, { limits, formulas, budget = [], weights = [], ...request } = {}) {
  return planUpgrades(
    networkOf(cells, limits, formulas),
    {
      method: 'linear',
      upgrades: upgrades.map(parseUpgrade),
      budget: budget.map(parseBudget),
      weights: weights.map(parseWeight),
      ...request,
    },
    context,
  );
}

const bought = ({ orders }) =>
  orders.filter(({ funded }) => funded).map(({ element, upgrade }) => `${element} ${upgrade}`);

describe('with no budget', () => {
  it('has an upgrade in service by the early date, and says how late it is if that cannot be', async () => {
    const cells = { Due: line(200), Soon: line(20), Over: line(-50), Safe: line(500) };
    const { orders, ranking } = await planOf(cells, ['carrier:volume=+100%:10:60']);
    const { early } = ranking.resources.find(({ element }) => element === 'Due').atThreshold;
    expect(orders.map((order) => ({ ...order, orderBy: dayOf(order.orderBy) }))).toMatchObject([
      { element: 'Over', orderBy: 0, daysLate: near(108), daysSaved: near(305, 0.1), quarter: '2025-Q1' },
      { element: 'Soon', orderBy: 0, daysLate: near(38), daysSaved: near(305, 0.1) },
      { element: 'Due', orderBy: dayOf(early) - 60, inService: early, daysLate: 0, daysSaved: near(163) },
    ]);
  });

  it('takes the cheapest upgrade or chain that lasts, and keeps to what must come first', async () => {
    // They end the year at 105, 125 and 140.
    const cells = { Small: line(315), Middle: line(115), Large: line(-35) };
    const upgrades = ['a:volume=+10%:5:0', 'b:volume=+20:6:0:after=a', 'c:volume=150:12:0'];
    const plan = await planOf(cells, upgrades);
    expect(bought(plan)).toEqual(['Large c', 'Middle a', 'Middle b', 'Small a']);
    const chain = plan.orders.filter(({ element }) => element === 'Middle');
    expect(chain.map(({ inService, lasts }) => [dayOf(inService), lasts])).toEqual([
      [near(117), false],
      [near(217), true],
    ]);
  });

  it('goes as far as it can where nothing lasts, and says so', async () => {
    const plan = await planOf({ A: line(-400) }, ['a:volume=+10%:5']);
    expect(plan.orders).toMatchObject([{ funded: true, lasts: false, daysSaved: 0 }]);
    expect(plan.shortfalls).toEqual([{ element: 'A', kpi: 'volume', cause: 'no upgrade lasts' }]);
  });

  it('finds a chain that lasts among more upgrades than it can try every set of', async () => {
    const upgrades = Array.from({ length: 12 }, (_, i) => `u${i}:volume=+3:1:0`);
    const { orders } = await planOf({ A: line(70) }, upgrades, { budget: ['100/quarter'] });
    expect([orders.length, orders.at(-1).lasts]).toEqual([10, true]);
  });

  it('mends several resources with one upgrade, and counts their days once', async () => {
    const cells = { A: { volume: line(100), users: line(200) } };
    const upgrades = ['v:volume=+50%:6:0', 'u:users=+50%:6:0', 'both:volume=+50%,users=+50%:10:0'];
    const { orders } = await planOf(cells, upgrades, { limits: ['volume=100', 'users=100'] });
    expect(orders).toMatchObject([{ upgrade: 'both', kpi: 'volume', daysSaved: near(263) }]);
  });

  it('lowers a load that has a ceiling, raises a KPI that has a floor, and lets a trigger see both', async () => {
    const cells = { A: { 'PRB use (%)': line(100, 0.1, 80), speed: line(100, -0.005, 2) } };
    const formulas = ['prb=[PRB use (%)]', 'jam=prb > 80 and [speed] < 2'];
    const jam = await planOf(cells, ['carrier:prb=+100%:1:0'], { limits: [], formulas });
    expect(jam.orders).toMatchObject([{ kpi: 'jam', lasts: true, daysSaved: near(263) }]);
    // The speed ends at 0.68.
    const floor = await planOf(cells, ['a:speed=+100%:1:0', 'b:speed=+300%:2:0'], { limits: ['speed<2'] });
    expect(bought(floor)).toEqual(['A b']);
  });

  it("offers an upgrade only to its group, at the nearest row's price", async () => {
    const cells = { N1: line(100), N2: line(100), S1: line(100), S2: line(500) };
    const plan = await planOf(cells, ['a:volume=+50%:5@North', 'a:volume=+50%:7@N2']);
    expect(plan.orders.map(({ element, cost }) => `${element} ${cost}`).sort()).toEqual(['N1 5', 'N2 7']);
    expect(plan.shortfalls).toEqual([{ element: 'S1', kpi: 'volume', cause: 'no upgrade applies' }]);
  });

  it('takes a dated limit as an upgrade already ordered, unless that comes much too late', async () => {
    const cells = { InTime: line(100), Over: line(-10), TooLate: line(50) };
    const dated = Object.entries({ InTime: 90, Over: 60, TooLate: 330 }).map(
      ([name, from]) => `volume=200@${dateOf(from)}@${name}`,
    );
    const plan = await planOf(cells, ['a:volume=+50%:5:30'], { limits: ['volume=100', ...dated] });
    expect(plan.orders).toMatchObject([{ element: 'TooLate', daysSaved: near(278) }]);
    expect(plan.shortfalls).toEqual([{ element: 'Over', kpi: 'volume', cause: 'already ordered' }]);
  });

  it('orders from the chance that the planner sets', async () => {
    const cells = { A: rising(HISTORY, 50, 0.05, 4) };
    const withChance = (chance) => planOf(cells, ['a:volume=+50%:5'], { limits: ['volume=92'], chance });
    const { probability } = (await withChance(1)).ranking.resources[0].atThreshold;
    expect(probability).toSatisfy((chance) => chance > 0.02 && chance < 0.98);
    expect(bought(await withChance(probability))).toEqual(['A a']);
    expect(bought(await withChance(probability + 0.01))).toEqual([]);
  });

  it('plans each scenario', async () => {
    const high = { scenario: 'high', adjustments: { offsets: [{ amount: 0.2, relative: true }] } };
    const assumptions = { ...NO_ASSUMPTIONS, adjustments: [high] };
    const { scenarios } = await planOf({ A: line(400) }, ['a:volume=+50%:5'], { assumptions });
    expect(scenarios.map((each) => [each.scenario, bought(each)])).toEqual([
      ['base', []],
      ['high', ['A a']],
    ]);
  });
});

describe('under a budget', () => {
  const CARRIER = ['a:volume=+100%:10:30'];
  const cells = { A: line(-10), B: line(40), C: line(60), D: line(250) };

  it('carries no money over, and lists what is not funded with what it would have saved', async () => {
    const plan = await planOf(cells, CARRIER, { budget: ['9/quarter', '15@2025-Q1', '15@2025-Q2'] });
    expect(plan.quarters.map(({ spend }) => spend)).toEqual([10, 10, 0, 0]);
    expect(plan.orders[0]).toMatchObject({ element: 'A', quarter: '2025-Q1' });
    expect(plan.orders.slice(2)).toMatchObject([
      { funded: false, daysSaved: near(313, 11) },
      { element: 'D', funded: false, daysSaved: near(113) },
    ]);
  });

  it('follows the weights', async () => {
    const plan = await planOf(cells, CARRIER, { budget: ['10@2025-Q1'], weights: ['4@D'] });
    expect(bought(plan)).toEqual(['D a']);
  });

  it('buys no more, and in no earlier quarter, when there is money for everything', async () => {
    const upgrades = [...CARRIER, 'large:volume=+300%:25:30'];
    const [ample, free] = await Promise.all(
      [['1000/quarter'], []].map((budget) => planOf(cells, upgrades, { budget })),
    );
    const brief = ({ orders }) => orders.map(({ element, upgrade, quarter }) => [element, upgrade, quarter]);
    expect(brief(ample)).toEqual(brief(free));
  });

  it('says why a budget under the cheapest upgrade buys nothing', async () => {
    const plan = await planOf(cells, CARRIER, { budget: ['9/quarter'] });
    expect([bought(plan), plan.orders.length]).toEqual([[], 4]);
    expect(plan.notes[0]).toContain('under the cheapest upgrade that would help: "a" costs 10');
  });

  it('draws a curve that never falls, and whose points are what those budgets buy', async () => {
    const [plan, more] = await Promise.all(
      [17, 1.2 * 17].map((amount) => planOf(cells, CARRIER, { budget: [`${amount}/quarter`] })),
    );
    const saved = plan.curve.map(({ daysSaved }) => daysSaved);
    expect(saved).toEqual(saved.toSorted((a, b) => a - b));
    expect([saved[0], saved[5], saved[6]]).toEqual([
      0,
      near(plan.daysSaved, 0.01),
      near(more.daysSaved, 0.01),
    ]);
    expect(more.daysSaved).toBeGreaterThan(plan.daysSaved + 50);
  });

  it('leaves no more days over than the best of all schedules, counted on the true lines', async () => {
    const upgrades = [
      { name: 'small', factor: 1.1, cost: 4, lead: 20 },
      { name: 'large', factor: 1.25, cost: 7, lead: 75 },
    ];
    const quarterStarts = [0, 90, 181, 273];
    const texts = upgrades.map(
      ({ name, factor, cost, lead }) => `${name}:volume=+${100 * factor - 100}%:${cost}:${lead}`,
    );
    // `service` holds each upgrade's first day.
    const daysOver = (crossing, service) =>
      Array.from({ length: 365 }, (_, d) => d).filter((d) => {
        const limit = upgrades.reduce((now, { factor }, i) => (d >= service[i] ? now * factor : now), 100);
        return 100 + 0.1 * (d - crossing + 0.5) > limit;
      }).length;
    const ways = [0, 1, 2, 3, 4].flatMap((one, _, all) => all.map((other) => [one, other]));

    const random = createRandom(3);
    for (let round = 0; round < 4; round++) {
      const crossings = [0, 1, 2, 3].map(() => random.below(330) - 60);
      const network = networkOf(Object.fromEntries(crossings.map((crossing, i) => [i, line(crossing)])));
      const needs = await findNeeds(
        network,
        { method: 'linear', upgrades: texts.map(parseUpgrade) },
        context,
      );
      const left = crossings.map((crossing) =>
        ways.map((way) =>
          daysOver(
            crossing,
            way.map((q, i) => (quarterStarts[q] ?? Infinity) + upgrades[i].lead),
          ),
        ),
      );
      const known = new Map();
      const fewest = (cell, money) => {
        if (cell === crossings.length) return 0;
        if (known.has(`${cell} ${money}`)) return known.get(`${cell} ${money}`);
        const results = ways.map((way, w) => {
          const after = money.map((amount, q) =>
            way.reduce((rest, at, i) => rest - (at === q) * upgrades[i].cost, amount),
          );
          return Math.min(...after) < 0 ? Infinity : left[cell][w] + fewest(cell + 1, after);
        });
        known.set(`${cell} ${money}`, Math.min(...results));
        return Math.min(...results);
      };
      for (const amount of [5, 8, 11]) {
        const { orders, quarters } = await fundNeeds(needs, { budget: [{ amount }] }, context);
        const serviceOf = (cell, name) =>
          dayOf(
            orders.find((o) => o.funded && o.element === `${cell}` && o.upgrade === name)?.inService ??
              Infinity,
          );
        const sumOver = (valueOf) =>
          crossings.reduce((sum, crossing, cell) => sum + valueOf(crossing, cell), 0);
        const unplanned = sumOver((crossing) => daysOver(crossing, []));
        const planned = sumOver((crossing, cell) =>
          daysOver(
            crossing,
            upgrades.map(({ name }) => serviceOf(cell, name)),
          ),
        );
        expect(Math.max(...quarters.map(({ spend }) => spend))).toBeLessThanOrEqual(amount);
        expect(unplanned - planned).toBeGreaterThanOrEqual(
          0.99 * (unplanned - fewest(0, Array(4).fill(amount))),
        );
      }
    }
  });
});
