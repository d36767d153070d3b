import type { EtsParameters } from './ets-form.ts';

/** Growth of this much a step is lost in rounding, and harmless over any history. */
const RADIUS = 1 + 1e-5;

/**
 * Whether old observations fade from the forecast. They do when the moving-average side of the equivalent ARIMA
 * model has no root inside the unit circle, which only a trend and a season together can bring about.
 */
export function isStable({ alpha, beta, gamma, phi, indices }: EtsParameters): boolean {
  const season = indices.length;
  if (season === 1 || beta === 0) return true;
  const polynomial = new Float64Array(season + 2).fill(alpha * (1 - phi) + beta * phi);
  polynomial[1] = alpha + beta * phi - phi;
  polynomial[season] += gamma - 1;
  polynomial[season + 1] = phi * (1 - alpha - gamma);
  for (let power = 1; power < polynomial.length; power++) polynomial[power] /= RADIUS ** power;

  // The Schur-Cohn test lowers the degree one at a time.
  for (let degree = season + 1; degree > 0; degree--) {
    const reflection = polynomial[degree];
    if (!(Math.abs(reflection) < 1)) return false;
    const factor = 1 / (1 - reflection * reflection);
    for (let low = 1, high = degree - 1; low <= high; low++, high--) {
      const [first, last] = [polynomial[low], polynomial[high]];
      polynomial[low] = factor * (first - reflection * last);
      polynomial[high] = factor * (last - reflection * first);
    }
  }
  return true;
}
