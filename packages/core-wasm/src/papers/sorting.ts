// Orders of jobs, for the papers' wrappers and methods alike.

/** 0, 1, 2 and so on. */
export function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

/** The indices by rising values of the first key, then of the next, and at last in their own order. */
export function byRising(...keys: ArrayLike<number>[]): Int32Array {
  return sortedBy(keys, 1);
}

/** As `byRising` with every key negated: ties still go by rising index. */
export function byFalling(...keys: ArrayLike<number>[]): Int32Array {
  return sortedBy(keys, -1);
}

/** Two infinite values tie: their difference is NaN, which a sort takes as 0. */
function sortedBy([key, ...others]: ArrayLike<number>[], sign: 1 | -1): Int32Array {
  const order = others.length > 0 ? sortedBy(others, sign) : indices(key.length);
  return order.sort((first, second) => sign * (key[first] - key[second]));
}

/** A divisor of 0 ranks above all others. So it is with weight per tick: a job of no duration delays nobody. */
export function ratiosOf(dividends: Float64Array, divisors: Float64Array): Float64Array {
  return dividends.map((dividend, job) => (divisors[job] > 0 ? dividend / divisors[job] : Number.MAX_VALUE));
}
