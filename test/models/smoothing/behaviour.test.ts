import { describe, expect, it } from 'vitest';
import { EtsFilter } from '../../../src/models/smoothing/ets-filter.ts';
import { blankParameters, compounds, TRENDS } from '../../../src/models/smoothing/ets-form.ts';
import { isStable } from '../../../src/models/smoothing/ets-stability.ts';
import { maximum, mean } from '../../../src/numeric/descriptive.ts';
import { createRandom } from '../../../src/numeric/random.ts';
import { expectNear } from '../../support/closeness.ts';
import { methodOf, traffic } from './made-up.ts';

const fit = (id, values, options) => methodOf(id).fit(values, { seasons: [7], ...options });
const FORMS = ['additive', 'multiplicative'];
const MEMBERS = FORMS.flatMap((error) =>
  TRENDS.flatMap((trend) => ['none', ...FORMS].map((season) => ({ error, trend, season }))),
);

describe('ETS', () => {
  it.each(MEMBERS)('has the exact gradient for $error, $trend, $season', (form) => {
    const filter = new EtsFilter(
      traffic({ length: 40 }).map((value) => value / 100),
      7,
    );
    const indices = new Float64Array(form.season === 'none' ? 1 : 7).fill(
      form.season === 'multiplicative' ? 1 : 0,
    );
    const at = {
      alpha: 0.3,
      beta: 0.05,
      gamma: 0.2,
      phi: 0.9,
      level: 1,
      slope: compounds(form) ? 1.01 : 0.01,
      indices,
    };
    const gradient = blankParameters(indices.length);
    filter.deviance(form, at);
    filter.writeGradient(form, at, gradient);

    const slopeOf = (nudged) =>
      (filter.deviance(form, nudged(1e-6)) - filter.deviance(form, nudged(-1e-6))) / 2e-6;
    const names = ['alpha', 'beta', 'gamma', 'phi', 'level', 'slope'];
    const byName = names.map((name) => slopeOf((by) => ({ ...at, [name]: at[name] + by })));
    const byIndex = indices.map((index, i) =>
      slopeOf((by) => ({ ...at, indices: indices.with(i, index + by) })),
    );
    expectNear([...names.map((name) => gradient[name]), ...gradient.indices], [...byName, ...byIndex], 1e-6);
  });

  it('calls gains stable exactly when the filter forgets its start', () => {
    const form = { error: 'additive', trend: 'additive', season: 'additive' };
    const filter = new EtsFilter(new Float64Array(20_000), 12);
    const verdicts = [0.001, 0.01, 0.1, 0.2, 0.3].map((beta) => {
      const parameters = { ...blankParameters(12), alpha: 0.3, beta, gamma: 0.6, level: 1 };
      filter.deviance(form, parameters);
      expect(isStable(parameters)).toBe(maximum(filter.predictions.subarray(-100)) < 1);
      return isStable(parameters);
    });
    expect(new Set(verdicts).size).toBe(2);
  });

  it('finds growth and a season that grows with it', () => {
    expect(fit('ets', traffic({ slope: 2 })).label).toBe('ETS(M,A,M)');
  });

  it('does not take spiky noise for a trend', () => {
    const random = createRandom(3);
    let burst = 0;
    const values = Float64Array.from({ length: 700 }, () =>
      Math.exp((burst = 0.7 * burst + 0.6 * random.normal())),
    );
    const model = fit('ets', values, { seasons: [] });
    expect(model.tables[0].rows.flat()).toContain('false trend');
    expect(model.forecast(48)[47] / model.forecast(1)[0]).toBeLessThan(1.2);
  });

  it('fits every member that is asked for, or says why not, on a series that falls almost to zero', () => {
    const values = traffic({ length: 60, noise: 0.3 }).map((value, t) => value * 0.85 ** t);
    for (const { error, trend, season } of MEMBERS) {
      const model = fit('ets', values, { settings: { error, trend, form: season }, horizon: 365 });
      expect(maximum(model.forecast(365).map(Math.abs))).toBeLessThan(20 * maximum(values));
      expect(model.forecast(365).every(Number.isFinite)).toBe(true);
    }
  });

  it('searches again when its earlier form no longer suits the data', () => {
    const { warmStart, label } = fit('ets', traffic({ slope: 2 }));
    expect(label).toMatch(/^ETS\(M/);
    expect(fit('ets', traffic({ slope: 2 }).with(139, 0), { warmStart }).label).toMatch(/^ETS\(A/);
  });
});

describe('Holt-Winters', () => {
  it('turns additive, with a note, when the given gains drive the level below zero', () => {
    const falling = traffic().map((value, t) => value * 0.95 ** t);
    const model = fit('holt-winters', falling, {
      settings: { form: 'multiplicative', start: 'textbook', alpha: 0, beta: 0 },
    });
    expect(model.parameters.form).toBe('additive');
    expect(model.notes.join()).toContain('broke down');
  });
});

describe("Brown's method", () => {
  it('forecasts as smoothing twice does', () => {
    const values = traffic({ seasons: [] });
    const alpha = 0.3;
    let [once, twice] = [values[0], values[0]];
    for (const value of values) {
      once += alpha * (value - once);
      twice += alpha * (once - twice);
    }
    const expected = [1, 2, 3].map((h) => 2 * once - twice + (h * alpha * (once - twice)) / (1 - alpha));
    expectNear(fit('brown', values, { settings: { alpha } }).forecast(3), expected);
  });
});

describe('a trend', () => {
  it.each(['linear', 'moving-average', 'holt-winters', 'ets', 'mstl'])(
    'that is steady is carried a year on by %s',
    (id) => {
      const truth = traffic({ length: 280 + 364, slope: 0.5, noise: 0 });
      const forecast = fit(id, traffic({ length: 280, slope: 0.5, noise: 0.02 })).forecast(364);
      expectNear([mean(forecast.subarray(-7))], [mean(truth.subarray(-7))], 0.05);
    },
  );

  it('that rests on the last few points is held back, with a note', () => {
    const values = traffic({ length: 300, seasons: [], slope: 0, noise: 0.001 }).map(
      (value, t) => value + 5 * Math.max(0, t - 294),
    );
    const model = fit('holt', values, { seasons: [], horizon: 365 });
    expect(model.parameters.slope).toBeGreaterThan(4);
    expect(model.forecast(365)[364]).toBeLessThan(170);
    expect(model.notes.join()).toContain('held back');
  });

  it('levels off when damping is asked for', () => {
    const model = fit('holt-winters', traffic({ slope: 1 }), { settings: { phi: 0.9 } });
    const forecast = model.forecast(364);
    expect(model.label).toContain('damped');
    expectNear(forecast.subarray(-7), forecast.subarray(-14, -7));
  });
});

describe('fitted values', () => {
  const values = traffic({ length: 60 });

  it.each([
    ['mean', {}],
    ['linear', {}],
    ['moving-average', { form: 'multiplicative' }],
    ['moving-average', { form: 'additive', points: 10 }],
  ])('of %s %j are the forecasts made one step earlier', (id, settings) => {
    const origins = [14, 15, 31, 59];
    const { fitted } = fit(id, values, { settings });
    expectNear(
      origins.map((t) => fitted[t]),
      origins.map((t) => fit(id, values.subarray(0, t), { settings }).forecast(1)[0]),
    );
  });

  it('of Holt-Winters leave out the cycle that the textbook start has seen', () => {
    const { fitted } = fit('holt-winters', values, { settings: { start: 'textbook' } });
    expect(fitted.findIndex(Number.isFinite)).toBe(14);
  });

  it.each(['ets', 'theta', 'mstl', 'holt-winters', 'moving-average'])(
    'of %s do not see their own observation even over four cycles',
    (id) => {
      const short = traffic({ length: 192, seasons: [48], slope: 0 });
      const at = (series) => fit(id, series, { seasons: [48] }).fitted[150];
      expect(Math.abs(at(short.with(150, short[150] + 10)) - at(short))).toBeLessThan(0.4);
    },
  );

  it.each(['theta', 'mstl', 'holt-winters', 'moving-average'])(
    'of %s miss by about the noise, and never by less',
    (id) => {
      const options = { length: 840, seasons: [24], slope: 0 };
      const [noisy, truth] = [traffic(options), traffic({ ...options, noise: 0 })];
      const miss = (predicted) => mean(noisy.map((value, t) => Math.abs(value - predicted[t])).subarray(336));
      const ratio = miss(fit(id, noisy, { seasons: [24, 168] }).fitted) / miss(truth);
      expect(ratio).toBeGreaterThan(1);
      expect(ratio).toBeLessThan(1.35);
    },
  );
});
