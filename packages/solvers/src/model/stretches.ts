export type Stretch = [from: number, to: number];

/** New stretches that cover the same time, in order and without overlap. Those that touch join only if asked. */
export function joined(stretches: readonly Stretch[], { touching = false } = {}): Stretch[] {
  const apart: Stretch[] = [];
  for (const [from, to] of stretches.toSorted((first, second) => first[0] - second[0])) {
    const last = apart.at(-1);
    if (last && (touching ? from <= last[1] : from < last[1])) last[1] = Math.max(last[1], to);
    else apart.push([from, to]);
  }
  return apart;
}

/** The position of the first of the joined stretches that ends after `time`, or their number. O(log stretches). */
export function firstEndingAfter(stretches: readonly Stretch[], time: number): number {
  let low = 0;
  let high = stretches.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (stretches[middle][1] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
