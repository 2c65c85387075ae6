// The case that matters most to the search's speed: jobs run back to back, prices are plain, and there are no releases,
// links or setup costs. Here an estimate is a true lower bound, so no improving move is missed. tight-bare.ts has the
// moves without setups and tight-setups.ts those with; these are the sums of exchange.ts without their tests of the price.
import { Work } from "../common/work";
import { plainCost } from "../model/cost";
import { Job, Machine } from "../model/machine";
import { Candidate, propose } from "./candidate";
import { SHORT_STRETCH } from "./exchange";
import { Prices } from "./price";
import { ends, line, prices, slopesFrom } from "./span";

export function isTight(): bool {
  const hindered = Machine.hasReleases || Machine.hasPrecedence || Machine.hasSetupCosts || Machine.orderedTies;
  return Machine.packed && Prices.plain && !hindered;
}

/** The change of one job's price is the sum of the two lanes. Sums over jobs add those up only once. */
function changeAt(position: i32, shifts: v128): v128 {
  const job = changetype<usize>(line[position]);
  const times = f64x2.add(v128.load64_splat(ends.at(position)), shifts);
  const deviations = f64x2.sub(times, v128.load(job, offsetof<Job>("dueFrom")));
  const paid = f64x2.pmax(f64x2.mul(deviations, v128.load(job, offsetof<Job>("earlySlope"))), f64x2.splat(0));
  return f64x2.sub(paid, v128.load64_zero(prices.at(position)));
}

export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function shiftCost(from: i32, to: i32, shift: f64): f64 {
  const shifts = f64x2.splat(shift);
  let change = f64x2.splat(0);
  for (let position = from; position < to; position++) change = f64x2.add(change, changeAt(position, shifts));
  return sumOfLanes(change);
}

export class Tight {
  /** A lower bound on `shiftCost` of at least one job. It has no loop, as V8 checks the stack in each turn of one. */
  @inline
  static estimateInLanes(from: i32, length: i32, shift: f64): v128 {
    const shifts = f64x2.splat(shift);
    if (length > SHORT_STRETCH) {
      const slope = f64x2.sub(v128.load64_zero(slopesFrom.at(from)), v128.load64_zero(slopesFrom.at(from + length)));
      return f64x2.mul(shifts, slope);
    }
    let change = changeAt(from, shifts);
    if (length > 1) change = f64x2.add(change, changeAt(from + 1, shifts));
    if (length > 2) change = f64x2.add(change, changeAt(from + 2, shifts));
    return change;
  }

  @inline
  static estimate(from: i32, length: i32, shift: f64): f64 {
    return sumOfLanes(Tight.estimateInLanes(from, length, shift));
  }
}

/** Prices the jobs between one by one, and gives up as soon as the bound on the rest rules the swap out. */
export function priceSwap(left: i32, right: i32, shift: f64, change: f64): void {
  const limit = Candidate.change + shift * slopesFrom[right];
  let position = left + 1;
  for (; position < right && change + shift * slopesFrom[position] < limit; position++) {
    change += plainCost(line[position], ends[position] + shift) - prices[position];
  }
  Work.charge(10.0 + 1.5 * (position - left));
  if (position === right) propose(left, left + 1, right, right + 1, change);
}
