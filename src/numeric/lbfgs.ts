import { dot } from './least-squares.ts';

/** Gives the value at `point` and writes the gradient there. Infinity or NaN is out of bounds. */
export type GradientObjective = (point: Float64Array, gradient: Float64Array) => number;

/** Told each step's number and the fall in value that it brought. Returns true to end the search. */
export type StopRule = (iteration: number, gain: number, value: number) => boolean;

const MEMORY = 8;
const SUFFICIENT_DECREASE = 1e-4;
const MOST_TRIALS = 30;

/** Moves `point` downhill by limited-memory BFGS, and returns the value there. */
export function lbfgs(objective: GradientObjective, point: Float64Array, shouldStop: StopRule): number {
  const [gradient, direction, trial, trialGradient] = vectors(4, point.length);
  const curvature = new Curvature(point.length);
  let value = objective(point, gradient);

  /** Shortens `direction` until it leads far enough down, and gives the value there; NaN if it never does. */
  function searchLine(): number {
    for (let attempt = 0; attempt < MOST_TRIALS; attempt++) {
      for (let i = 0; i < point.length; i++) trial[i] = point[i] + direction[i];
      const promised = -dot(gradient, direction);
      const trialValue = objective(trial, trialGradient);
      if (trialValue <= value - SUFFICIENT_DECREASE * promised) return trialValue;
      // The lowest point of the parabola through what is known.
      const share = Math.max(0.1, promised / (2 * (trialValue - value + promised)) || 0);
      for (let i = 0; i < point.length; i++) direction[i] *= share;
    }
    return NaN;
  }

  for (let iteration = 1; value < Infinity; iteration++) {
    curvature.writeDirection(gradient, direction);
    const next = searchLine();
    if (!(next < value)) break;
    for (let i = 0; i < point.length; i++) {
      const change = trialGradient[i] - gradient[i];
      gradient[i] = trialGradient[i];
      trialGradient[i] = change;
      point[i] = trial[i];
    }
    curvature.remember(direction, trialGradient);
    const gain = value - next;
    value = next;
    if (shouldStop(iteration, gain, value)) break;
  }
  return value;
}

/** The last few moves and the changes of gradient that they made, which stand in for the inverse Hessian. */
class Curvature {
  private readonly moves: Float64Array[];
  private readonly changes: Float64Array[];
  private readonly products = new Float64Array(MEMORY);
  private readonly shares = new Float64Array(MEMORY);
  private count = 0;
  private scale = 0;

  constructor(size: number) {
    this.moves = vectors(MEMORY, size);
    this.changes = vectors(MEMORY, size);
  }

  remember(move: Float64Array, change: Float64Array): void {
    const product = dot(move, change);
    const changeSquared = dot(change, change);
    if (!(product > 1e-10 * changeSquared)) {
      // The surface curves down here. Remembering that would turn later directions uphill, so stride out.
      this.scale *= 3;
      return;
    }
    const slot = this.count++ % MEMORY;
    for (let i = 0; i < move.length; i++) {
      this.moves[slot][i] = move[i];
      this.changes[slot][i] = change[i];
    }
    this.products[slot] = product;
    this.scale = product / changeSquared;
  }

  /** The two-loop recursion. With nothing remembered, a short step straight downhill. */
  writeDirection(gradient: Float64Array, direction: Float64Array): void {
    const { moves, changes, products, shares, count } = this;
    const oldest = Math.max(0, count - MEMORY);
    this.scale ||= 1 / (1 + Math.sqrt(dot(gradient, gradient)));
    for (let i = 0; i < direction.length; i++) direction[i] = -gradient[i];
    for (let k = count - 1; k >= oldest; k--) {
      const slot = k % MEMORY;
      shares[slot] = dot(moves[slot], direction) / products[slot];
      addScaled(direction, changes[slot], -shares[slot]);
    }
    for (let i = 0; i < direction.length; i++) direction[i] *= this.scale;
    for (let k = oldest; k < count; k++) {
      const slot = k % MEMORY;
      addScaled(direction, moves[slot], shares[slot] - dot(changes[slot], direction) / products[slot]);
    }
  }
}

/** Adds `factor` times `source` to `target`. */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Views of one buffer, which is far cheaper than a buffer each. */
function vectors(count: number, size: number): Float64Array[] {
  const buffer = new ArrayBuffer(8 * count * size);
  const views: Float64Array[] = [];
  for (let i = 0; i < count; i++) views.push(new Float64Array(buffer, 8 * i * size, size));
  return views;
}
