const PLAIN = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
const CENTS = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export function numberText(value: number): string {
  return PLAIN.format(value + 0);
}

/** To two decimals, or to three digits below 1. */
export function costText(cost: number): string {
  return (Math.abs(cost) < 1 ? SMALL : CENTS).format(cost + 0);
}

/** Rounded down, so that it is a bound too. */
export function boundText(bound: number): string {
  const scale = bound === 0 || Math.abs(bound) >= 1 ? 100 : 10 ** (2 - Math.floor(Math.log10(Math.abs(bound))));
  return costText(Math.floor(Number((bound * scale).toPrecision(15))) / scale);
}

/** How far `cost` is above a positive `bound`, rounded up to two digits, or to a whole percent from 10 on. */
export function excessText(cost: number, bound: number): string {
  const percent = (100 * (cost - bound)) / bound;
  const scale = 10 ** Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(percent))));
  return `${numberText(Math.ceil(Number((percent * scale).toPrecision(12))) / scale)}%`;
}

/** As in "20 (2.5 more than before)". */
export function changeText(before: number | null, after: number | null): string {
  const change = Number(after) - Number(before);
  const amount = Math.abs(change) < 1e-9 ? "as" : `${costText(Math.abs(change))} ${change > 0 ? "more" : "less"} than`;
  return `${costText(Number(after))} (${amount} before)`;
}

export function countText(count: number, noun: string): string {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function secondsText(seconds: number): string {
  return `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
}
