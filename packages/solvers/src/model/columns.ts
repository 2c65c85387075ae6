// Columns from lists. `TypedArray.from` and `flat` go through iterators, and take ten times as long as these loops.

type EntryOf<Item> = (item: Item, index: number) => number;

export function intsOf<Item>(items: ArrayLike<Item>, entryOf: EntryOf<Item>): Int32Array {
  const column = new Int32Array(items.length);
  for (let index = 0; index < items.length; index++) column[index] = entryOf(items[index], index);
  return column;
}

export function floatsOf<Item>(items: ArrayLike<Item>, entryOf: EntryOf<Item>): Float64Array {
  const column = new Float64Array(items.length);
  for (let index = 0; index < items.length; index++) column[index] = entryOf(items[index], index);
  return column;
}

export function flattened<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const items: Item[] = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}

/** Where each list begins once they are joined, and where the last ends. */
export function startsOf(lists: readonly { length: number }[]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  for (let index = 0; index < lists.length; index++) starts[index + 1] = starts[index] + lists[index].length;
  return starts;
}
