import { extendAutoregression } from '../../series/autocorrelation.ts';
import type { Polynomial } from './polynomial.ts';
import { arReach, maReach, type Shape } from './shape.ts';

/** The coefficients of an ARMA model, set again at every point that a search tries, with no allocation. */
export class ArmaProcess {
  readonly shape: Shape;
  /** In the order of `FACTORS`, each as the c of 1 − c₁B − c₂B² − ..., so MA signs are the opposite of R's. */
  readonly factors: Float64Array[];
  /** The ordinary factor times the seasonal one: ar(B) · (value − mean) = ma(B) · shock. */
  readonly ar: Polynomial;
  readonly ma: Polynomial;
  mean = 0;

  constructor(shape: Shape) {
    this.shape = shape;
    this.factors = shape.terms.map((count) => new Float64Array(count));
    this.ar = new Float64Array(arReach(shape) + 1);
    this.ma = new Float64Array(maReach(shape) + 1);
  }

  /** See `Estimate` for the layout of `point`. */
  set(point: Float64Array): this {
    const { factors, shape } = this;
    let next = 0;
    for (const factor of factors) {
      for (let order = 0; order < factor.length; order++) extendAutoregression(factor, order, point[next++]);
    }
    this.mean = shape.constant ? point[next] : 0;
    expand(factors[0], factors[2], shape.season, this.ar);
    expand(factors[1], factors[3], shape.season, this.ma);
    return this;
  }
}

function expand(ordinary: Float64Array, seasonal: Float64Array, season: number, product: Polynomial): void {
  for (let lag = 0; lag < product.length; lag++) product[lag] = 0;
  for (let cycle = 0; cycle <= seasonal.length; cycle++) {
    const weight = cycle === 0 ? 1 : -seasonal[cycle - 1];
    product[cycle * season] += weight;
    for (let i = 0; i < ordinary.length; i++) product[cycle * season + i + 1] -= weight * ordinary[i];
  }
}
