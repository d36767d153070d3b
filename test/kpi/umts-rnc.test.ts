import { describe, expect, it } from 'vitest';
import { UMTS_RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { DAILY, datasetOf, day, filled, HOURLY, kpisOf } from '../capacity/helpers.ts';

// Every expected value here is worked out in its comment from the counters' definitions.
const ONE_HOUR = {
  M802C8: 100_000,
  M5000C126: 288_000_000, // 80,000 kbit/s over 3,600 s
  M1007C0: 600, // 600 + 300 + 100 = 1,000 users' time, with 1,500 links' time
  M1007C1: 600,
  M1007C2: 300,
  M1007C19: 700, // 700 + 200 + 100 = 1,000 users' time, with 1,400 links' time
  M1007C20: 400,
  M1007C21: 300,
  M1002C49: 486_000_000, // together 540 million hundredths of a second: 1,500 links for an hour
  M1002C285: 54_000_000,
  M594C0: 2000,
  M594C1: 30,
  M802C18: 41_000,
};
const LIMITS = [
  { kpi: 'amr_erlang', limit: 4000 },
  { kpi: 'iub_ps_mbps', limit: 400 },
];
const setup = { pack: UMTS_RNC, limits: LIMITS };

const steady = (hours, changes = {}) => ({
  ...Object.fromEntries(Object.entries(ONE_HOUR).map(([id, value]) => [id, filled(hours, () => value)])),
  ...changes,
});
const rnc = (columns, step = HOURLY) => datasetOf(step, ['RNC-1', columns]);
const unit = (type, id, loads) => [
  `RNC-1 ${type} ${id}`,
  { M592C0: loads },
  { RNC: 'RNC-1', 'Unit type': type, 'Unit id': id },
];

describe('the RNC formulas', () => {
  it.each([
    ['sho_rt', 1.5],
    ['sho_nrt', 1.4],
    ['amr_erlang', 1000], // 1,500 links at 1.5 a user
    ['iub_cs_mbps', 18.3], // 1,500 links of 12.2 kbit/s
    ['iub_ps_mbps', 119.88], // 1.11 × (80 + 20 × 1.4)
    ['cs_fill', 25],
    ['ps_fill', 29.97],
    ['fill_factor', 54.97],
    ['wac_reject', 1.5],
    ['rrc_users', 41_000],
  ])('give %s as %d', (id, expected) => {
    expect(kpisOf(rnc(steady(2)), setup).values[id][0]).toBeCloseTo(expected, 9);
  });

  it('take the period from the step', () => {
    const { values } = kpisOf(rnc(steady(2), { unit: 'minute', count: 15 }), setup);
    expect(values.amr_erlang[0]).toBeCloseTo(4000);
    // 320 Mbit/s of HSDPA is more than the 100 on Iu-PS, so nothing is left for soft handover.
    expect(values.iub_ps_mbps[0]).toBeCloseTo(1.11 * 320);
  });

  it('warn that daily rows are means, unless told that a row is one hour', () => {
    const daily = rnc(steady(2), DAILY);
    expect(kpisOf(daily, setup).values.amr_erlang[0]).toBeCloseTo(1000 / 24);
    expect(kpisOf(daily, setup).notes.join()).toMatch(/not busy-hour values/);
    expect(kpisOf(daily, { ...setup, periodSeconds: 3600 }).values.amr_erlang[0]).toBeCloseTo(1000);
  });

  it('give an hour with no calls 0 Erlang and no soft-handover ratio', () => {
    const silent = Object.fromEntries(
      ['M1007C0', 'M1007C1', 'M1007C2', 'M1002C49', 'M1002C285'].map((id) => [id, [0, NaN]]),
    );
    const { values } = kpisOf(rnc(steady(2, silent)), setup);
    expect(values.amr_erlang).toEqual([0, NaN]);
    expect(values.sho_rt).toBeUndefined();
    expect(values.fill_factor[0]).toBeCloseTo(29.97);
  });

  it('lower the fill factor from the date of an upgrade', () => {
    const limits = [...LIMITS, { kpi: 'iub_ps_mbps', limit: 800, from: day(1) }];
    const { ps_fill: fill } = kpisOf(rnc(steady(48)), { ...setup, limits }).values;
    expect([fill[23], fill[24]]).toEqual([expect.closeTo(29.97), expect.closeTo(14.985)]);
  });
});

describe('aggregation over time', () => {
  const rejects = {
    M594C0: filled(24, (hour) => (hour === 9 ? 7700 : 100)),
    M594C1: filled(24, (hour) => (hour === 9 ? 770 : 0)),
  };

  it.each([undefined, { kind: 'mean' }, { kind: 'sum' }])(
    'takes a ratio as a ratio of sums under the rule %j',
    (rule) => {
      // 770 of 10,000; the mean of the hourly ratios would be 0.42.
      expect(kpisOf(rnc(rejects), setup, { period: 'day', rule }).values.wac_reject[0]).toBeCloseTo(7.7);
    },
  );

  it('leaves an hour out of both sums when one counter is missing', () => {
    const gap = { M594C0: rejects.M594C0.with(3, 5000), M594C1: rejects.M594C1.with(3, NaN) };
    expect(kpisOf(rnc(gap), setup, { period: 'day' }).values.wac_reject[0]).toBeCloseTo((100 * 770) / 9900);
  });

  it("takes call attempts at the day's largest hourly sum, not at each counter's peak", () => {
    const quarters = (peaks) => filled(96, (i) => peaks[i] ?? 1);
    const columns = {
      M1001C66: quarters({ 40: 50, 43: 50 }),
      M1001C67: quarters({ 80: 90 }),
      M1001C68: quarters({}),
    };
    // 10:00 has 102 + 4 + 4; 20:00 has 4 + 93 + 4.
    expect(kpisOf(rnc(columns, { unit: 'minute', count: 15 }), setup).values.cs_bhca).toEqual([110]);
  });

  it('takes CS and PS at the hour in which their sum peaks', () => {
    const voice = filled(24, (hour) => (hour === 10 ? 594_000_000 : 486_000_000));
    const data = filled(24, (hour) => (hour === 20 ? 150_000 : 100_000));
    const { values } = kpisOf(rnc(steady(24, { M1002C49: voice, M802C8: data })), setup, { period: 'day' });
    // At 20:00: 1.11 × (80 + 70 × 1.4) = 197.58 Mbit/s. The voice peak of 10:00, 30%, is not added to it.
    expect([values.cs_fill, values.ps_fill, values.fill_factor].flat()).toEqual(
      [25, 49.395, 74.395].map((value) => expect.closeTo(value)),
    );
  });
});

describe('unit loads', () => {
  const units = datasetOf(
    DAILY,
    unit('329', '0', [40, 70]),
    unit('ICSU', '1', [60, NaN]),
    unit('3290', '0', [99, 99]),
    unit('DSP', '0', [10, 20]),
  );

  it('are the most loaded unit of a type, given by name or number, beside their mean', () => {
    const { values, series } = kpisOf([rnc(steady(48)), units], setup);
    expect(values).toMatchObject({ icsu_load: [60, 70], icsu_mean_load: [50, 70], dsp_load: [10, 20] });
    expect(new Set(series.map(({ element }) => element))).toEqual(new Set(['RNC-1']));
  });

  it('name a type that the table lacks', () => {
    expect(kpisOf(units, setup).notes.join()).toMatch(/rsmu_load, which needs units of type RSMU/);
  });
});

describe('finding counters', () => {
  it('goes by the id within a header, else by the name', () => {
    const columns = {
      'Users (M802C180)': [1],
      'Peak users\u00a0(m802c018)': [2],
      'WAC Requests': [50],
      wac_rejects: [5],
    };
    expect(kpisOf(rnc(columns), setup).values).toMatchObject({ rrc_users: [2], wac_reject: [10] });
  });

  it('names a missing counter, and still computes the other KPIs', () => {
    const columns = steady(2);
    delete columns.M1002C285;
    const { values, notes } = kpisOf(rnc(columns), setup);
    expect(notes).toContain(
      'The data has no M1002C285. Left out: fill_factor, cs_fill, amr_erlang, iub_cs_mbps.',
    );
    expect(values.ps_fill[0]).toBeCloseTo(29.97);
  });

  it('names the limit that a fill factor lacks', () => {
    const { values, notes } = kpisOf(rnc(steady(2)), { ...setup, limits: LIMITS.slice(1) });
    expect(notes).toContain('Left out: fill_factor, which needs a limit for amr_erlang.');
    expect(values.amr_erlang[0]).toBeCloseTo(1000);
  });

  it('reads a KPI from a column of its own name when the counters are not there', () => {
    expect(kpisOf(rnc({ amr_erlang: [400], iub_ps_mbps: [100] }), setup).values.fill_factor).toEqual([35]);
  });
});
