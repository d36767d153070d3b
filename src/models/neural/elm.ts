import { numberSetting } from '../method.ts';
import { hiddenNodesSetting, type Learned, type Learner, type Training } from './learner.ts';
import { Network, tanh, type Examples } from './network.ts';
import { ridgeSolver, type RidgeFit } from './ridge.ts';

const DEFAULT_NODES = 100;
const RIDGES = [1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 1e4, 1e5];

function hiddenOutputs(
  weights: Float64Array,
  node: number,
  { inputs, targets, width }: Examples,
): Float64Array {
  const at = node * (width + 1);
  return targets.map((_, row) => {
    let sum = weights[at + width];
    for (let i = 0; i < width; i++) sum += weights[at + i] * inputs[row * width + i];
    return tanh(sum);
  });
}

/** Cross-validation cannot be trusted on a fit that nearly passes through every example, so those are left out. */
function bestRidge(solve: (ridge: number) => RidgeFit, exampleCount: number): RidgeFit {
  return RIDGES.map(solve).reduceRight((best, fit) =>
    fit.effectiveParameters <= exampleCount / 2 && fit.noise < best.noise ? fit : best,
  );
}

function learn({ examples, settings, random }: Training<undefined>): Learned<undefined> {
  const nodes = numberSetting(settings, 'hidden') ?? DEFAULT_NODES;
  const network = new Network(examples.width, [nodes]);
  const weights = network.randomWeights(random);
  const columns = Array.from({ length: nodes }, (_, node) => hiddenOutputs(weights, node, examples));
  const solve = ridgeSolver([...columns, examples.targets.map(() => 1)], examples.targets);
  const ridge = numberSetting(settings, 'ridge');
  const fit = ridge === undefined ? bestRidge(solve, examples.targets.length) : solve(ridge);
  weights.set(fit.weights, nodes * (examples.width + 1));
  return {
    label: `ELM(${examples.width}-${nodes}-1)`,
    parameters: { hiddenNodes: nodes, ridge: fit.ridge, effectiveParameters: fit.effectiveParameters },
    parameterCount: Math.ceil(fit.effectiveParameters),
    predict: (inputs, offset) => network.predict(weights, inputs, offset),
    noise: fit.noise,
    state: undefined,
  };
}

/** Extreme learning machine: the hidden weights stay as they were drawn, and only the output's are fitted. */
export const elmLearner: Learner<undefined> = {
  settings: [
    hiddenNodesSetting(String(DEFAULT_NODES), 500),
    {
      key: 'ridge',
      label: 'Ridge',
      hint: '0 is the plain pseudo-inverse, which often learns the noise. Default: chosen by cross-validation.',
      kind: 'number',
      min: 0,
      max: 1e6,
    },
  ],
  takesSeasonalMeans: true,
  learn,
};
