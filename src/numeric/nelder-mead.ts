export interface NelderMeadOptions {
  /** How far the first simplex reaches from the start, along every axis or along each. Default 0.1. */
  step?: number | ArrayLike<number>;
  /** Stops once the simplex's values differ by at most this share of the best. Default 1e-8. */
  tolerance?: number;
  /** Or by at most this much, which suits a log likelihood, whose zero is arbitrary. Default 0. */
  absoluteTolerance?: number;
  /** Over all restarts. Default 500 for each dimension. */
  maxEvaluations?: number;
  /** How often to start again from the best point, in case the simplex collapsed early. Default 0. */
  restarts?: number;
}

export interface Minimum {
  point: Float64Array;
  value: number;
  evaluations: number;
  converged: boolean;
}

/** Must not keep or change `point`. Infinity or NaN marks a point as out of bounds. */
export type Objective = (point: Float64Array) => number;

/** Minimises without derivatives. Nothing is allocated once the search has begun. */
export function nelderMead(
  objective: Objective,
  start: ArrayLike<number>,
  options: NelderMeadOptions = {},
): Minimum {
  const { step = 0.1, tolerance = 1e-8, absoluteTolerance = 0, restarts = 0 } = options;
  const { maxEvaluations = 500 * start.length } = options;
  const close = (low: number, high: number): boolean =>
    high - low <= Math.max(absoluteTolerance, tolerance * (Math.abs(low) + tolerance));

  const simplex = new Simplex(objective, start);
  let converged = start.length === 0;
  for (let round = 0; round <= restarts && start.length > 0; round++) {
    const before = simplex.values[0];
    simplex.spread(step);
    while (!(converged = close(simplex.values[0], simplex.values[start.length]))) {
      if (simplex.evaluations >= maxEvaluations || simplex.values[0] === Infinity) break;
      simplex.advance();
    }
    if (!converged || (round > 0 && close(simplex.values[0], before))) break;
  }
  return { point: simplex.points[0], value: simplex.values[0], evaluations: simplex.evaluations, converged };
}

/** The vertices, kept in order from best to worst. */
class Simplex {
  readonly points: Float64Array[];
  readonly values: Float64Array;
  evaluations = 0;
  private readonly objective: Objective;
  private readonly size: number;
  private readonly centre: Float64Array;
  private readonly reflected: Float64Array;
  private readonly trial: Float64Array;

  constructor(objective: Objective, start: ArrayLike<number>) {
    this.objective = objective;
    this.size = start.length;
    this.points = Array.from({ length: this.size + 1 }, () => new Float64Array(start));
    this.values = new Float64Array(this.size + 1);
    this.centre = new Float64Array(this.size);
    this.reflected = new Float64Array(this.size);
    this.trial = new Float64Array(this.size);
    this.values[0] = this.evaluate(this.points[0]);
  }

  /** Builds a new simplex around the best point, stepping backwards where forwards is out of bounds. */
  spread(step: number | ArrayLike<number>): void {
    const { points, values, size } = this;
    for (let axis = 0; axis < size; axis++) {
      const vertex = points[axis + 1];
      let reach = typeof step === 'number' ? step : step[axis];
      vertex.set(points[0]);
      for (let attempt = 0; attempt < 8; attempt++) {
        vertex[axis] = points[0][axis] + reach;
        values[axis + 1] = this.evaluate(vertex);
        if (values[axis + 1] < Infinity) break;
        reach *= attempt % 2 === 0 ? -1 : -0.25;
      }
    }
    for (let i = 1; i <= size; i++) this.settle(i);
  }

  /** One move. The factors shrink with the dimension (Gao and Han), which keeps large problems moving. */
  advance(): void {
    const { values, size, reflected, trial } = this;
    const dimension = Math.max(size, 2);
    this.findCentre();
    const reflectedValue = this.probe(reflected, 1);
    if (reflectedValue < values[0]) {
      const expandedValue = this.probe(trial, 1 + 2 / dimension);
      if (expandedValue < reflectedValue) this.replaceWorst(trial, expandedValue);
      else this.replaceWorst(reflected, reflectedValue);
    } else if (reflectedValue < values[size - 1]) {
      this.replaceWorst(reflected, reflectedValue);
    } else {
      const contraction = 0.75 - 0.5 / dimension;
      const contractedValue = this.probe(trial, reflectedValue < values[size] ? contraction : -contraction);
      if (contractedValue < Math.min(reflectedValue, values[size])) this.replaceWorst(trial, contractedValue);
      else this.shrink(1 - 1 / dimension);
    }
  }

  private evaluate(point: Float64Array): number {
    this.evaluations++;
    const value = this.objective(point);
    return Number.isNaN(value) ? Infinity : value;
  }

  private findCentre(): void {
    const { points, size, centre } = this;
    for (let axis = 0; axis < size; axis++) {
      let total = 0;
      for (let i = 0; i < size; i++) total += points[i][axis];
      centre[axis] = total / size;
    }
  }

  /** Evaluates a point on the line from the worst vertex through the centre of the others. */
  private probe(target: Float64Array, distance: number): number {
    const { centre, size } = this;
    const worst = this.points[size];
    for (let axis = 0; axis < size; axis++) {
      target[axis] = centre[axis] + distance * (centre[axis] - worst[axis]);
    }
    return this.evaluate(target);
  }

  private replaceWorst(point: Float64Array, value: number): void {
    const worst = this.points[this.size];
    for (let axis = 0; axis < this.size; axis++) worst[axis] = point[axis];
    this.values[this.size] = value;
    this.settle(this.size);
  }

  private shrink(factor: number): void {
    const { points, values, size } = this;
    const best = points[0];
    for (let i = 1; i <= size; i++) {
      const vertex = points[i];
      for (let axis = 0; axis < size; axis++)
        vertex[axis] = best[axis] + factor * (vertex[axis] - best[axis]);
      values[i] = this.evaluate(vertex);
    }
    for (let i = 1; i <= size; i++) this.settle(i);
  }

  /** Moves one vertex to its place among the sorted ones before it. */
  private settle(index: number): void {
    const { points, values } = this;
    const point = points[index];
    const value = values[index];
    let place = index;
    for (; place > 0 && values[place - 1] > value; place--) {
      points[place] = points[place - 1];
      values[place] = values[place - 1];
    }
    points[place] = point;
    values[place] = value;
  }
}
