const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A plain decimal number. Unlike `Number`, it refuses "", "0x10" and "Infinity". */
export function parseDecimal(text: string): number | undefined {
  const trimmed = text.trim().replace('−', '-');
  const value = DECIMAL.test(trimmed) ? Number(trimmed) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** 0.07 gives 7, not 7.000000000000001. */
export function toPercent(fraction: number): number {
  return Number((fraction * 100).toPrecision(15));
}
