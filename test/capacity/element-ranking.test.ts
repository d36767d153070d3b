import { describe, expect, it } from 'vitest';
import { rankResources } from '../../src/capacity/resource.ts';
import { NO_ASSUMPTIONS } from '../../src/forecast/assumptions.ts';
import { LTE_NR } from '../../src/kpi/packs/lte-nr.ts';
import { UMTS_RNC } from '../../src/kpi/packs/umts-rnc.ts';
import {
  DAILY,
  datasetOf,
  day,
  daysFromStart,
  detailsOf,
  filled,
  HOURLY,
  plansOf,
  rising,
} from './helpers.ts';

const knowing = (...adjustments) => ({ assumptions: { ...NO_ASSUMPTIONS, adjustments } });
const offset = (amount, from?) => ({ offsets: [{ amount, relative: true, from }] });
const rowOf = ({ resources }, kpi) => resources.find((resource) => resource.kpi === kpi);

/** The rule is met two days after a steady line passes the level; noise moves that a little. */
function expectCrossingNear({ likely }, passesOn) {
  expect(Math.abs(daysFromStart(likely) - (passesOn + 2))).toBeLessThanOrEqual(5);
}

describe('a column against a limit', () => {
  // 100 on the first day and 1 more each day, for 100 days.
  const site = (name, attributes?) => [name, { volume: rising(100, 100, 1) }, attributes];
  const data = datasetOf(DAILY, site('a'));
  const limits = [{ kpi: 'volume', limit: 300, threshold: 80 }];

  it('has dates for the threshold and for the limit, an order-by date and the limit that would last', () => {
    const [row] = plansOf(data, { limits }, { horizon: 150, leadDays: 30 })[0].resources;
    expectCrossingNear(row.atThreshold, 140);
    expectCrossingNear(row.atLimit, 200);
    expect(row.atThreshold.early).toBeLessThanOrEqual(row.atThreshold.likely);
    expect(daysFromStart(row.orderBy)).toBe(daysFromStart(row.atThreshold.early) - 30);
    // The line ends at 349, which is 80% of 436.
    expect(row.limitNeeded).toBeGreaterThan(430);
    const [enlarged] = plansOf(
      data,
      { limits: [{ ...limits[0], limit: row.limitNeeded * 1.001 }] },
      { horizon: 150 },
    )[0].resources;
    expect(enlarged.atThreshold.probability).toBeLessThanOrEqual(0.1);
  });

  it('is put off by an upgrade that comes in time, and not by one that comes late', () => {
    const upgraded = (from) =>
      plansOf(data, { limits: [...limits, { kpi: 'volume', limit: 400, from }] })[0].resources[0].atThreshold;
    expectCrossingNear(upgraded(day(110)), 220);
    expectCrossingNear(upgraded(day(180)), 140);
  });

  it("takes an element's limit before its parent's, and that before the network's", () => {
    const network = datasetOf(
      DAILY,
      site('a', { RNC: 'R1' }),
      site('b', { RNC: 'R1' }),
      site('c', { RNC: 'R2' }),
    );
    const rules = [{ target: 'a', limit: 1 }, { target: 'R1', limit: 2 }, { limit: 3 }].map((rule) => ({
      ...rule,
      kpi: 'VOLUME',
    }));
    expect(plansOf(network, { limits: rules }).map(({ resources }) => resources[0].limit)).toEqual([1, 2, 3]);
  });

  it('compares scenarios, each with the adjustments of its own element or parent', () => {
    const network = datasetOf(DAILY, site('a', { RNC: 'R1' }), site('b', { RNC: 'R2' }));
    const request = knowing({ scenario: 'high', target: 'R1', adjustments: offset(0.1) });
    const [a, b] = plansOf(network, { limits }, request).map(({ resources }) => resources[0].scenarios);
    expectCrossingNear(a[0], 140);
    expectCrossingNear(a[1], 240 / 1.1 - 100);
    expect(b[1]).toEqual(b[0]);
  });

  it('judges hourly data by its busy hour, and is not misled by a last day that is cut short', () => {
    const hours = filled(30 * 24 + 5, (i) => (i % 24 === 20 ? 90 : 10));
    const [row] = plansOf(datasetOf(HOURLY, ['a', { users: hours }]), {
      limits: [{ kpi: 'users', limit: 80 }],
    })[0].resources;
    expect(row).toMatchObject({ current: 90, atLimit: { status: 'already over' } });
  });

  it('lets demand pass 100% of a capacity', () => {
    const load = datasetOf(DAILY, ['a', { 'CPU load %': rising(100, 40, 0.5) }]);
    expectCrossingNear(
      plansOf(load, { limits: [{ kpi: 'CPU load %', limit: 100 }] })[0].resources[0].atLimit,
      120,
    );
  });

  it('skips an element that stopped reporting long ago, and dates a short silence from the end of the data', () => {
    const until = (last) => rising(100, 100, 1).map((value, i) => (i <= last ? value : NaN));
    const [gone, late] = plansOf(
      datasetOf(DAILY, ['a', { volume: until(50) }], ['b', { volume: until(90) }]),
      { limits },
    );
    expect(gone.skipped[0].reason).toMatch(/stopped reporting after 2024-02-20/);
    expectCrossingNear(late.resources[0].atThreshold, 140);
  });

  it('is ranked by status, then by date', () => {
    const lines = { never: [50, 0], later: [50, 1], over: [250, 0], soon: [100, 1], 'far over': [400, 0] };
    const network = datasetOf(
      DAILY,
      ...Object.entries(lines).map(([name, [from, slope]]) => [name, { volume: rising(100, from, slope) }]),
    );
    const ranked = rankResources(plansOf(network, { limits }).flatMap(({ resources }) => resources));
    expect(ranked.map(({ element }) => element)).toEqual(['far over', 'over', 'soon', 'later', 'never']);
  });
});

