/** The first index from `low` up to `high` at which `holds`, which once true stays true. `high` if there is none. */
export function firstWhere(low: number, high: number, holds: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export type Stretch = [from: number, to: number];

/** The breaks that reach into a stretch. `breaks` holds pairs, in order. */
export function* breaksWithin(breaks: Float64Array, from: number, to: number): Generator<Stretch> {
  let index = 2 * firstWhere(0, breaks.length / 2, (pair) => breaks[2 * pair + 1] > from);
  for (; index < breaks.length && breaks[index] < to; index += 2) yield [breaks[index], breaks[index + 1]];
}
