// Finds the best exchange that moves a given job or block, at O(1) for each place tried.
//
// As a block travels along the span, the jobs that it has passed all shift by about the same amount, so their change in
// price is a running sum. The rest is estimated by slopes, and only the most promising place is priced in full.
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { Machine, setupCost, setupTime } from "../model/machine";
import { Candidate, propose } from "./candidate";
import { priceExchange, pushEstimate, shiftPrice, shiftTo } from "./exchange";
import { breaksPrecedence } from "./links";
import { price, priceSlope } from "./price";
import { ends, idles, line, prices, slopesFrom, tolls } from "./span";

function examine(first: i32, middle: i32, back: i32, stop: i32): void {
  propose(first, middle, back, stop, priceExchange(first, middle, back, stop));
}

/** The shift that a trial gives the job at `position`, if the job before it allows `least` and it wishes for `wished`. */
function shiftWithGaps(position: i32, least: f64, wished: f64): f64 {
  const job = line[position];
  const shift = larger(least, job.release + job.duration - ends[position]);
  return Machine.packed ? shift : larger(shift, smaller(wished, job.waitsUntil - ends[position]));
}

/** Tries the block `from..to` at each other place between the positions `first` and `last`. */
export function scanBlock(from: i32, to: i32, first: i32, last: i32): void {
  if (to <= last) scanForward(from, to, last);
  if (first < from) scanBackward(from, to, first);
}

function scanForward(from: i32, to: i32, last: i32): void {
  const head = line[from];
  const tail = line[to - 1];
  const blockSlope = slopesFrom[from] - slopesFrom[to];
  const headLead = head.duration - ends[from];
  const rigidShift = shiftTo(to, line[from - 1], ends[from - 1] + idles[from]);
  let shift = rigidShift - idles[from] + idles[to];
  let passed = setupCost(line[from - 1], line[to]) - tolls[from] - tolls[to];
  let bestEstimate = Candidate.change;
  let bestStop = 0;
  let position = to;
  for (; position <= last; position++) {
    const job = line[position];
    if (Machine.hasPrecedence && breaksPrecedence(from, to, position, position + 1)) break;
    shift = shiftWithGaps(position, shift - idles[position], rigidShift);
    const end = ends[position] + shift;
    passed += price(job, end) - prices[position];
    const leastShift = end + setupTime(job, head) + headLead;
    const blockShift = shiftWithGaps(from, leastShift, leastShift - shift + rigidShift + idles[to]);
    const tailShift = shiftTo(position + 1, tail, ends[to - 1] + blockShift + idles[position + 1]);
    let others = passed + pushEstimate(position + 1, tailShift);
    if (Machine.hasSetupCosts)
      others += setupCost(job, head) + setupCost(tail, line[position + 1]) - tolls[position + 1];
    if (Machine.convex && others + blockShift * blockSlope >= bestEstimate) continue;
    const estimate = others + shiftPrice(from, to, blockShift);
    if (estimate >= bestEstimate) continue;
    bestEstimate = estimate;
    bestStop = position + 1;
  }
  Work.charge(20.0 + 12.0 * (position - to));
  if (bestStop > 0) examine(from, to, to, bestStop);
}

function scanBackward(from: i32, to: i32, first: i32): void {
  const head = line[from];
  const tail = line[to - 1];
  const blockSlope = slopesFrom[from] - slopesFrom[to];
  // The passed jobs are priced where they would close up to the job after the block.
  const shift = -shiftTo(to, line[from - 1], ends[from - 1] + idles[to]);
  let passed = setupCost(line[from - 1], line[to]) - tolls[from] - tolls[to];
  let passedSlope = 0.0;
  let leastShift = -Infinity;
  for (let k = from; k < to; k++) leastShift = larger(leastShift, line[k].release + line[k].duration - ends[k]);
  let bestEstimate = Candidate.change;
  let bestFirst = 0;
  let position = from - 1;
  for (; position >= first; position--) {
    const job = line[position];
    if (Machine.hasPrecedence && breaksPrecedence(position, position + 1, from, to)) break;
    passed += price(job, ends[position] + shift) - prices[position];
    const blockShift = shiftTo(from, line[position - 1], ends[position - 1] + idles[position]);
    if (blockShift < leastShift) {
      // The block waits for its release and pushes all others: no running sum covers that, and no further place helps.
      examine(position, from, from, to);
      break;
    }
    let others = passed;
    if (Machine.hasSetups) {
      passedSlope += priceSlope(job, ends[position] + shift);
      const tailShift = shiftTo(position, tail, ends[to - 1] + blockShift + idles[from]) - shift;
      others += tailShift * passedSlope + pushEstimate(to, tailShift);
      if (Machine.hasSetupCosts) others += setupCost(line[position - 1], head) + setupCost(tail, job) - tolls[position];
    }
    if (Machine.convex && others + blockShift * blockSlope >= bestEstimate) continue;
    const estimate = others + shiftPrice(from, to, blockShift);
    if (estimate >= bestEstimate) continue;
    bestEstimate = estimate;
    bestFirst = position;
  }
  Work.charge(20.0 + 8.0 * (from - position));
  if (bestFirst > 0) examine(bestFirst, from, from, to);
}

/** Tries the job at `position` in the place of each job from `first` to `last` that is not its neighbour. */
export function scanSwaps(position: i32, first: i32, last: i32): void {
  for (let other = first; other < position - 1; other++) examineSwap(other, position);
  for (let other = position + 2; other <= last; other++) examineSwap(position, other);
  Work.charge(8.0 * (last - first));
}

function examineSwap(left: i32, right: i32): void {
  const front = line[left];
  const back = line[right];
  const backEnd = ends[left - 1] + idles[left] + setupTime(line[left - 1], back) + back.duration;
  if (backEnd - back.duration < back.release) return;
  const shift = shiftTo(left + 1, back, backEnd + idles[left + 1]);
  const frontEnd = ends[right - 1] + shift + idles[right] + setupTime(line[right - 1], front) + front.duration;
  let estimate = price(back, backEnd) + price(front, frontEnd) - prices[left] - prices[right];
  if (Machine.hasSetups) {
    estimate += pushEstimate(right + 1, shiftTo(right + 1, front, frontEnd + idles[right + 1]));
    if (Machine.hasSetupCosts) {
      estimate += setupCost(line[left - 1], back) + setupCost(back, line[left + 1]) - tolls[left] - tolls[left + 1];
      estimate +=
        setupCost(line[right - 1], front) + setupCost(front, line[right + 1]) - tolls[right] - tolls[right + 1];
    }
  }
  if (estimate + shift * (slopesFrom[left + 1] - slopesFrom[right]) >= Candidate.change) return;
  if (Machine.hasPrecedence && breaksPrecedence(left, left + 1, right, right + 1)) return;
  Work.charge(2.0 * (right - left));
  if (estimate + shiftPrice(left + 1, right, shift) < Candidate.change) examine(left, left + 1, right, right + 1);
}
