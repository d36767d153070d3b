import { dot } from '../../numeric/least-squares.ts';
import type { Random } from '../../numeric/random.ts';
import type { ModelTable } from '../method.ts';
import { runRound, type Estimate } from './evidence.ts';
import type { Laplace } from './laplace.ts';
import { hiddenNodesSetting, numberSetting, type Learned, type Learner, type Training } from './learner.ts';
import { Network, type Predictor } from './network.ts';

const DEFAULT_NODES = 4;
const ROUNDS = 10;
const WARM_ROUNDS = 2;
/** A mild penalty, for inputs and targets of size 1. */
const FIRST_PRECISIONS = { alpha: 10, beta: 5 };
/** The rounds end when α/β changes by less than this share. */
const SETTLED_CHANGE = 0.03;

/** The Laplace approximation holds for the network made linear in its weights; the network itself would overshoot. */
function drawLinearised(
  network: Network,
  weights: Float64Array,
  posterior: Laplace,
  random: Random,
): Predictor {
  const weightOffset = posterior.drawOffset(random);
  const gradient = new Float64Array(weights.length);
  return (inputs, offset) => {
    const prediction = network.predict(weights, inputs, offset);
    network.addGradient(weights, inputs, offset, 1, gradient.fill(0));
    return prediction + dot(gradient, weightOffset);
  };
}

function roundsTable(rows: number[][]): ModelTable {
  return {
    title: 'Evidence rounds',
    reading:
      'After each round of training, the data sets the weight penalty (α) and the noise precision (β) for the next.',
    headers: ['Round', 'α', 'β', 'Effective parameters (γ)'],
    rows,
  };
}

function learn({ examples, settings, random, earlier, onProgress }: Training<Estimate>): Learned<Estimate> {
  const nodes = numberSetting(settings, 'hidden') ?? DEFAULT_NODES;
  const network = new Network(examples.width, [nodes]);
  const estimate = earlier
    ? { ...earlier, weights: earlier.weights.slice() }
    : { weights: network.randomWeights(random), ...FIRST_PRECISIONS };
  const mostRounds = earlier ? WARM_ROUNDS : ROUNDS;
  const rounds: number[][] = [];
  let posterior: Laplace;
  let change: number;
  do {
    const decay = estimate.alpha / estimate.beta;
    posterior = runRound(network, examples, estimate);
    change = Math.abs(estimate.alpha / estimate.beta / decay - 1);
    rounds.push([rounds.length + 1, estimate.alpha, estimate.beta, posterior.effectiveParameters]);
    onProgress?.(rounds.length / mostRounds);
  } while (rounds.length < mostRounds && change > SETTLED_CHANGE);

  const { weights, alpha, beta } = estimate;
  const { effectiveParameters } = posterior;
  return {
    label: `BNN(${examples.width}-${nodes}-1)`,
    parameters: { hiddenNodes: nodes, alpha, beta, effectiveParameters, weights: weights.length },
    parameterCount: Math.ceil(effectiveParameters),
    predict: (inputs, offset) => network.predict(weights, inputs, offset),
    noise: 1 / Math.sqrt(beta),
    drawPredictor: (source) => drawLinearised(network, weights, posterior, source),
    tables: [roundsTable(rounds)],
    state: estimate,
  };
}

/** Bayesian neural network, by MacKay's evidence framework. */
export const bnnLearner: Learner<Estimate> = {
  settings: [hiddenNodesSetting(String(DEFAULT_NODES), 100)],
  learn,
};
