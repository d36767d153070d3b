import { describe, it } from 'vitest';
import { levenbergMarquardt } from '../../src/numeric/levenberg-marquardt.ts';
import { expectNear } from '../support/closeness.ts';

function descendValley(highestX) {
  const problem = {
    residualCount: 2,
    evaluate([x, y], residuals) {
      residuals.set([10 * (y - x * x), 1 - x]);
      return residuals[0] ** 2 + residuals[1] ** 2;
    },
    lower: Float64Array.of(-5, -5),
    upper: Float64Array.of(highestX, 5),
  };
  return levenbergMarquardt(problem, Float64Array.of(-1.2, 1), (_, __, steps) => steps === 60).point;
}

describe('Levenberg-Marquardt', () => {
  it("follows Rosenbrock's valley to its end", () => expectNear(descendValley(5), [1, 1], 1e-6));

  it('stops at a bound, with the other coordinate at its best', () => {
    expectNear(descendValley(0.5), [0.5, 0.25], 1e-5);
  });
});
