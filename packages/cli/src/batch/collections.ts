export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Sorts by a text, with 9 before 10. No locale has a say, so every machine finds the same order. */
export function sortedBy<Item>(items: Iterable<Item>, textOf: (item: Item) => string): Item[] {
  const keyed = Array.from(items, (item) => {
    const text = textOf(item);
    return { item, key: `${text.replace(/(?<![.\d])\d+/g, (digits) => digits.padStart(12, "0"))}\0${text}` };
  });
  return keyed.sort(({ key }, other) => (key < other.key ? -1 : Number(key > other.key))).map(({ item }) => item);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function least(values: number[]): number {
  return values.reduce((lowest, value) => Math.min(lowest, value), Infinity);
}

export function most(values: number[]): number {
  return values.reduce((highest, value) => Math.max(highest, value), -Infinity);
}
