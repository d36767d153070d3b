import { describe, expect, it } from 'vitest';
import { MODELS } from '../../../src/models/index.ts';
import { EtsFilter } from '../../../src/models/smoothing/ets-filter.ts';
import { blankParameters, compounds } from '../../../src/models/smoothing/ets-form.ts';
import {
  averagingStart,
  HoltWintersFilter,
  textbookStart,
} from '../../../src/models/smoothing/holt-winters-filter.ts';
import { project } from '../../../src/models/smoothing/projection.ts';
import { expectNear } from '../../support/closeness.ts';
import reference from './fixtures/reference.json';

const HORIZON = 14;
/** Lifts the limit on trends, which R does not have. */
const WIDE_HISTORY = Float64Array.of(0, 1e9);
const WORDS = { N: 'none', A: 'additive', Ad: 'damped', M: 'multiplicative', Md: 'multiplicative-damped' };

describe.each(reference)('on the $name series', ({ season, ...r }) => {
  const values = Float64Array.from(r.values);
  const fit = (id, settings) =>
    MODELS.find((method) => method.id === id).fit(values, { seasons: [season], settings });
  const sse = ({ fitted }) => values.reduce((total, value, t) => total + ((value - fitted[t]) ** 2 || 0), 0);
  // R leaves this constant out of minus twice the log likelihood.
  const constant = values.length * (Math.log((2 * Math.PI) / values.length) + 1);

  it.each([
    ['naive', r.naive],
    ['seasonal-naive', r.seasonalNaive],
    ['linear', r.linear],
  ])("%s has R's forecast and errors", (id, expected) => {
    expectNear(fit(id).forecast(HORIZON), expected.forecast);
    expectNear(fit(id).standardErrors(HORIZON), expected.errors);
  });

  it("linear has lm's coefficients", () => {
    const { intercept, slope } = fit('linear').parameters;
    expectNear([intercept, slope], [r.linear.intercept, r.linear.slope]);
  });

  it.each(r.movingAverage)('the $form moving average is decompose and lm', ({ forecast, ...settings }) => {
    expectNear(fit('moving-average', settings).forecast(HORIZON), forecast);
  });

  it.each([
    ['ses', {}, r.ses],
    ['holt', {}, r.holt],
    ['holt', { damped: true }, r.dampedHolt],
  ])("%s %j fits at least as well as R's", (id, settings, expected) => {
    expect(sse(fit(id, settings))).toBeLessThanOrEqual(expected.sse * (1 + 1e-7));
  });

  it("ses has R's forecast and errors at R's alpha", () => {
    const model = fit('ses', { alpha: r.ses.parameters.alpha });
    expectNear(model.forecast(HORIZON), r.ses.forecast, 1e-6);
    expectNear(model.standardErrors(HORIZON), r.ses.errors, 0.015);
  });

  describe.each(Object.entries(r.holtWinters))('%s Holt-Winters', (form, expected) => {
    it("has R's squared error and forecast at R's parameters", () => {
      const filter = new HoltWintersFilter(values, season);
      expectNear(
        [filter.run(textbookStart(values, season, form), { ...expected.parameters, phi: 1 })],
        [expected.sse],
      );
      const model = fit('holt-winters', { ...expected.parameters, form, start: 'textbook' });
      expectNear(model.forecast(HORIZON), expected.forecast);
    });

    it("fits at least as well as R's", () => {
      const { start, ...smoothing } = fit('holt-winters', { form }).parameters;
      const states = (start === 'textbook' ? textbookStart : averagingStart)(values, season, form);
      const objective = new HoltWintersFilter(values, season).run(states, { ...smoothing, phi: 1 });
      expect(objective).toBeLessThanOrEqual(expected.sse * (1 + 1e-5));
    });
  });

  describe.each(r.members)('ETS $form', (member) => {
    const [error, trend, kind] = member.form.map((letter) => WORDS[letter]);
    const form = { error, trend, season: kind };
    const parameters = {
      ...blankParameters(1),
      ...member.parameters,
      indices: Float64Array.from(member.parameters.indices),
    };

    it("has R's likelihood, forecast and errors at R's parameters", () => {
      const filter = new EtsFilter(values, season);
      expect(filter.deviance(form, parameters)).toBeCloseTo(member.deviance, 4);
      const state = {
        ...parameters,
        ...filter.finalStates(parameters.indices.length),
        compound: compounds(form),
        form: kind === 'none' ? 'additive' : kind,
        sigma: member.sigma,
        relativeErrors: error === 'multiplicative',
      };
      const projection = project(state, WIDE_HISTORY);
      expectNear(projection.forecast(HORIZON), member.forecast, 1e-6);
      if (member.errors.length === 0) return;
      // With no trend, R's formula lets gamma act one step before R's own simulations do.
      const comparable = (errors) => errors.filter((_, step) => trend !== 'none' || (step + 1) % season > 0);
      expectNear(
        comparable(projection.standardErrors(HORIZON)),
        comparable(member.errors),
        error === 'additive' ? 1e-6 : 0.02,
      );
    });

    it("reaches a likelihood as high as R's", () => {
      const model = fit('ets', { error, trend, form: kind });
      expect(model.label).toBe(`ETS(${member.form})`);
      expect(-2 * model.logLikelihood - constant).toBeLessThan(member.deviance + 0.01);
    });
  });

  it("automatic ETS reaches an AICc as low as R's", () => {
    expect(fit('ets').tables[0].rows[0][2] - constant).toBeLessThan(r.bestAicc + 0.01);
  });

  it("Theta has thetaf's forecast", () => expectNear(fit('theta').forecast(HORIZON), r.theta, 1e-4));

  it("MSTL has stlf's season, on a level that fits at least as well", () => {
    const model = fit('mstl');
    const bends = (path) => path.slice(2).map((value, i) => value - 2 * path[i + 1] + path[i]);
    expectNear(bends(model.forecast(HORIZON)), bends(r.mstl.forecast), 1e-3);
    expectNear(model.forecast(HORIZON), r.mstl.forecast, 0.03);
    expect(model.tables[0].rows[0][2] - constant).toBeLessThan(r.mstl.aicc + 0.01);
  });
});
