// Annealing over the lines of all factories.
import { randomBelow } from "../common/random";
import { Work } from "../common/work";
import { Change } from "./change";
import { allowance, chance, drawBetween, drawWithin, shake } from "./moves";
import { leaveBest, noteIfBest, Plan } from "./plan";
import { Shop } from "./shop";

const MOVE_WORK: f64 = 45;

/** The chance, in 64ths, that a move stays in its line. */
const WITHIN = 20;

let change = changetype<Change>(0);
let otherChange = changetype<Change>(0);

export function prepareAnnealing(): void {
  change = new Change(Plan.lines[0], Plan.jobCount);
  otherChange = new Change(Plan.lines[0], Plan.jobCount);
}

/** Returns the number of moves drawn. */
export function anneal(nanoseconds: f64, temperature: f64): i32 {
  const until = Work.spent + nanoseconds;
  const lines = Plan.lines;
  const count = lines.length;
  let moves = 0;
  for (; Work.spent < until; moves++) {
    Work.charge(MOVE_WORK);
    shake();
    const limit = allowance(temperature);
    const index = randomBelow(count);
    const line = lines[index];
    if (line.size === 0) continue;
    if (count === 1 || chance(WITHIN)) {
      if (line.isRejected || !drawWithin(change, line) || change.estimate() > limit) continue;
      const price = change.priceUpTo(limit);
      if (price <= limit) accept(price, false);
      continue;
    }
    const otherIndex = randomBelow(count - 1);
    if (!drawBetween(change, line, otherChange, lines[otherIndex + i32(otherIndex >= index)])) continue;
    const price = priceOfBoth(limit);
    if (price <= limit) accept(price, true);
  }
  return moves;
}

/** The first jobs behind a change tighten its bound most, so the two take turns. Infinity if it is above `limit`. */
function priceOfBoth(limit: f64): f64 {
  let bound = change.estimate();
  let otherBound = otherChange.estimate();
  while (bound + otherBound <= limit) {
    if (!change.isOpen && !otherChange.isOpen) return change.price() + otherChange.price();
    if (change.isOpen) bound = change.tighten();
    if (otherChange.isOpen) otherBound = otherChange.tighten();
  }
  return Infinity;
}

function accept(price: f64, hasOther: bool): void {
  if (price > 0 || Shop.overrunWeight > 0) leaveBest();
  change.splice();
  if (hasOther) otherChange.splice();
  change.settle();
  if (hasOther) otherChange.settle();
  noteIfBest();
}
