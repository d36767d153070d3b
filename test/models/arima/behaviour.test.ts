import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arma, sarma } from '../../../src/models/arima/arma.ts';
import { sarima } from '../../../src/models/arima/sarima.ts';
import { mean } from '../../../src/numeric/descriptive.ts';
import { createRandom } from '../../../src/numeric/random.ts';
import { expectNear } from '../../support/closeness.ts';

const WEEKLY = { seasons: [7] };
const WEEK = [8, 12, 10, 9, 6, -20, -25];

function traffic(length, levelAt = () => 100, noise = 2) {
  const random = createRandom(length);
  return Float64Array.from({ length }, (_, t) => levelAt(t) + WEEK[t % 7] + noise * random.normal());
}

describe.each([arma, sarma, sarima])('$name', (method) => {
  const values = traffic(150, (t) => 100 + 0.1 * t);
  const model = method.fit(values, WEEKLY);

  it.each([1e-6, 1e12])('gives the same forecast for the series times %d', (factor) => {
    const scale = (some) => some.map((value) => value * factor);
    expectNear(method.fit(scale(values), WEEKLY).forecast(60), scale(model.forecast(60)), 1e-9);
  });

  it.each([5, 10, 21])('follows a step of %i days ago, and does not repeat it', (age) => {
    const stepped = traffic(140, (t) => (t < 140 - age ? 100 : 200));
    const { forecast, notes, fitted } = method.fit(stepped, WEEKLY);
    expectNear([mean(forecast(28).subarray(21))], [200], 0.05);
    expect(notes.join()).toContain(`The last ${age} points`);
    expect(fitted[140 - age]).toBeLessThan(130);
  });

  it('repeats an exact cycle', () => {
    const exact = traffic(98, () => 100, 0);
    const { forecast, logLikelihood } = method.fit(exact, WEEKLY);
    expectNear(forecast(14), exact.subarray(0, 14), 1e-4);
    expect(Number.isFinite(logLikelihood)).toBe(true);
  });

  it('keeps the orders of a warm start, and refits their coefficients', () => {
    const earlier = method.fit(values.subarray(0, 120), WEEKLY);
    const later = method.fit(values, { ...WEEKLY, warmStart: structuredClone(earlier.warmStart) });
    expect(later.label).toBe(earlier.label);
    expect(later.parameters).not.toEqual(earlier.parameters);
  });

  it('has fitted values that do not see their own observation', () => {
    const options = { ...WEEKLY, order: method === sarima ? [1, 0, 0, 0, 1, 0] : [1, 0, 0] };
    const long = traffic(1400);
    const lastFitted = (some) => method.fit(some, options).fitted.at(-1);
    expect(Math.abs(lastFitted(long.with(-1, long.at(-1) + 10)) - lastFitted(long))).toBeLessThan(0.1);
  });

  it('stays finite and in proportion a year ahead, from its shortest series on', () => {
    const counts = fc.array(fc.oneof(fc.constant(0), fc.nat(1000)), {
      minLength: 14,
      maxLength: 70,
      size: 'max',
    });
    const holds = fc.property(counts, fc.constantFrom([], [7], [12]), (rest, seasons) => {
      const some = Float64Array.of(1001, ...rest);
      fc.pre(some.length >= method.minimumLength({ seasons }));
      const { forecast, standardErrors } = method.fit(some, { seasons });
      expect(Math.max(...forecast(365).map(Math.abs))).toBeLessThan(method === sarima ? 1e5 : 1e4);
      expect(standardErrors(365).every(Number.isFinite)).toBe(true);
    });
    fc.assert(holds, { seed: 4 });
  });

  it('fits any order that it accepts to the shortest series that it asks for', () => {
    const orders = { arma: [4, 0, 3], sarma: [2, 0, 1, 2, 0, 2], sarima: [3, 1, 2, 2, 1, 1] };
    const options = { ...WEEKLY, order: orders[method.id] };
    const { forecast } = method.fit(traffic(method.minimumLength(options)), options);
    expect(forecast(30).every(Number.isFinite)).toBe(true);
  });
});

describe('SARIMA', () => {
  it('carries steady growth on for a year', () => {
    const { forecast } = sarima.fit(
      traffic(280, (t) => 100 + 0.3 * t),
      WEEKLY,
    );
    expectNear([mean(forecast(364).subarray(-7))], [100 + 0.3 * 640], 0.03);
  });

  it('lists its candidates by AICc, with the fitted model first', () => {
    const { label, logLikelihood, parameterCount, tables } = sarima.fit(traffic(120), WEEKLY);
    const { headers, rows } = tables[0];
    expect(headers).toEqual(['Model', 'AIC', 'AICc', 'BIC', 'AICc gap']);
    expect(rows[0][0]).toBe(label);
    expect(rows[0][1]).toBeCloseTo(2 * parameterCount - 2 * logLikelihood, 4);
    expect(rows.length).toBeGreaterThan(8);
    expect(rows).toEqual(rows.toSorted((a, b) => a[2] - b[2]));
  });

  it('takes the daily season of hourly data, and says so', () => {
    const hourly = traffic(400, (t) => 300 + 200 * Math.sin((2 * Math.PI * t) / 24));
    const { label, notes } = sarima.fit(hourly, { seasons: [24, 168] });
    expect(label).toContain('[24]');
    expect(notes.join()).toContain('leaves out 168');
  });

  it('leaves out seasonal orders, with a note, where there is no season', () => {
    const { label, notes } = sarima.fit(traffic(60), { seasons: [], order: [0, 1, 1, 0, 1, 1] });
    expect(label).toBe('ARIMA(0,1,1)');
    expect(notes.join()).toContain('no season');
  });
});

describe('orders', () => {
  it('ARMA finds the weekly lag by itself', () => {
    expectNear(
      arma.fit(traffic(280), { seasons: [] }).forecast(7),
      WEEK.map((day) => 100 + day),
      0.05,
    );
  });

  it('SARMA reads three numbers as seasonal orders', () => {
    const fitWith = (order) => sarma.fit(traffic(100), { ...WEEKLY, order });
    expect(fitWith([2, 0, 1]).label).toBe('SARMA(2,1)[7]');
    expect(fitWith([2, 0, 1]).parameters).toEqual(fitWith([0, 0, 0, 2, 0, 1]).parameters);
  });

  it.each([
    [arma, { order: [1, 1, 1] }, 'choose SARIMA'],
    [arma, { order: [1, 0, 1, 1, 0, 0] }, 'choose SARMA'],
    [arma, { order: [11, 0, 0] }, '10 or less'],
    [sarma, { order: [0, 0, 0, 1, 1, 0] }, 'choose SARIMA'],
    [sarima, { order: [0, 3, 0] }, 'explode'],
    [sarima, { order: [1, 0] }, 'three or six'],
    [sarima, { order: [1, 0, 0], settings: { drift: true } }, 'exactly one difference'],
  ])('nonsense is a usage error (%#)', (method, options, remedy) => {
    expect(() => method.minimumLength({ ...WEEKLY, ...options })).toThrow(
      expect.objectContaining({ kind: 'usage', message: expect.stringContaining(remedy) }),
    );
  });
});
