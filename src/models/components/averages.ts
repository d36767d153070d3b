import { scratchArray } from '../../numeric/scratch.ts';

/** Points whose weight has fallen under this are left out of a recency-weighted average. */
const NEGLIGIBLE = 0.02;
/** A weighted median averages the values in this middle share of the weight, which makes it less jumpy. */
const MIDDLE_SHARE = 0.4;

/** The mean of the `width` points around each; near the ends, of the nearest whole window. */
export function windowMeans(values: Float64Array, width: number): Float64Array {
  const size = Math.min(width, values.length);
  const sums = scratchArray(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  const means = scratchArray(values.length);
  for (let i = 0; i < values.length; i++) {
    const from = Math.max(0, Math.min(values.length - size, i - (size >> 1)));
    means[i] = (sums[from + size] - sums[from]) / size;
  }
  return means;
}

/** The points that a recency-weighted median looks back over, in rising order, with their weights by age. */
class RecentPoints {
  readonly reach: number;
  private readonly weights: Float64Array;
  private readonly sorted: Float64Array;
  /** When each came, counted in points. */
  private readonly times: Float64Array;
  private count = 0;

  constructor(halfLife: number, most: number) {
    this.reach = Math.min(most, Math.ceil(halfLife * Math.log2(1 / NEGLIGIBLE)));
    this.weights = scratchArray(this.reach);
    this.sorted = scratchArray(2 * this.reach);
    this.times = scratchArray(2 * this.reach);
    const decay = 0.5 ** (1 / halfLife);
    for (let age = 0, weight = 1; age < this.reach; age++, weight *= decay) this.weights[age] = weight;
  }

  clear(): void {
    this.count = 0;
  }

  /** At most `reach` between one median and the next. */
  add(value: number, time: number): void {
    const { sorted, times } = this;
    let at = this.count++;
    for (; at > 0 && sorted[at - 1] > value; at--) {
      sorted[at] = sorted[at - 1];
      times[at] = times[at - 1];
    }
    sorted[at] = value;
    times[at] = time;
  }

  /** Also drops the points that are too old by `now`. */
  median(now: number): number {
    const { sorted, times, weights, reach } = this;
    let whole = 0;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const age = (now - times[i]) | 0;
      if (age >= reach) continue;
      whole += weights[age];
      sorted[kept] = sorted[i];
      times[kept++] = times[i];
    }
    this.count = kept;
    const from = (whole * (1 - MIDDLE_SHARE)) / 2;
    const to = whole - from;
    let total = 0;
    for (let i = 0, passed = 0; passed < to; i++) {
      const before = passed;
      passed += weights[(now - times[i]) | 0];
      if (passed > from) total += sorted[i] * ((passed < to ? passed : to) - (before > from ? before : from));
    }
    return total / (to - from);
  }
}

/** For each point of a season, by index modulo its length: the median, with weights that halve every `halfLife` cycles back. */
export function recentMedians(values: Float64Array, halfLife: number, season: number): Float64Array {
  const points = new RecentPoints(halfLife, Math.ceil(values.length / season));
  const medians = scratchArray(season);
  for (let last = values.length - season; last < values.length; last++) {
    points.clear();
    for (let age = 0; age < points.reach && age * season <= last; age++)
      points.add(values[last - age * season], -age);
    medians[last % season] = points.median(0);
  }
  return medians;
}

/** The median with weights that halve every `halfLife` points back from the end. */
export function recentMedian(values: Float64Array, halfLife: number): number {
  return recentMedians(values, halfLife, 1)[0];
}

/** From index `first` on, `recentMedian` of the points before. It moves slowly, so it is renewed twice a half-life. */
export function earlierMedians(values: Float64Array, halfLife: number, first: number): Float64Array {
  const points = new RecentPoints(halfLife, values.length);
  const medians = scratchArray(values.length).fill(NaN, 0, first);
  const every = Math.ceil(halfLife / 2);
  for (let i = first, next = Math.max(0, first - points.reach); i < values.length; i += every) {
    for (; next < i; next++) points.add(values[next], next);
    const median = points.median(i - 1);
    for (let j = i; j < Math.min(values.length, i + every); j++) medians[j] = median;
  }
  return medians;
}

/** The means of whole blocks of `size` points, counted back from the end. */
export function blockMeans(values: Float64Array, size: number): Float64Array {
  const means = scratchArray(Math.floor(values.length / size));
  for (let block = 0, i = values.length % size; block < means.length; block++) {
    let total = 0;
    for (const end = i + size; i < end; i++) total += values[i];
    means[block] = total / size;
  }
  return means;
}
