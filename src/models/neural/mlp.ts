import { HeadroomError } from '../../common/errors.ts';
import { lbfgs } from '../../numeric/lbfgs.ts';
import type { SettingValue } from '../method.ts';
import type { Learned, Learner, Training } from './learner.ts';
import { Network, type Examples } from './network.ts';

const MOST_LAYERS = 4;
const MOST_NODES = 100;
const ITERATIONS = 300;
const WARM_ITERATIONS = 30;
/** Steps without a better validation error after which training stops. */
const PATIENCE = 20;
/** One example in this many is kept back to judge when to stop. */
const VALIDATION_SHARE = 5;

function parseLayers(setting: SettingValue = 5): number[] {
  const layers = String(setting)
    .trim()
    .split(/[\s,;-]+/)
    .map(Number);
  const valid = (nodes: number): boolean => Number.isInteger(nodes) && nodes >= 1 && nodes <= MOST_NODES;
  if (layers.length <= MOST_LAYERS && layers.every(valid)) return layers;
  throw new HeadroomError(
    'usage',
    `The hidden layers "${setting}" cannot be read. Give the nodes of up to ${MOST_LAYERS} layers, each 1 to ${MOST_NODES}, such as 5 or 8,4.`,
  );
}

function pickRows({ inputs, targets, width }: Examples, keep: (row: number) => boolean): Examples {
  return {
    inputs: inputs.filter((_, i) => keep(Math.floor(i / width))),
    targets: targets.filter((_, row) => keep(row)),
    width,
  };
}

function learn({
  examples,
  settings,
  random,
  earlier,
  onProgress,
}: Training<Float64Array>): Learned<Float64Array> {
  const layers = parseLayers(settings.layers);
  const network = new Network(examples.width, layers);
  // Drawn, since every fifth row would always be the same weekday of a five-day season.
  const turns = examples.targets.map(() => random.below(VALIDATION_SHARE));
  const validates = (row: number): boolean =>
    row % VALIDATION_SHARE === turns[row - (row % VALIDATION_SHARE)];
  const training = pickRows(examples, (row) => !validates(row));
  const validation = pickRows(examples, validates);

  const weights = earlier?.slice() ?? network.randomWeights(random);
  const iterations = earlier ? WARM_ITERATIONS : ITERATIONS;
  const best = { weights: weights.slice(), error: network.dataError(weights, validation), iteration: 0 };
  lbfgs(
    (point, gradient) => network.dataError(point, training, gradient),
    weights,
    (iteration) => {
      const error = network.dataError(weights, validation);
      if (error < best.error) {
        best.weights.set(weights);
        best.error = error;
        best.iteration = iteration;
      }
      onProgress?.(iteration / iterations);
      return iteration >= iterations || iteration - best.iteration >= PATIENCE;
    },
  );
  return {
    label: `MLP(${examples.width}-${layers.join('-')}-1)`,
    parameters: { hiddenLayers: layers.join(', '), trainingSteps: best.iteration },
    parameterCount: network.weightCount,
    predict: (inputs, offset) => network.predict(best.weights, inputs, offset),
    noise: Math.sqrt((2 * best.error) / validation.targets.length),
    state: best.weights,
  };
}

/** Multilayer perceptron. It has no weight penalty, so only stopping early keeps it from learning the noise. */
export const mlpLearner: Learner<Float64Array> = {
  settings: [
    {
      key: 'layers',
      label: 'Hidden layers',
      hint: 'The nodes in each layer, such as 8,4. Default: one layer of 5.',
      kind: 'text',
    },
  ],
  takesSeasonalMeans: true,
  learn,
};
