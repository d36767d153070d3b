import { dot } from '../../numeric/least-squares.ts';
import type { Random } from '../../numeric/random.ts';
import { numberSetting, type ModelTable } from '../method.ts';
import { runRounds, type Estimate, type Round } from './evidence.ts';
import type { Laplace } from './laplace.ts';
import { hiddenNodesSetting, type Learned, type Learner, type Training } from './learner.ts';
import { Network, type Examples, type Predictor } from './network.ts';

const DEFAULT_NODES = 4;
const ROUNDS = 10;
const WARM_ROUNDS = 2;

/**
 * From a mild penalty the rounds can settle on fitting the noise, and from a strong one on missing a pattern that
 * is not linear. Both are tried, and the evidence decides. The strong one is half of what silences pure noise.
 */
function coldStarts(network: Network, { targets, width }: Examples, random: Random): Estimate[] {
  const beta = 2;
  return [1, Math.sqrt(targets.length * width) / 2].map((decay) => ({
    weights: network.randomWeights(random),
    alpha: decay * beta,
    beta,
  }));
}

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

function roundsTable(rounds: Round[]): ModelTable {
  return {
    title: 'Evidence rounds',
    reading:
      'After each round of training, the data sets the weight penalty (α) and the noise precision (β) for the next.',
    headers: ['Round', 'α', 'β', 'Effective parameters (γ)', 'Log evidence'],
    rows: rounds.map(({ alpha, beta, posterior, logEvidence }, i) => [
      i + 1,
      alpha,
      beta,
      posterior.effectiveParameters,
      logEvidence,
    ]),
  };
}

function learn({ examples, settings, random, earlier, onProgress }: Training<Estimate>): Learned<Estimate> {
  const nodes = numberSetting(settings, 'hidden') ?? DEFAULT_NODES;
  const network = new Network(examples.width, [nodes]);
  const starts = earlier ? [earlier] : coldStarts(network, examples, random);
  const most = earlier ? WARM_ROUNDS : ROUNDS;
  const evidenceOf = (rounds: Round[]): number => rounds.at(-1)!.logEvidence;
  const rounds = starts
    .map((start, i) =>
      runRounds(network, examples, start, most, (done) => onProgress?.((i + done / most) / starts.length)),
    )
    .reduce((best, other) => (evidenceOf(other) > evidenceOf(best) ? other : best));

  const { weights, alpha, beta, posterior } = rounds.at(-1)!;
  const { effectiveParameters } = posterior;
  return {
    label: `BNN(${examples.width}-${nodes}-1)`,
    parameters: { hiddenNodes: nodes, alpha, beta, effectiveParameters, weights: weights.length },
    parameterCount: Math.ceil(effectiveParameters),
    predict: (inputs, offset) => network.predict(weights, inputs, offset),
    noise: 1 / Math.sqrt(beta),
    drawPredictor: (source) => drawLinearised(network, weights, posterior, source),
    tables: [roundsTable(rounds)],
    state: { weights, alpha, beta },
  };
}

/** Bayesian neural network, by MacKay's evidence framework. */
export const bnnLearner: Learner<Estimate> = {
  settings: [hiddenNodesSetting(String(DEFAULT_NODES), 100)],
  takesSeasonalMeans: true,
  learn,
};
