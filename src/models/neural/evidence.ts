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

export interface Round extends Estimate {
  posterior: Laplace;
  /** How probable the data is under the α and β that this round trained with. */
  logEvidence: number;
}

const ITERATIONS_PER_ROUND = 40;
/** The rounds end when α/β changes by less than this share. */
const SETTLED_CHANGE = 0.03;
/** On pure noise α grows without end, and on a noiseless series β does. */
const MOST_PRECISION = 1e6;

function bounded(precision: number): number {
  return Math.min(Math.max(precision, 1 / MOST_PRECISION), MOST_PRECISION);
}

/** Trains the weights at the present α and β, then sets those two to what the evidence supports. */
export function runRound(
  network: Network,
  examples: Examples,
  { weights: start, alpha, beta }: Estimate,
): Round {
  const count = examples.targets.length;
  const weights = start.slice();
  // Divided by β, the objective β·E_D + α·E_W is weight decay of α/β.
  network.train(weights, examples, alpha / beta, ITERATIONS_PER_ROUND);
  const posterior = laplace(jacobian(network, weights, examples), alpha, beta);
  const gamma = Math.max(posterior.effectiveParameters, Number.EPSILON);
  const weightError = dot(weights, weights) / 2; // E_W
  const dataError = network.dataError(weights, examples); // E_D
  return {
    weights,
    alpha: bounded(gamma / (2 * weightError)),
    beta: bounded((count - gamma) / (2 * dataError)),
    posterior,
    logEvidence:
      (count * Math.log(beta / (2 * Math.PI)) - posterior.logNarrowing) / 2 -
      alpha * weightError -
      beta * dataError,
  };
}

/** At least two rounds, so that the last one trained with an α and a β that came from the data. */
export function runRounds(
  network: Network,
  examples: Examples,
  start: Estimate,
  most: number,
  afterRound: (done: number) => void,
): Round[] {
  const rounds: Round[] = [];
  for (let before = start; rounds.length < most;) {
    const round = runRound(network, examples, before);
    afterRound(rounds.push(round));
    const change = Math.abs(round.alpha / round.beta / (before.alpha / before.beta) - 1);
    if (rounds.length > 1 && change < SETTLED_CHANGE) break;
    before = round;
  }
  return rounds;
}
