import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runRound } from '../../../src/models/neural/evidence.ts';
import { jacobian, laplace } from '../../../src/models/neural/laplace.ts';
import { Network, tanh } from '../../../src/models/neural/network.ts';
import { ridgeSolver } from '../../../src/models/neural/ridge.ts';
import { dot } from '../../../src/numeric/least-squares.ts';
import { createRandom } from '../../../src/numeric/random.ts';
import reference from './fixtures/reference.json';

const examples = {
  inputs: Float64Array.from(reference.inputs),
  targets: Float64Array.from(reference.targets),
  width: 3,
};
const closeTo = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));

describe('a network', () => {
  it('has a tanh that agrees with the built-in one to ten digits', () => {
    for (let x = -20; x <= 20; x += 0.01) expect(tanh(x)).toBeCloseTo(Math.tanh(x), 10);
  });

  it('has the gradient that central differences give, whatever its shape and decay', () => {
    const shapes = fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 3 });
    const property = fc.property(shapes, fc.nat(3), fc.nat(), (hidden, decay, seed) => {
      const network = new Network(3, hidden);
      const weights = network.randomWeights(createRandom(seed)).map((weight) => 3 * weight);
      const gradient = new Float64Array(weights.length);
      network.penalisedError(weights, examples, decay, gradient);
      const errorAt = (i, shift) =>
        network.penalisedError(weights.with(i, weights[i] + shift), examples, decay, gradient.slice());
      const numeric = weights.map((_, i) => (errorAt(i, 1e-5) - errorAt(i, -1e-5)) / 2e-5);
      expect([...gradient]).toEqual(closeTo(numeric, 4));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe.each(reference.networks)('a network with hidden layers $hidden', (expected) => {
  const network = new Network(3, expected.hidden);
  const weights = Float64Array.from(expected.weights);
  const rows = jacobian(network, weights, examples);
  const posterior = laplace(rows, reference.alpha, reference.beta);

  it('has the predictions, error and gradient of scikit-learn', () => {
    const gradient = new Float64Array(weights.length);
    expect(rows.map((_, row) => network.predict(weights, examples.inputs, 3 * row))).toEqual(
      closeTo(expected.predictions, 9),
    );
    expect(network.dataError(weights, examples, gradient)).toBeCloseTo(expected.error, 8);
    expect([...gradient]).toEqual(closeTo(expected.gradient, 8));
  });

  it("has the effective number of parameters that the Hessian's eigenvalues give in NumPy", () => {
    expect(posterior.effectiveParameters).toBeCloseTo(expected.gamma, 6);
  });

  it('draws weights whose predictions vary as the inverse Hessian says', () => {
    const random = createRandom(2);
    const draws = Array.from({ length: 4000 }, () => posterior.drawOffset(random));
    rows.forEach((row, i) => {
      const variance = draws.reduce((sum, draw) => sum + dot(row, draw) ** 2, 0) / draws.length;
      expect(Math.abs(variance / expected.predictionVariances[i] - 1)).toBeLessThan(0.08);
    });
  });
});

describe('evidence rounds', () => {
  it("reach the α, β and weights of scikit-learn's BayesianRidge on a network with no hidden layer", () => {
    let estimate = { weights: new Float64Array(4), alpha: 100, beta: 0.5 };
    for (let round = 0; round < 30; round++) estimate = runRound(new Network(3, []), examples, estimate);
    expect(estimate.alpha / reference.evidence.alpha).toBeCloseTo(1, 3);
    expect(estimate.beta / reference.evidence.beta).toBeCloseTo(1, 3);
    expect(estimate.logEvidence).toBeCloseTo(reference.evidence.logEvidence, 4);
    expect([...estimate.weights]).toEqual(closeTo(reference.evidence.weights, 3));
  });
});

describe("an ELM's output weights, on columns that depend on each other", () => {
  const { columns, pseudoInverse, ridge, ridgeWeights } = reference.leastSquares;
  const solve = ridgeSolver(
    columns.map((column) => Float64Array.from(column)),
    examples.targets,
  );

  it("are NumPy's pseudo-inverse with no ridge", () => {
    expect([...solve(0).weights]).toEqual(closeTo(pseudoInverse, 9));
    expect(solve(0).effectiveParameters).toBe(3);
  });

  it("are scikit-learn's with a ridge", () => {
    expect([...solve(ridge).weights]).toEqual(closeTo(ridgeWeights, 9));
    expect(solve(ridge).noise).toBeCloseTo(reference.leastSquares.leaveOneOut, 9);
  });
});
