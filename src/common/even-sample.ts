/** At most `count` items, evenly spread. Which are taken depends on nothing but how many there are. */
export function evenSample<Item>(items: ArrayLike<Item>, count = Infinity): Item[] {
  const taken = Math.min(items.length, count);
  return Array.from({ length: taken }, (_, i) => items[Math.floor((i * items.length) / taken)]);
}
