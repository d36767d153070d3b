import { dot } from '../../numeric/least-squares.ts';
import { jacobian, laplace, type Laplace } from './laplace.ts';
import type { Examples, Network } from './network.ts';

export interface Estimate {
  weights: Float64Array;
  /** The precision of the weights' prior. */
  alpha: number;
  /** The precision of the noise. */
  beta: number;
}

const ITERATIONS_PER_ROUND = 40;
/** On pure noise α grows without end, and on a noiseless series β does. */
const MOST_PRECISION = 1e6;

function bounded(precision: number): number {
  return Math.min(Math.max(precision, 1 / MOST_PRECISION), MOST_PRECISION);
}

/** Trains the weights in place at the present α and β, then sets those two to what the evidence supports. */
export function runRound(network: Network, examples: Examples, estimate: Estimate): Laplace {
  const { weights, alpha, beta } = estimate;
  // Divided by β, the objective β·E_D + α·E_W is weight decay of α/β.
  network.train(weights, examples, alpha / beta, ITERATIONS_PER_ROUND);
  const posterior = laplace(jacobian(network, weights, examples), alpha, beta);
  const gamma = Math.max(posterior.effectiveParameters, Number.EPSILON);
  estimate.alpha = bounded(gamma / dot(weights, weights));
  estimate.beta = bounded((examples.targets.length - gamma) / (2 * network.dataError(weights, examples)));
  return posterior;
}
