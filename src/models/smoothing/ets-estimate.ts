import { mean } from '../../numeric/descriptive.ts';
import { lbfgs } from '../../numeric/lbfgs.ts';
import type { EtsFilter } from './ets-filter.ts';
import { blankParameters, compounds, hasDamping, type EtsForm, type EtsParameters } from './ets-form.ts';
import { DAMPING_RANGE, fromAngle, toAngle } from './tuning.ts';

const EDGE = 1e-4;
/** The gradient by an angle vanishes on the edge of its range, so a search never starts quite there. */
const LEAST_ANGLE = 0.003;
const MOST_ITERATIONS = 150;
/** One short step proves nothing; this many in a row end the search. */
const SHORT_STEPS = 3;

// Places in the search vector. The seasonal indices come last.
const [ALPHA, BETA, GAMMA, PHI, LEVEL, SLOPE, INDICES] = [0, 1, 2, 3, 4, 5, 6];

export interface EtsEstimate {
  form: EtsForm;
  parameters: EtsParameters;
  deviance: number;
}

/** Maximises the likelihood over parameters and initial states, until steps gain less than `tolerance`. */
export function estimateEts(
  filter: EtsFilter,
  form: EtsForm,
  start: EtsParameters,
  tolerance: number,
): EtsEstimate {
  if (filter.deviance(form, start) === Infinity) return { form, parameters: start, deviance: Infinity };
  const space = new SearchSpace(filter, form, start);
  const { parameters } = space;
  const pulls = blankParameters(start.indices.length);

  function objective(point: Float64Array, gradient: Float64Array): number {
    space.moveTo(point);
    const deviance = filter.deviance(form, parameters);
    if (deviance === Infinity) return deviance;
    filter.writeGradient(form, parameters, pulls);
    space.translateGradient(pulls, gradient);
    return deviance;
  }

  const point = new Float64Array(INDICES + start.indices.length);
  let shortSteps = 0;
  const deviance = lbfgs(objective, point, (iteration, gain) => {
    shortSteps = gain < tolerance ? shortSteps + 1 : 0;
    return shortSteps === SHORT_STEPS || iteration === MOST_ITERATIONS;
  });
  space.moveTo(point);
  return { form, parameters, deviance };
}

/**
 * Coordinates with no bounds, with the start at 0, and with about one standard error to a unit. The last is what
 * lets the search finish in a few dozen steps. A unit of 0 holds a parameter that the form does not have.
 */
class SearchSpace {
  readonly parameters: EtsParameters;
  private readonly form: EtsForm;
  private readonly origin: Float64Array;
  private readonly units: Float64Array;
  private readonly place: Float64Array;

  /** The filter's last pass must have been at `start`. */
  constructor(filter: EtsFilter, form: EtsForm, start: EtsParameters) {
    const inside = (value: number, min: number, max: number): number =>
      Math.max(LEAST_ANGLE, Math.min(Math.PI / 2 - LEAST_ANGLE, toAngle(value, min, max) || 0));
    this.form = form;
    this.parameters = blankParameters(start.indices.length);
    this.units = searchUnits(filter, form, start);
    this.place = new Float64Array(this.units.length);
    this.origin = new Float64Array(this.units.length);
    this.origin[ALPHA] = inside(start.alpha, EDGE, 1 - EDGE);
    this.origin[BETA] = inside(start.beta, EDGE, start.alpha);
    this.origin[GAMMA] = inside(start.gamma, EDGE, 1 - start.alpha);
    this.origin[PHI] = inside(start.phi, DAMPING_RANGE.min, DAMPING_RANGE.max);
    this.origin[LEVEL] = start.level;
    this.origin[SLOPE] = start.slope;
    this.origin.set(start.indices, INDICES);
  }

  moveTo(point: Float64Array): void {
    const { parameters, place, origin, units, form } = this;
    for (let i = 0; i < place.length; i++) place[i] = origin[i] + units[i] * point[i];
    parameters.alpha = fromAngle(place[ALPHA], EDGE, 1 - EDGE);
    if (form.trend !== 'none') parameters.beta = fromAngle(place[BETA], EDGE, parameters.alpha);
    if (form.season !== 'none') parameters.gamma = fromAngle(place[GAMMA], EDGE, 1 - parameters.alpha);
    if (hasDamping(form)) parameters.phi = fromAngle(place[PHI], DAMPING_RANGE.min, DAMPING_RANGE.max);
    parameters.level = place[LEVEL];
    parameters.slope = place[SLOPE];
    for (let i = INDICES; i < place.length; i++) parameters.indices[i - INDICES] = place[i];
  }

  /** The chain rule, at the last point moved to. Alpha also moves the ranges of beta and gamma. */
  translateGradient(pulls: EtsParameters, gradient: Float64Array): void {
    const { parameters, place, units, form } = this;
    let alphaPull = pulls.alpha;
    if (form.trend !== 'none') alphaPull += pulls.beta * Math.sin(place[BETA]) ** 2;
    if (form.season !== 'none') alphaPull -= pulls.gamma * Math.sin(place[GAMMA]) ** 2;
    gradient[ALPHA] = alphaPull * (1 - 2 * EDGE);
    gradient[BETA] = pulls.beta * (parameters.alpha - EDGE);
    gradient[GAMMA] = pulls.gamma * (1 - parameters.alpha - EDGE);
    gradient[PHI] = pulls.phi * (DAMPING_RANGE.max - DAMPING_RANGE.min);
    for (let i = ALPHA; i <= PHI; i++) gradient[i] *= Math.sin(2 * place[i]);
    gradient[LEVEL] = pulls.level;
    gradient[SLOPE] = pulls.slope;
    // Without their common part, the indices keep their mean.
    const common = mean(pulls.indices);
    for (let i = INDICES; i < place.length; i++) gradient[i] = pulls.indices[i - INDICES] - common;
    for (let i = 0; i < place.length; i++) gradient[i] *= units[i];
  }
}

/** Rough standard errors: a state is known as well as the number of predictions that remember it allows. */
function searchUnits(filter: EtsFilter, form: EtsForm, start: EtsParameters): Float64Array {
  const { alpha, beta, gamma, phi, level, indices } = start;
  const { length } = filter.values;
  const sigma = Math.sqrt(filter.sse / length) * (form.error === 'multiplicative' ? Math.abs(level) : 1);
  const memory = (gain: number, most: number): number => Math.min(most, 1 / (gain * (2 - gain)));
  const units = new Float64Array(INDICES + indices.length);
  const angle = Math.sqrt(0.5 / length);

  units[ALPHA] = angle;
  units[LEVEL] = sigma / Math.sqrt(memory(alpha, length));
  if (hasDamping(form)) units[PHI] = 0.5;
  if (form.trend !== 'none') {
    units[BETA] = angle * (hasDamping(form) ? 2 : 1);
    const slopeMemory =
      memory(1 - phi + beta / alpha, length) * Math.min(length / 3, 1 / (alpha + 1 - phi)) ** 2;
    units[SLOPE] = sigma / Math.sqrt(slopeMemory) / (compounds(form) ? Math.abs(level) : 1);
  }
  if (form.season !== 'none') {
    units[GAMMA] = angle;
    const unit = sigma / Math.sqrt(memory(gamma, length / indices.length));
    units.fill(form.season === 'multiplicative' ? unit / Math.abs(level) : unit, INDICES);
  }
  return units;
}
