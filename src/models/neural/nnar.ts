import { numberSetting } from '../method.ts';
import { hiddenNodesSetting, type Learned, type Learner, type Training } from './learner.ts';
import { Network, type Examples, type Predictor } from './network.ts';

const DEFAULT_FITS = 10;
const MOST_DEFAULT_NODES = 8;
const ITERATIONS = 50;
const WARM_ITERATIONS = 10;
const DEFAULT_DECAY = 3;

function squaredErrors(predict: Predictor, { inputs, targets, width }: Examples): number {
  return targets.reduce((sum, target, row) => sum + (predict(inputs, row * width) - target) ** 2, 0);
}

/** The noise that a sum of squared training errors implies, by generalised cross-validation. */
function crossValidatedNoise(squaredErrors: number, count: number, parameterCount: number): number {
  return Math.sqrt(squaredErrors * count) / Math.max(count - parameterCount, 1);
}

function learn({
  examples,
  lags,
  settings,
  random,
  earlier,
  onProgress,
}: Training<Float64Array[]>): Learned<Float64Array[]> {
  const nodes =
    numberSetting(settings, 'hidden') ?? Math.min(Math.round((examples.width + 1) / 2), MOST_DEFAULT_NODES);
  const fitCount = numberSetting(settings, 'fits') ?? DEFAULT_FITS;
  const network = new Network(examples.width, [nodes]);
  const decay = numberSetting(settings, 'decay') ?? DEFAULT_DECAY;
  const fits = Array.from({ length: fitCount }, (_, fit) => {
    const weights = earlier?.[fit].slice() ?? network.randomWeights(random);
    network.train(weights, examples, decay, earlier ? WARM_ITERATIONS : ITERATIONS);
    onProgress?.((fit + 1) / fitCount);
    return weights;
  });
  const predict: Predictor = (inputs, offset) => {
    let sum = 0;
    for (const weights of fits) sum += network.predict(weights, inputs, offset);
    return sum / fitCount;
  };
  return {
    label:
      lags.seasonal > 0
        ? `NNAR(${lags.recent},${lags.seasonal},${nodes})[${lags.season}]`
        : `NNAR(${lags.recent},${nodes})`,
    parameters: { hiddenNodes: nodes, fits: fitCount, decay },
    parameterCount: network.weightCount,
    predict,
    noise: crossValidatedNoise(squaredErrors(predict, examples), examples.targets.length, examples.width + 1),
    state: fits,
  };
}

/** Neural network autoregression: the mean of several small networks, each from other starting weights. */
export const nnarLearner: Learner<Float64Array[]> = {
  settings: [
    hiddenNodesSetting('half the number of inputs', 100),
    {
      key: 'fits',
      label: 'Networks averaged',
      hint: `More give a steadier forecast. Default: ${DEFAULT_FITS}.`,
      kind: 'integer',
      min: 1,
      max: 100,
    },
    {
      key: 'decay',
      label: 'Weight decay',
      hint: `Higher keeps the networks simpler; 0 is none. Default: ${DEFAULT_DECAY}.`,
      kind: 'number',
      min: 0,
      max: 1000,
    },
  ],
  takesSeasonalMeans: false,
  learn,
};
