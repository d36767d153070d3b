import { createRandom, type Random } from '../../numeric/random.ts';

const PATHS = 100;
/** A long horizon gets fewer paths, since each of its steps pools many neighbours. */
const FEWEST_PATHS = 20;
const STEP_BUDGET = 20_000;
/** Step h pools the steps within h over this. */
const POOLING = 4;

/** The root mean square distance of simulated paths from `forecast` at each step, smoothed so that bands are not ragged. */
export function simulatedErrors(
  forecast: Float64Array,
  drawPath: (horizon: number, random: Random) => Float64Array,
  seed: number,
): Float64Array {
  const horizon = forecast.length;
  const pathCount = Math.min(PATHS, Math.max(FEWEST_PATHS, Math.floor(STEP_BUDGET / horizon)));
  const random = createRandom(seed);
  const totals = new Float64Array(horizon + 1);
  for (let path = 0; path < pathCount; path++) {
    const values = drawPath(horizon, random);
    for (let step = 0; step < horizon; step++) totals[step + 1] += (values[step] - forecast[step]) ** 2;
  }
  for (let step = 1; step <= horizon; step++) totals[step] += totals[step - 1];
  return forecast.map((_, step) => {
    const reach = Math.ceil(step / POOLING);
    const end = Math.min(horizon, step + reach + 1);
    return Math.sqrt((totals[end] - totals[step - reach]) / (end - step + reach) / pathCount);
  });
}
