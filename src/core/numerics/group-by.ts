/** The items by their keys, in the order in which each key first comes. */
export function groupBy<Item>(items: readonly Item[], keysOf: (item: Item) => unknown[]): Item[][] {
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keysOf(item).map(numberOf).join();
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
