import { describe, expect, it } from 'vitest';
import { forecastSeries } from '../../../src/forecast/forecast-series.ts';
import { sarima } from '../../../src/models/arima/sarima.ts';
import { MODELS } from '../../../src/models/index.ts';
import { maximum, mean, minimum } from '../../../src/numeric/descriptive.ts';
import { createRandom } from '../../../src/numeric/random.ts';

const NEURAL_METHODS = MODELS.filter(({ group }) => group === 'neural');

const WEEKLY = { seasons: [7] };
const methodOf = (id) => NEURAL_METHODS.find((method) => method.id === id);
const hybrids = NEURAL_METHODS.filter(({ id }) => id.startsWith('sarima-'));
const week = (day) => 15 * Math.sin((2 * Math.PI * day) / 7);
const rmse = (a, b) => Math.sqrt(mean(a.map((value, i) => (value - b[i]) ** 2)));

function madeUp(length, level = () => 100) {
  const random = createRandom(1);
  return Float64Array.from({ length }, (_, day) => level(day) + week(day) + 2 * random.normal());
}

describe.each(NEURAL_METHODS)('$id', (method) => {
  const values = madeUp(140);
  const model = method.fit(values, WEEKLY);
  const truth = Float64Array.from({ length: 28 }, (_, step) => 100 + week(140 + step));

  it('carries a weekly pattern on, and leaves its input alone', () => {
    expect(rmse(model.forecast(28), truth)).toBeLessThan(2.5);
    expect(values).toEqual(madeUp(140));
  });

  it('has fitted values no closer than the noise allows', () => {
    expect(model.fitted).toHaveLength(140);
    expect(model.fitted[0]).toBeNaN();
    expect(rmse(model.fitted.subarray(28), values.subarray(28))).toBeGreaterThan(1.4);
    expect(rmse(model.fitted.subarray(28), values.subarray(28))).toBeLessThan(3);
  });

  it('repeats exactly for a seed, and differs for another', () => {
    const [first, again, other] = [7, 7, 8].map((seed) => method.fit(values, { ...WEEKLY, seed }));
    expect(again.forecast(9)).toEqual(first.forecast(9));
    expect(again.standardErrors(9)).toEqual(first.standardErrors(9));
    expect(other.forecast(9)).not.toEqual(first.forecast(9));
  });

  it.each([1e-6, 1e12])('gives the same forecast, scaled, at %s times the size', (factor) => {
    const scaled = method.fit(
      values.map((value) => value * factor),
      WEEKLY,
    );
    expect(
      rmse(
        scaled.forecast(28).map((value) => value / factor),
        model.forecast(28),
      ),
    ).toBeLessThan(1e-9);
    expect(
      rmse(
        scaled.standardErrors(28).map((value) => value / factor),
        model.standardErrors(28),
      ),
    ).toBeLessThan(1e-9);
  });

  it.each([
    [200, 10],
    [200, 40],
    [40, 21],
  ])('follows a step to %s made %s days ago', (level, days) => {
    const stepped = values.map((value, day) => (day < 140 - days ? value : (value * level) / 100));
    const series = {
      element: 'A',
      kpi: 'traffic',
      grid: { start: 0, step: { unit: 'day', count: 1 } },
      values: stepped,
    };
    expect(
      Math.abs(mean(forecastSeries(series, { method: method.id, horizon: 28 }).forecast.point) - level),
    ).toBeLessThan(10);
  });

  it('carries steady growth on', () => {
    const forecast = method
      .fit(
        madeUp(140, (day) => 100 + day / 2),
        WEEKLY,
      )
      .forecast(28);
    expect(Math.abs(mean(forecast.subarray(21)) - 182)).toBeLessThan(5);
  });

  it('stays near its level a year ahead, and starts as the shorter forecast does', () => {
    const short = model.forecast(5);
    const year = model.forecast(365);
    expect(year.subarray(0, 5)).toEqual(short);
    expect(minimum(year)).toBeGreaterThan(70);
    expect(maximum(year)).toBeLessThan(130);
    expect(model.standardErrors(365).every((error) => error > 0 && error < 100)).toBe(true);
  });

  it('forecasts negative values', () => {
    const forecast = method
      .fit(
        values.map((value) => value - 200),
        WEEKLY,
      )
      .forecast(28);
    expect(
      rmse(
        forecast,
        truth.map((value) => value - 200),
      ),
    ).toBeLessThan(2.5);
  });

  it('keeps a counter that is mostly zero near zero', () => {
    const random = createRandom(4);
    const forecast = method
      .fit(
        values.map(() => (random.uniform() < 0.1 ? 1 + random.below(5) : 0)),
        WEEKLY,
      )
      .forecast(56);
    expect(Math.abs(mean(forecast))).toBeLessThan(1);
  });

  it('fits the shortest series that it accepts, one with no noise, and one that changes only once', () => {
    for (const options of [WEEKLY, { seasons: [] }, { ...WEEKLY, settings: { lags: 20, seasonalLags: 4 } }]) {
      const short = madeUp(method.minimumLength(options));
      for (const series of [
        short,
        short.map((_, day) => day),
        short.map((_, day) => day % 7),
        short.map((_, day) => (day === 0 ? 1 : 0)),
      ]) {
        const fitted = method.fit(series, options);
        expect(
          [...fitted.forecast(30), ...fitted.standardErrors(30)].every((value) => Math.abs(value) < 1000),
        ).toBe(true);
      }
    }
  });

  it('has standard errors of the size of the noise', () => {
    expect(Math.abs(model.standardErrors(10)[0] - 2.2)).toBeLessThan(0.7);
  });

  it('refits from an earlier fit without changing it', () => {
    const earlier = method.fit(values.subarray(0, 112), WEEKLY);
    const before = structuredClone(earlier.warmStart);
    expect(
      rmse(method.fit(values, { ...WEEKLY, warmStart: earlier.warmStart }).forecast(28), truth),
    ).toBeLessThan(2.5);
    expect(structuredClone(earlier.warmStart)).toEqual(before);
  });

  it('reports progress that rises to 1', () => {
    const shares = [];
    method.fit(values, { ...WEEKLY, onProgress: (share) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });
});

describe.each(NEURAL_METHODS.filter((method) => !hybrids.includes(method)))('the network $id', (method) => {
  it.each([
    [200, 4],
    [200, 10],
    [40, 21],
  ])('itself follows a step to %s made %s days ago', (level, days) => {
    const model = method.fit(
      madeUp(140, (day) => (day < 140 - days ? 100 : level)),
      WEEKLY,
    );
    expect(Math.abs(mean(model.forecast(28)) - level)).toBeLessThan(10);
    expect(model.notes.join()).toContain('in level taken out');
  });

  it('predicts a later value from those before it alone', () => {
    const model = method.fit(madeUp(100), WEEKLY);
    const [low, high] = [90, 110].map((second) => model.follow(Float64Array.of(100, second, 100)));
    expect(low[0]).toBeCloseTo(model.forecast(1)[0], 9);
    expect(low[1]).toBe(high[1]);
    expect(low[2]).not.toBe(high[2]);
  });
});

describe.each(hybrids)('the hybrid $id', (hybrid) => {
  it("is SARIMA's forecast plus a residual part", () => {
    const values = madeUp(100);
    const options = { ...WEEKLY, order: [1, 0, 0, 0, 1, 1] };
    const model = hybrid.fit(values, options);
    const [linear, residual] = model.parts(10);
    expect(linear.forecast).toEqual(sarima.fit(values, options).forecast(10));
    expect(model.forecast(10)).toEqual(linear.forecast.map((value, i) => value + residual.forecast[i]));
    expect(model.fitted).toEqual(linear.fitted.map((value, i) => value + residual.fitted[i]));
  });

  it('beats SARIMA on held-out days of a weekly series with a logistic map in it', () => {
    const random = createRandom(5);
    let state = 0.3;
    const values = Float64Array.from({ length: 330 }, (_, day) => {
      state = 4 * state * (1 - state);
      return 100 + week(day) + 20 * state + 0.2 * random.normal();
    });
    const heldOutError = (method) => {
      let warmStart;
      const forecasts = values.subarray(300).map((_, i) => {
        const model = method.fit(values.subarray(0, 300 + i), { ...WEEKLY, warmStart });
        warmStart = model.warmStart;
        return model.forecast(1)[0];
      });
      return rmse(forecasts, values.subarray(300));
    };
    expect(heldOutError(hybrid)).toBeLessThan(0.7 * heldOutError(sarima));
  });
});

describe('the BNN', () => {
  it('finds few effective parameters in noise, and more in a pattern', () => {
    const random = createRandom(2);
    const options = { seasons: [], settings: { lags: 7 } };
    const noise = methodOf('bnn').fit(
      new Float64Array(200).map(() => random.normal()),
      options,
    ).parameters;
    const pattern = methodOf('bnn').fit(madeUp(200), options).parameters;
    expect(noise.effectiveParameters).toBeLessThan(4);
    expect(pattern.effectiveParameters).toBeGreaterThan(7);
    expect(noise.alpha).toBeGreaterThan(pattern.alpha);
    expect(pattern.beta).toBeGreaterThan(10 * noise.beta);
  });

  it('is not led astray by far more weights than examples', () => {
    const values = madeUp(98);
    const model = methodOf('bnn').fit(values.subarray(0, 84), { ...WEEKLY, settings: { hidden: 100 } });
    expect(model.parameters.effectiveParameters).toBeLessThan(model.parameters.weights / 20);
    expect(rmse(model.forecast(14), values.subarray(84))).toBeLessThan(3.5);
  });
});

describe('the ELM', () => {
  it('fits noise almost perfectly with no ridge, and not by default', () => {
    const random = createRandom(2);
    const noise = new Float64Array(90).map(() => random.normal());
    const fitError = (settings) =>
      rmse(
        methodOf('elm')
          .fit(noise, { seasons: [], settings: { lags: 6, ...settings } })
          .fitted.subarray(6),
        noise.subarray(6),
      );
    expect(fitError({ ridge: 0 })).toBeLessThan(0.01);
    expect(fitError({})).toBeGreaterThan(0.8);
  });
});

describe('the MLP', () => {
  const fit = (layers) =>
    methodOf('mlp').fit(madeUp(100), { ...WEEKLY, settings: { layers, lags: 2, seasonalLags: 1 } });

  it('takes several hidden layers', () => {
    expect(fit('8, 4').label).toBe('MLP(3-8-4-1)');
  });

  it.each(['0', '-3', 'many', '2.5', '5,', '101', '1,1,1,1,1'])('refuses the layers "%s"', (layers) => {
    expect(() => fit(layers)).toThrow(/such as 5 or 8,4/);
  });
});
