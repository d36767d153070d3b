import { HeadroomError } from '../../common/errors.ts';
import type { FittedModel } from '../method.ts';
import { conditionalErrors } from './conditional-errors.ts';
import { ExactFilter } from './exact-filter.ts';
import { devianceOf } from './objectives.ts';
import { multiply, undoPolynomial } from './polynomial.ts';
import { ArmaProcess } from './process.ts';
import { arReach, FACTORS, parameterCount, pointLength, type Estimate } from './shape.ts';
import { errorVariance, type WorkingSeries } from './working-series.ts';

type Likelihood = 'exact' | 'conditional';

/** What a pass over a working series leaves. */
interface Pass {
  /** One step ahead, for the last values of the series. */
  errors: Float64Array;
  deviance: number;
  shockVariance: number;
  /** The next values less the mean, as far ahead as past shocks reach. */
  predictions: Float64Array;
  /** The first one's error variance over the shocks': above 1 while a short history leaves the state unsure. */
  nextVariance: number;
}

/** Everything that follows from an estimate, in the series' own unit. */
export function fittedArima(
  series: WorkingSeries,
  estimate: Estimate,
  likelihood: Likelihood,
): Omit<FittedModel, 'label' | 'notes'> {
  const { original, differencing, centre, scale } = series;
  const process = new ArmaProcess(estimate.shape).set(estimate.point);
  const pass = (likelihood === 'exact' ? exactPass : conditionalPass)(process, series.values);
  const { predictions, nextVariance } = pass;
  const mean = centre + scale * process.mean;
  const deviation = scale * Math.sqrt(pass.shockVariance);
  const fullAr = multiply(differencing, process.ar);

  const fitted = new Float64Array(original.length).fill(NaN);
  const first = original.length - pass.errors.length;
  for (let t = first; t < original.length; t++) fitted[t] = original[t] - scale * pass.errors[t - first];

  function forecast(horizon: number): Float64Array {
    const near = predictions.subarray(0, horizon);
    const differenced = new Float64Array(horizon);
    differenced.set(near);
    differenced.set(undoPolynomial(process.ar, differenced.subarray(near.length), near), near.length);
    for (let h = 0; h < horizon; h++) differenced[h] = mean + scale * differenced[h];
    return undoPolynomial(differencing, differenced, original);
  }

  /**
   * How far future shocks, in standard deviations, move the series from its forecast. The doubt about the
   * state is exact one step ahead, and taken to keep its share after that.
   */
  function responseTo(shocks: Float64Array): Float64Array {
    const size = deviation * Math.sqrt(nextVariance);
    const inputs = multiply(process.ma, shocks).subarray(0, shocks.length);
    return undoPolynomial(fullAr, inputs).map((response) => size * response);
  }

  return {
    parameters: { ...coefficientsOf(process), ...constantOf(series, process), sigma2: deviation ** 2 },
    parameterCount: parameterCount(estimate.shape),
    fitted,
    logLikelihood: -pass.deviance / 2 - series.values.length * Math.log(scale),
    forecast,
    standardErrors(horizon) {
      let variance = 0;
      const weights = responseTo(new Float64Array(horizon).fill(1, 0, 1)); // ψ
      return weights.map((weight) => Math.sqrt((variance += weight * weight)));
    },
  };
}

function exactPass(process: ArmaProcess, values: Float64Array): Pass {
  const filter = new ExactFilter(process);
  const errors = new Float64Array(values.length);
  const squares = filter.run(values, new Float64Array(values.length), errors);
  if (squares === Infinity)
    throw new HeadroomError('input', 'These orders do not suit the series. Choose lower ones.');
  return {
    errors,
    deviance: devianceOf(squares, values.length) + filter.logDeterminant,
    shockVariance: errorVariance(squares, values.length - pointLength(process.shape)),
    predictions: filter.predictions,
    nextVariance: filter.nextVariance,
  };
}

/** Forecasts continue the recursion that was fitted. The exact filter's state can be far from it near a bound. */
function conditionalPass(process: ArmaProcess, values: Float64Array): Pass {
  const { ar, ma, mean } = process;
  const from = arReach(process.shape);
  const errors = new Float64Array(values.length - from);
  const squares = conditionalErrors(process, values, from, errors);
  const echoes = multiply(ma, errors).subarray(errors.length);
  const deviations = values.map((value) => value - mean);
  const inputs = new Float64Array(Math.max(ar.length, ma.length));
  inputs.set(echoes);
  return {
    errors,
    // As if the first values had errors like the rest, so that AIC compares across orders. R does the same.
    deviance: (devianceOf(squares, errors.length) * values.length) / errors.length,
    shockVariance: errorVariance(squares, errors.length),
    predictions: undoPolynomial(ar, inputs, deviations),
    nextVariance: 1,
  };
}

/** With R's names and signs. */
function coefficientsOf({ factors }: ArmaProcess): Record<string, number> {
  return Object.fromEntries(
    FACTORS.flatMap(({ name, autoregressive }, factor) =>
      Array.from(factors[factor], (value, i) => [`${name}${i + 1}`, autoregressive ? value : 0 - value]),
    ),
  );
}

/** A drift is given per step, whichever lag the one difference has. */
function constantOf(
  { centre, scale, differencing }: WorkingSeries,
  process: ArmaProcess,
): Record<string, number> {
  if (!process.shape.constant) return {};
  const mean = centre + scale * process.mean;
  return differencing.length === 1 ? { mean } : { drift: mean / (differencing.length - 1) };
}
