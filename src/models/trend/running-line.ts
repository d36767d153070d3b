/**
 * For each point, what the least-squares line through the `window` points up to it gives `lead` steps later.
 * One point gives a flat line.
 */
export function extendRunningLine(values: Float64Array, window: number, lead: number): Float64Array {
  const extended = new Float64Array(values.length);
  // Sums over the window, of the values less the first one and of those times their age.
  let total = 0;
  let aged = 0;
  for (let t = 0; t < values.length; t++) {
    aged += total;
    total += values[t] - values[0];
    if (t >= window) {
      total -= values[t - window] - values[0];
      aged -= window * (values[t - window] - values[0]);
    }
    const count = Math.min(t + 1, window);
    const meanAge = (count - 1) / 2;
    const slope = count > 1 ? (12 * (meanAge * total - aged)) / (count * (count * count - 1)) : 0;
    extended[t] = values[0] + total / count + slope * (meanAge + lead);
  }
  return extended;
}
