/** Weight per tick of duration. A job of no duration delays nobody, so it ranks above all others. */
export function ratiosOf(weights: Float64Array, durations: Float64Array): Float64Array {
  return weights.map((weight, job) => (durations[job] > 0 ? weight / durations[job] : Number.MAX_VALUE));
}

/** The indices by falling values of the first key, then of the next, and at last in their own order. */
export function byFalling(...keys: Float64Array[]): Int32Array {
  return Int32Array.from(keys[0].keys()).sort((first, second) => {
    for (const key of keys) if (key[first] !== key[second]) return key[second] - key[first];
    return first - second;
  });
}
