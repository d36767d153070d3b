/** 0.07 gives 7, not 7.000000000000001. */
export function toPercent(fraction: number): number {
  return Number((fraction * 100).toPrecision(15));
}
