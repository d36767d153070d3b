import { describe, expect, it } from 'vitest';
import { lbfgs } from '../../src/numeric/lbfgs.ts';
import { nelderMead } from '../../src/numeric/nelder-mead.ts';
import { expectNear } from '../support/closeness.ts';

const rosenbrock = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;

describe('Nelder-Mead', () => {
  it("follows Rosenbrock's valley to its end", () => {
    const { point, converged } = nelderMead(rosenbrock, [-1.2, 1]);
    expect(converged).toBe(true);
    expectNear(point, [1, 1], 1e-6);
  });

  it.each([1, 12])('finds the bottom of a bowl in %i dimensions', (size) => {
    const bottom = Array.from({ length: size }, (_, i) => i + 0.33);
    const bowl = (point) => point.reduce((total, x, i) => total + (i + 1) * (x - bottom[i]) ** 2, 0);
    expectNear(nelderMead(bowl, new Float64Array(size), { step: 1, restarts: 1 }).point, bottom, 1e-6);
  });

  it('stays where the objective is a number, even from a start on the edge', () => {
    const { point } = nelderMead(([x, y]) => (x > 1 ? NaN : (x + 2) ** 2 + (y - 3) ** 2), [1, 0]);
    expectNear(point, [-2, 3], 1e-6);
  });

  it('stops at its budget and says that it did not converge', () => {
    const { converged, evaluations, value } = nelderMead(rosenbrock, [-1.2, 1], { maxEvaluations: 20 });
    expect(converged).toBe(false);
    expect(evaluations).toBeLessThan(25);
    expect(value).toBeLessThan(rosenbrock([-1.2, 1]));
  });

  it('gives up at once where nothing is in bounds', () => {
    const { value, converged, evaluations } = nelderMead(() => Infinity, [0, 0]);
    expect({ value, converged }).toEqual({ value: Infinity, converged: false });
    expect(evaluations).toBeLessThan(20);
  });

  it('just evaluates when there is nothing to search', () => {
    expect(nelderMead(() => 7, [])).toMatchObject({ value: 7, evaluations: 1, converged: true });
  });
});

describe('L-BFGS', () => {
  it("follows Rosenbrock's valley to its end in under a hundred steps", () => {
    const point = Float64Array.of(-1.2, 1);
    const objective = ([x, y], gradient) => {
      gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
      return rosenbrock([x, y]);
    };
    expect(lbfgs(objective, point, (iteration) => iteration === 100)).toBeLessThan(1e-14);
    expectNear(point, [1, 1], 1e-6);
  });

  it('backs away from where the objective is undefined', () => {
    const point = Float64Array.of(0.5);
    const objective = ([x], gradient) => {
      gradient[0] = 100 - 1 / x;
      return 100 * x - Math.log(x);
    };
    lbfgs(objective, point, (iteration) => iteration === 100);
    expectNear(point, [0.01], 1e-6);
  });
});
