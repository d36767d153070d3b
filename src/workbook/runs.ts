/** Stretches of equal values, so that each can be dealt with at once. */
export function* runsOf<Value>(
  count: number,
  valueAt: (index: number) => Value,
): Generator<{ start: number; length: number; value: Value }> {
  for (let start = 0, end = 0; start < count; start = end) {
    const value = valueAt(start);
    for (end = start + 1; end < count && valueAt(end) === value;) end++;
    yield { start, length: end - start, value };
  }
}
