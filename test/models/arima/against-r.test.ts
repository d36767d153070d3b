import { describe, expect, it } from 'vitest';
import { arma, sarma } from '../../../src/models/arima/arma.ts';
import { fittedArima } from '../../../src/models/arima/fitted-arima.ts';
import { readOrder } from '../../../src/models/arima/given-order.ts';
import { sarima } from '../../../src/models/arima/sarima.ts';
import { FACTORS } from '../../../src/models/arima/shape.ts';
import { workingSeries } from '../../../src/models/arima/working-series.ts';
import { expectNear } from '../../support/closeness.ts';
import reference from './fixtures/r-values.json';

function fit(method, { series, order, coefficients }) {
  const { season, values } = reference.series[series];
  const settings = { drift: coefficients?.drift !== undefined };
  return method.fit(Float64Array.from(values), { seasons: season > 1 ? [season] : [], order, settings });
}

/** The model at R's own coefficients. No factor in the fixtures has more than two. */
function atCoefficientsOf({ series, order, coefficients }, likelihood) {
  const { season, values } = reference.series[series];
  const { terms, differences } = readOrder(order);
  const working = workingSeries(Float64Array.from(values), differences, season);
  const partials = FACTORS.flatMap(({ name, autoregressive }, factor) => {
    const [first, second] = [1, 2].map((lag) => (autoregressive ? 1 : -1) * (coefficients[name + lag] ?? 0));
    return [first / (1 - second), second].slice(0, terms[factor]);
  });
  const mean = coefficients.intercept ?? coefficients.drift * (differences.seasonal ? season : 1);
  const constant = !Number.isNaN(mean);
  const point = Float64Array.of(...partials, ...(constant ? [(mean - working.centre) / working.scale] : []));
  return fittedArima(working, { shape: { terms, season, constant }, point }, likelihood);
}

function expectSameModel(model, r) {
  for (const [name, value] of Object.entries(r.coefficients)) {
    expect(model.parameters[name === 'intercept' ? 'mean' : name]).toBeCloseTo(value, 2);
  }
  expectNear(model.forecast(r.forecast.length), r.forecast, 1e-4);
}

describe.each(reference.conditional)('CSS of order $order on the $series series', (r) => {
  const model = fit(r.series === 'steady' ? arma : sarma, r);

  it("has R's error variance and likelihood at R's coefficients", () => {
    const { parameters, logLikelihood } = atCoefficientsOf(r, 'conditional');
    expect(parameters.sigma2).toBeCloseTo(r.sigma2, 5);
    expect(logLikelihood).toBeCloseTo(r.logLikelihood, 4);
  });

  it("reaches R's optimum, with its forecasts and standard errors", () => {
    expect(model.parameters.sigma2).toBeLessThan(r.sigma2 * (1 + 1e-7));
    expectSameModel(model, r);
    expectNear(model.standardErrors(r.forecast.length), r.standardErrors, 1e-4);
  });
});

describe.each(reference.exact)('SARIMA of order $order on the $series series', (r) => {
  const model = fit(sarima, r);
  // R stands a prior variance of a million in for differencing, which moves its likelihood a little.
  const slack = r.order[1] + r.order[4] > 0 ? 2e-3 : 1e-5;

  it("has R's likelihood at R's coefficients", () => {
    expect(Math.abs(atCoefficientsOf(r, 'exact').logLikelihood - r.logLikelihood)).toBeLessThan(slack);
  });

  it("reaches R's optimum, with its forecasts", () => {
    expect(model.logLikelihood).toBeGreaterThan(r.logLikelihood - slack);
    expectSameModel(model, r);
    expectNear([model.parameters.sigma2], [r.sigma2], 5e-3);
  });

  it("has R's standard errors, less the doubt about the state that lingers near an MA unit root", () => {
    const isNearUnitRoot = ['ma1', 'sma1'].some((name) => r.coefficients[name] < -0.95);
    expectNear(model.standardErrors(r.forecast.length), r.standardErrors, isNearUnitRoot ? 0.1 : 5e-3);
  });
});

describe.each(reference.automatic)('automatic SARIMA on the $series series', (r) => {
  it(`differences like auto.arima and finds an AICc as low as that of ${r.label}`, () => {
    const { warmStart, tables } = fit(sarima, r);
    expect([warmStart.differences.ordinary, warmStart.differences.seasonal]).toEqual(r.differences);
    expect(tables[0].rows[0][2]).toBeLessThan(r.aicc + 0.01);
  });
});