describe('a compound trigger', () => {
  // PRB passes 70 on day 120; throughput falls under 2 on day 160.
  const cell = (throughput) => datasetOf(DAILY, ['a', { prb: rising(100, 46, 0.2, 0.05), throughput }]);
  const falling = cell(rising(100, 10, -0.05, 0.01, 2));

  it('fires when the later of its conditions holds', () => {
    const [ranking] = plansOf(falling, { pack: LTE_NR });
    expectCrossingNear(rowOf(ranking, 'prb_utilisation').atThreshold, 120);
    expectCrossingNear(rowOf(ranking, 'user_throughput').atThreshold, 160);
    expectCrossingNear(rowOf(ranking, 'congestion').atThreshold, 160);
  });

  it('does not fire on one condition', () => {
    const [ranking] = plansOf(cell(rising(100, 10, 0, 0.01)), { pack: LTE_NR });
    expect(rowOf(ranking, 'congestion').atThreshold.status).toBe('not within the horizon');
  });

  it("forecasts each condition of a planner's own trigger, not just the one that is furthest from holding", () => {
    const pack = { name: 'own', counters: [], kpis: [{ id: 'jam', formula: 'prb > 70 and throughput < 2' }] };
    expectCrossingNear(plansOf(falling, { pack })[0].resources[0].atLimit, 160);
    // Today PRB is the further from its limit, and it is rising; but the throughput never gets there.
    expect(plansOf(cell(rising(100, 2.05, 0, 0.001)), { pack })[0].resources[0].atLimit.status).toBe(
      'not within the horizon',
    );
  });

  it('does not let growth of everything raise the throughput', () => {
    const [ranking] = plansOf(falling, { pack: LTE_NR }, knowing({ adjustments: offset(1) }));
    expectCrossingNear(rowOf(ranking, 'user_throughput').atThreshold, 160);
  });

  it("takes a limit typed over the pack's as the line itself", () => {
    const [ranking] = plansOf(falling, { pack: LTE_NR, limits: [{ kpi: 'prb_utilisation', limit: 80 }] });
    expect(rowOf(ranking, 'prb_utilisation').threshold).toBe(80);
  });
});

