/** The first of the items with the lowest score. Scores that differ only by rounding count as equal. */
export function lowest<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  const least = Math.min(...scores.filter((value) => !Number.isNaN(value)));
  return items[
    Math.max(
      0,
      scores.findIndex((value) => value <= least + 1e-9 * Math.abs(least)),
    )
  ];
}
