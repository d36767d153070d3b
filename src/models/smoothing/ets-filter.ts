import { maximum, minimum } from '../../numeric/descriptive.ts';
import { compounds, type EtsForm, type EtsParameters, type EtsStates } from './ets-form.ts';

/** Keeps the logarithm finite when a series with a mean size of 1 is fitted exactly. */
const LEAST_VARIANCE = 1e-24;
const LARGE = 1e100;

/**
 * Runs the ETS recursions over one series. Each pass records its states, so that a second pass, backwards, gives
 * the gradient for every parameter and initial state at once, however long the season.
 */
export class EtsFilter {
  readonly values: Float64Array;
  /** The last pass's sum of squared errors, which are relative if the error is multiplicative. */
  sse = 0;
  /** The last pass's one-step predictions. */
  readonly predictions: Float64Array;
  private readonly levels: Float64Array;
  private readonly slopes: Float64Array;
  /** The index that each step used; the cycle after the last step follows. */
  private readonly indices: Float64Array;

  constructor(values: Float64Array, longestSeason: number) {
    this.values = values;
    this.predictions = new Float64Array(values.length);
    this.levels = new Float64Array(values.length + 1);
    this.slopes = new Float64Array(values.length + 1);
    this.indices = new Float64Array(values.length + longestSeason);
  }

  /** Minus twice the log likelihood, less a constant. Infinity where the form breaks down. */
  deviance(form: EtsForm, parameters: EtsParameters): number {
    const { values, predictions, levels, slopes, indices } = this;
    const { alpha, beta, gamma, phi } = parameters;
    const season = parameters.indices.length;
    const relative = form.error === 'multiplicative';
    const scaling = form.season === 'multiplicative';
    const compound = compounds(form);
    let { level, slope } = parameters;
    let sse = 0;
    // A running product needs one logarithm in hundreds of steps, where a sum of logarithms needs one in each.
    let product = 1;
    let logProduct = 0;
    for (let phase = 0; phase < season; phase++) indices[phase] = parameters.indices[phase];

    for (let t = 0; t < values.length; t++) {
      levels[t] = level;
      slopes[t] = slope;
      const index = indices[t];
      const carried = compound ? slope ** phi : phi * slope;
      const base = compound ? level * carried : level + carried;
      const prediction = scaling ? base * index : base + index;
      const miss = values[t] - prediction;
      const change = scaling ? values[t] / index - base : values[t] - index - base;
      predictions[t] = prediction;
      indices[t + season] = index + gamma * (scaling ? miss / base : miss);
      slope = carried + beta * (compound ? change / level : change);
      level = base + alpha * change;
      if (relative) {
        if (!(prediction > 0)) return Infinity;
        const error = miss / prediction;
        sse += error * error;
        product *= prediction;
        if (product > LARGE || product < 1 / LARGE) {
          logProduct += Math.log(product);
          product = 1;
        }
      } else {
        sse += miss * miss;
      }
    }
    levels[values.length] = level;
    slopes[values.length] = slope;
    this.sse = sse + LEAST_VARIANCE * values.length;
    const deviance = values.length * Math.log(this.sse) + 2 * (logProduct + Math.log(product));
    return Number.isNaN(deviance) ? Infinity : deviance;
  }

  /** Writes the derivatives of the last `deviance`. A name ending in Pull is the derivative by that quantity. */
  writeGradient(form: EtsForm, parameters: EtsParameters, gradient: EtsParameters): void {
    const { values, predictions, levels, slopes, indices } = this;
    const { alpha, beta, gamma, phi } = parameters;
    const season = parameters.indices.length;
    const relative = form.error === 'multiplicative';
    const scaling = form.season === 'multiplicative';
    const compound = compounds(form);
    const weight = (2 * values.length) / this.sse;
    const indexPulls = gradient.indices.fill(0);
    let alphaPull = 0;
    let betaPull = 0;
    let gammaPull = 0;
    let phiPull = 0;
    let levelPull = 0;
    let slopePull = 0;

    for (let t = values.length - 1, phase = t % season; t >= 0; t--, phase = (phase || season) - 1) {
      const level = levels[t];
      const slope = slopes[t];
      const index = indices[t];
      const indexPull = indexPulls[phase];
      const carried = compound ? slope ** phi : phi * slope;
      const base = compound ? level * carried : level + carried;
      const miss = values[t] - predictions[t];
      const perIndex = scaling ? 1 / index : 1;
      const perBase = scaling ? 1 / base : 1;
      const change = miss * perIndex;
      const slopeChangePull = compound ? slopePull / level : slopePull;
      const changePull = alpha * levelPull + beta * slopeChangePull;
      alphaPull += levelPull * change;
      betaPull += slopeChangePull * change;
      gammaPull += indexPull * miss * perBase;

      let directPull = -weight * miss;
      if (relative) {
        const inverse = 1 / predictions[t];
        directPull = (directPull * values[t] * inverse * inverse + 2) * inverse;
      }
      const seasonPull = gamma * indexPull * perBase;
      const predictionPull = directPull - seasonPull;
      let basePull = levelPull - changePull;
      if (scaling) {
        basePull += predictionPull * index - seasonPull * miss * perBase;
        indexPulls[phase] = indexPull + predictionPull * base - changePull * values[t] * perIndex * perIndex;
      } else {
        basePull += predictionPull;
        indexPulls[phase] = indexPull + predictionPull - changePull;
      }

      if (compound) {
        const growthPull = (slopePull + basePull * level) * carried;
        levelPull = basePull * carried - (beta * slopeChangePull * change) / level;
        phiPull += growthPull * Math.log(slope);
        slopePull = (growthPull * phi) / slope;
      } else {
        levelPull = basePull;
        phiPull += (slopePull + basePull) * slope;
        slopePull = phi * (slopePull + basePull);
      }
    }
    gradient.alpha = alphaPull;
    gradient.beta = betaPull;
    gradient.gamma = gammaPull;
    gradient.phi = phiPull;
    gradient.level = levelPull;
    gradient.slope = slopePull;
  }

  /** How far the slopes of the last pass carried the level in all, as a multiple of the level's own range. */
  trendOverreach(form: EtsForm, phi: number): number {
    const { levels, slopes } = this;
    const compound = compounds(form);
    let carried = 0;
    for (let t = 0; t < this.values.length; t++) {
      carried += compound ? levels[t] * (slopes[t] ** phi - 1) : phi * slopes[t];
    }
    return Math.abs(carried) / (maximum(levels) - minimum(levels));
  }

  /** After the last pass. Unlike initial indices, these start at the next step. */
  finalStates(season: number): EtsStates {
    const { length } = this.values;
    return {
      level: this.levels[length],
      slope: this.slopes[length],
      indices: this.indices.slice(length, length + season),
    };
  }
}