describe('an RNC', () => {
  // On step 1, CS fills 20% and PS 20% + 0.2% a day: 70% on day 150 and 100% on day 300.
  const counters = { amr_erlang: rising(100, 400, 0), iub_ps_mbps: rising(100, 90, 0.9, 0.2, 2) };
  const setup = {
    pack: UMTS_RNC,
    installed: [{ element: 'R', type: 'Example S', step: '1' }],
  };
  const rnc = (more = {}) => datasetOf(DAILY, ['R', { ...counters, ...more }]);

  it('forecasts its fill factor from CS and PS, and names the smallest step that lasts', () => {
    const row = rowOf(plansOf(rnc(), setup)[0], 'fill_factor');
    expectCrossingNear(row.atThreshold, 150);
    expectCrossingNear(row.atLimit, 300);
    expect(row.bottleneck).toBe('fill_factor');
    // On day 120 step 1 is 64% full. On day 200 it is 80% full, and step 2 is 40% full.
    const stepFor = (horizon) => rowOf(plansOf(rnc(), setup, { horizon })[0], 'fill_factor').step;
    expect([stepFor(20), stepFor(100)]).toEqual(['Example S, step 1', 'Example S, step 2']);
  });

  it('ranks on memory that is used again just as it does for a chart, and keeps nothing in it', () => {
    const request = knowing({ scenario: 'high', adjustments: offset(0.5) });
    const [first] = plansOf(rnc(), setup, request);
    plansOf(rnc({ icsu_load: rising(100, 60, 0.3, 0.05) }), setup);
    const [{ element, resources, skipped, saturation }] = detailsOf(rnc(), setup, request);
    expect(resources.length).toBeGreaterThan(1);
    expect(first).toEqual({ element, resources, skipped, saturation });
  });

  it('has CS and PS forecasts that add up to the total, with adjustments and upgrades applied', () => {
    const installed = [...setup.installed, { element: 'R', type: 'Example S', step: '2', from: day(200) }];
    const [{ projections }] = detailsOf(
      rnc(),
      { ...setup, installed },
      knowing({ kpi: 'ps_fill', adjustments: offset(0.5) }),
    );
    const on = (index) =>
      ['cs_fill', 'ps_fill', 'fill_factor'].map(
        (id) => projections.find(({ kpi }) => kpi === id).bands.point[index - 100],
      );
    expect(on(150)).toEqual([20, 75, 95].map((value) => expect.closeTo(value, 0)));
    expect(on(200)).toEqual([10, 45, 55].map((value) => expect.closeTo(value, 0)));
  });

  it.each([
    [1.5, /^The control plane saturates first: ICSU load reaches 70% when the fill factor is only 47%/],
    [0.5, /^The user plane saturates first: .* ICSU load at 35%/],
  ])(
    'with an ICSU load of %d times its fill factor, says which plane saturates first',
    (factor, sentence) => {
      expect(
        plansOf(rnc({ icsu_load: rising(100, 40 * factor, 0.2 * factor, 0.05) }), setup)[0].saturation,
      ).toMatch(sentence);
    },
  );

  it('shows reactive counters beside the load that they warn about, and ranks rejects once they last', () => {
    const late = (value) => filled(100, (i) => (i >= 96 ? value : 0));
    const [ranking] = plansOf(
      rnc({
        icsu_load: rising(100, 50, 0),
        M1003C47: late(5),
        M594C0: filled(100, () => 200),
        M594C1: late(1),
      }),
      setup,
    );
    expect(rowOf(ranking, 'icsu_load').warnings).toEqual([
      'WAC rejects: up to 0.5% in 7 days',
      'Pagings deleted: 20 in 7 days',
    ]);
    expect(rowOf(ranking, 'wac_reject').atThreshold).toMatchObject({
      status: 'already over',
      likely: day(98),
    });
  });

  it('refuses a step that the table does not have', () => {
    expect(() => plansOf(rnc(), { ...setup, installed: [{ element: 'R', type: 'X', step: '1' }] })).toThrow(
      /"X, step 1", which is not among/,
    );
  });
});
