import fc from 'fast-check';
import { inverse, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { leastSquares, solveNormalEquations } from '../../src/numeric/least-squares.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { expectNear } from '../support/closeness.ts';

const column = (at) => Float64Array.from({ length: 40 }, (_, t) => at(t));

describe('least squares', () => {
  it('agrees with a QR solution on coefficients and standard errors', () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 8 }), (seed, size) => {
      const random = createRandom(seed);
      const [target, ...columns] = Array.from({ length: size + 1 }, () => column(random.normal));
      const design = new Matrix(columns).transpose();
      const fit = leastSquares(columns, target);
      expectNear(fit.coefficients, solve(design, Matrix.columnVector(target)).to1DArray());
      expectNear(fit.unitStandardErrors(), inverse(design.transpose().mmul(design)).diag().map(Math.sqrt));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('drops a column that the earlier ones explain', () => {
    const columns = [column(() => 1), column((t) => t), column((t) => 3 - 2 * t), column((t) => t % 2)];
    const fit = leastSquares(
      columns,
      column((t) => 5 + t / 2 - (t % 2)),
    );
    expect(fit.rank).toBe(3);
    expectNear(fit.coefficients, [5, 0.5, 0, -1]);
    expect(fit.unitStandardErrors()[2]).toBeNaN();
  });

  it('keeps its digits when columns are nearly parallel and of very different sizes', () => {
    const columns = [column(() => 1e-6), column((t) => 1e9 * (1e5 + t))];
    const { coefficients } = leastSquares(
      columns,
      column((t) => 2 + 3 * t),
    );
    expectNear([coefficients[1]], [3e-9], 1e-10);
  });

  it('solves normal equations from their lower triangle, leaving them as they were', () => {
    const gram = Float64Array.of(4, NaN, 2, 3);
    expectNear(solveNormalEquations(gram, Float64Array.of(8, 8)).coefficients, [1, 2]);
    expect([...gram]).toEqual([4, NaN, 2, 3]);
  });
});
