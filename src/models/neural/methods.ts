import { sarima } from '../arima/sarima.ts';
import { networkMethod } from './autoregression.ts';
import { bnnLearner } from './bnn.ts';
import { elmLearner } from './elm.ts';
import { hybridMethod } from './hybrid.ts';
import { mlpLearner } from './mlp.ts';
import { nnarLearner } from './nnar.ts';

export const nnar = networkMethod(nnarLearner, {
  id: 'nnar',
  name: 'NNAR',
  description:
    'The mean of several small neural networks on recent and seasonal values; for patterns that linear methods miss.',
});

export const mlp = networkMethod(mlpLearner, {
  id: 'mlp',
  name: 'MLP',
  description: 'One neural network with layers of your choice; quick, but it varies most with the seed.',
});

export const elm = networkMethod(elmLearner, {
  id: 'elm',
  name: 'ELM',
  description:
    'A wide network with random hidden weights, fitted in one step; judge it by its held-out error.',
});

export const bnn = networkMethod(bnnLearner, {
  id: 'bnn',
  name: 'BNN',
  description:
    'A Bayesian neural network that finds how complex it should be; suits hourly users and short histories.',
});

export const sarimaNnar = hybridMethod(sarima, nnarLearner, {
  id: 'sarima-nnar',
  name: 'SARIMA + NNAR',
  description: 'SARIMA for the trend and season, and NNAR for any pattern left in its errors.',
});

export const sarimaMlp = hybridMethod(sarima, mlpLearner, {
  id: 'sarima-mlp',
  name: 'SARIMA + MLP',
  description: 'SARIMA for the trend and season, and an MLP for any pattern left in its errors.',
});

export const sarimaElm = hybridMethod(sarima, elmLearner, {
  id: 'sarima-elm',
  name: 'SARIMA + ELM',
  description: 'SARIMA for the trend and season, and an ELM for any pattern left in its errors.',
});
