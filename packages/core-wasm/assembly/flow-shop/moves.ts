// Random moves, each stated as a change to one line or to two.
import { randomBelow, randomBits } from "../common/random";
import { Change } from "./change";
import { Line } from "./line";

/** Chances, in 64ths. Within a line: a move of any length, a swap, and else a move of several jobs. */
const FAR_WITHIN = 10;
const SWAP = 16;
const LONG_RUN = 24;

/** Between lines: any target, a trade whose jobs land beside each other's places, and the kinds by rising rolls. */
const FAR_BETWEEN = 14;
const LOOSE_TRADE = 20;
const FIRST_TRADE = 10;
const FIRST_RUNS = 42;
const FIRST_TAILS = 58;

/** In positions: how far the other moves reach, and the tails beyond which a trade is drawn ever less often. */
const REACH_WITHIN = 12;
const REACH_BETWEEN = 6;
const SHORT_TAIL = 8;

/** Quantiles of the exponential distribution: how many temperatures a move may cost. */
const QUANTILE_BITS = 10;
const allowances = new StaticArray<f64>(1 << QUANTILE_BITS);
for (let rank = 0; rank < allowances.length; rank++) allowances[rank] = -Math.log((rank + 0.5) / allowances.length);

/** One draw of 64 bits, spent on several small choices. */
let dice: u64 = 0;

export function shake(): void {
  dice = randomBits();
}

/** In `0..count`, from the next `bits` bits. */
function roll(count: i32, bits: i32): i32 {
  const face = dice & ((1 << (<u64>bits)) - 1);
  dice >>= <u64>bits;
  return <i32>((face * <u64>count) >> <u64>bits);
}

export function chance(in64: i32): bool {
  return roll(64, 6) < in64;
}

/** The most that the next move may add to the cost. Drawn first, it lets the pricing stop early. */
export function allowance(temperature: f64): f64 {
  return temperature * allowances[roll(1 << QUANTILE_BITS, QUANTILE_BITS)];
}

/** In `0..reach`, small values more often. */
function distance(reach: i32): i32 {
  const share = <i64>roll(1 << 11, 11);
  return <i32>((share * share * reach) >> 22);
}

/** Swaps two jobs, or moves a run of up to three forward or back. Returns false if it drew no move. */
export function drawWithin(change: Change, line: Line): bool {
  const size = line.size;
  const reach = chance(FAR_WITHIN) ? size : min(size, REACH_WITHIN);
  const span = 2 + distance(reach - 1);
  if (span > size) return false;
  const from = 1 + randomBelow(size + 1 - span);
  const to = from + span;
  change.replace(line, from, to);
  if (chance(SWAP)) {
    change.take(line, to - 1, to);
    change.take(line, from + 1, to - 1);
    change.take(line, from, from + 1);
    return true;
  }
  const run = min(span - 1, chance(LONG_RUN) ? 2 + roll(2, 1) : 1);
  const cut = roll(2, 1) ? from + run : to - run;
  change.take(line, cut, to);
  change.take(line, from, cut);
  return true;
}

/** Trades runs of jobs or whole tails between two lines, mostly at about the same share of their lengths. */
export function drawBetween(change: Change, line: Line, otherChange: Change, other: Line): bool {
  const from = 1 + randomBelow(line.size);
  const kind = roll(64, 6);
  const end = other.size + 1;
  let otherFrom = 1 + <i32>((<f32>from - 0.5) * (<f32>other.size / <f32>line.size));
  if (chance(FAR_BETWEEN)) otherFrom = 1 + randomBelow(end);
  else otherFrom += (2 * roll(2, 1) - 1) * distance(min(REACH_BETWEEN, 2 + (end >> 1)));
  if (otherFrom < 1 || otherFrom > end) return false;
  let to = from + 1;
  let otherTo = otherFrom + i32(kind >= FIRST_TRADE);
  if (kind >= FIRST_TAILS) {
    if (line.size - from > SHORT_TAIL && randomBelow(line.size - from) > SHORT_TAIL) return false;
    to = line.size + 1;
    otherTo = end;
  } else if (kind >= FIRST_RUNS) {
    to += 1 + roll(2, 1);
    otherTo = otherFrom + to - from - roll(2, 1);
  }
  if (to > line.size + 1 || otherTo > end) return false;
  if (otherTo === otherFrom + 1 && to === from + 1 && chance(LOOSE_TRADE)) {
    trade(change, line, from, other, otherFrom);
    trade(otherChange, other, otherFrom, line, from);
    return true;
  }
  change.replace(line, from, to);
  change.take(other, otherFrom, otherTo);
  otherChange.replace(other, otherFrom, otherTo);
  otherChange.take(line, from, to);
  return true;
}

/** The job at `position` leaves, and the other line's comes in up to two places from there. */
function trade(change: Change, line: Line, position: i32, other: Line, otherPosition: i32): void {
  const target = max(1, min(line.size, position + roll(5, 6) - 2));
  change.replace(line, min(position, target), max(position, target) + 1);
  change.take(line, position + 1, target + 1);
  change.take(other, otherPosition, otherPosition + 1);
  change.take(line, target, position);
}
