/** Whether `value` is whole but for the noise of binary arithmetic, as in 10 * (0.1 + 0.2). */
export function isNearlyWhole(value: number): boolean {
  const size = Math.abs(value);
  return Math.abs(value - Math.round(value)) <= Math.max(4.5e-16 * size, Math.min(1e-9, 1e-12 * size));
}

/** The number of decimal places that `value` needs, or Infinity if that is more than `most`. */
export function decimalPlaces(value: number, most: number): number {
  if (Number.isInteger(value)) return 0;
  for (let places = 0; places <= most; places++) if (isNearlyWhole(value * 10 ** places)) return places;
  return Infinity;
}

export function greatestCommonDivisor(first: number, second: number): number {
  let [larger, smaller] = [Math.abs(first), Math.abs(second)];
  while (smaller > 0) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}
