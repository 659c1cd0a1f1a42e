/** The first item of each identity, in order. */
export function distinct<Item>(items: readonly Item[], identityOf: (item: Item) => string): Item[] {
  const first = new Map<string, Item>()
  for (const item of items) if (!first.has(identityOf(item))) first.set(identityOf(item), item)
  return [...first.values()]
}
