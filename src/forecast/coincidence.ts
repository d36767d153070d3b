import { DAY, type Time } from '../series/time.ts';
import type { Share } from './result.ts';

/** A parent's busy hour as a share of the sum of its elements' own, which do not all fall in one hour. */
export class Coincidence {
  private readonly days = new Map<Time, Float64Array>();
  private ownPeaks = 0;

  add({ start, values }: NonNullable<Share['hours']>, weight: number): void {
    for (let day = 0; 24 * day < values.length; day++) {
      const hours = values.subarray(24 * day, 24 * (day + 1));
      // An hour that is missing might have been the peak.
      if (hours.some(Number.isNaN)) continue;
      const time = start + day * DAY;
      const sums = this.days.get(time) ?? this.days.set(time, new Float64Array(24)).get(time)!;
      hours.forEach((value, hour) => (sums[hour] += weight * value));
      this.ownPeaks += weight * Math.max(...hours);
    }
  }

  /** Σ_days max_h Σ_e w x / Σ_days Σ_e w max_h x. Undefined with no whole day. */
  get factor(): number | undefined {
    const peaks = [...this.days.values()].reduce((sum, hours) => sum + Math.max(...hours), 0);
    return this.ownPeaks > 0 ? peaks / this.ownPeaks : undefined;
  }
}
