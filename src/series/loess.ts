/** One position at which the curve is computed, and how its neighbours count there. */
interface Anchor {
  position: number;
  /** The index of the first neighbour. */
  first: number;
  /** Tricube of the distance. */
  closeness: Float64Array;
  /** What each neighbour adds to the estimate when all are trusted equally. */
  kernel: Float64Array;
}

export interface LoessOptions {
  /** How many neighbours make each estimate; odd. */
  window: number;
  /** 0 fits a local level, 1 a local line. */
  degree: 0 | 1;
  /** Also estimates one step before the first value and one after the last. */
  extend?: boolean;
}

/**
 * Writes the smooth of `values` into `result`, which is two longer with `extend`.
 * `trust` weighs each value from 0 to 1.
 */
export type Loess = (values: Float64Array, result: Float64Array, trust?: Float64Array) => void;

/**
 * Local regression for evenly spaced series of one length. The weights are worked out once, at anchors a
 * tenth of a window apart, and the curve is drawn straight between them.
 */
export function createLoess(length: number, options: LoessOptions): Loess {
  const anchors = placeAnchors(length, options);
  const offset = options.extend ? 1 : 0;
  const scratch = new Float64Array(Math.min(options.window, length));

  return (values, result, trust) => {
    let previous = 0;
    for (let a = 0; a < anchors.length; a++) {
      const anchor = anchors[a];
      const kernel = trust ? trustedKernel(anchor, trust, options.degree, scratch) : anchor.kernel;
      const { first } = anchor;
      let estimate = 0;
      for (let i = 0; i < kernel.length; i++) estimate += kernel[i] * values[first + i];

      const index = anchor.position + offset;
      result[index] = estimate;
      if (index - previous > 1) {
        const rise = (estimate - result[previous]) / (index - previous);
        for (let i = previous + 1; i < index; i++) result[i] = result[i - 1] + rise;
      }
      previous = index;
    }
  };
}

export function tricube(distance: number): number {
  const rest = 1 - distance * distance * distance;
  return rest > 0 ? rest * rest * rest : 0;
}

function placeAnchors(length: number, { window, degree, extend }: LoessOptions): Anchor[] {
  const width = Math.min(window, length);
  const half = window >> 1;
  const anchors: Anchor[] = [];

  function add(position: number): void {
    const first = Math.max(0, Math.min(position - half, length - width));
    const last = anchors[anchors.length - 1];
    if (last && last.position - last.first === position - first) {
      anchors.push({ position, first, closeness: last.closeness, kernel: last.kernel });
      return;
    }
    // A window longer than the series flattens the weights as if the series went on.
    const reach = Math.max(position - first, first + width - 1 - position) + ((window - width) >> 1);
    const closeness = new Float64Array(width);
    for (let i = 0; i < width; i++) closeness[i] = tricube(Math.abs(first + i - position) / (reach || 1));
    const kernel = closeness.slice();
    toKernel(kernel, position - first, degree);
    anchors.push({ position, first, closeness, kernel });
  }

  if (extend) add(-1);
  for (let position = 0; position < length - 1; position += Math.ceil(window / 10)) add(position);
  add(length - 1);
  if (extend) add(length);
  return anchors;
}

function trustedKernel(
  anchor: Anchor,
  trust: Float64Array,
  degree: number,
  scratch: Float64Array,
): Float64Array {
  const { closeness, first } = anchor;
  for (let i = 0; i < scratch.length; i++) scratch[i] = closeness[i] * trust[first + i];
  return toKernel(scratch, anchor.position - first, degree) ? scratch : anchor.kernel;
}

/** Turns regression weights into the weights of the estimate at `position`. False if they are all zero. */
function toKernel(weights: Float64Array, position: number, degree: number): boolean {
  let total = 0;
  let moment = 0;
  let squares = 0;
  for (let i = 0; i < weights.length; i++) {
    const distance = i - position;
    total += weights[i];
    moment += weights[i] * distance;
    squares += weights[i] * distance * distance;
  }
  if (!(total > 0)) return false;
  const share = 1 / total;
  const centre = moment * share;
  const spread = squares * share - centre * centre;
  // With nearly all the weight on one point, a slope would be noise.
  const tilt = degree > 0 && spread > 0.01 ? -centre / spread : 0;
  for (let i = 0; i < weights.length; i++) weights[i] *= share * (1 + tilt * (i - position - centre));
  return true;
}
