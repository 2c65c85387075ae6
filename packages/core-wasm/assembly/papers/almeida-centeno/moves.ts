// The steps of tabu search, annealing and descent on an order without idle time.
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { Job, Machine } from "../../model/machine";
import { beatsBest, isGain, move, moveChange, Order, stepIsOver, swap, swapChange } from "../parts/no-idle/order";

/** A ring of the latest swaps: the job that each put in front, and the one that it put behind. */
let inFront = new StaticArray<Job>(0);
let behind = new StaticArray<Job>(0);
let swapCount = 0;

export function beginTabu(tenure: i32): void {
  inFront = new StaticArray<Job>(tenure);
  behind = new StaticArray<Job>(tenure);
  swapCount = 0;
  Work.charge(200);
}

function isTabu(position: i32): bool {
  for (let entry = min(swapCount, inFront.length) - 1; entry >= 0; entry--) {
    if (inFront[entry] === Order.jobs[position] && behind[entry] === Order.jobs[position + 1]) return true;
  }
  return false;
}

/** Makes the best swap of neighbours that is allowed. Returns 1 if the cost fell, 0 if not, and -1 if all are tabu. */
export function tabuStep(): i32 {
  let chosen = 0;
  let least = Infinity;
  for (let position = 1; position < Machine.jobCount; position++) {
    const change = swapChange(position, position + 1);
    if (change < least && (beatsBest(Order.cost + change) || !isTabu(position))) {
      least = change;
      chosen = position;
    }
  }
  if (chosen === 0) return -1;
  const gains = isGain(least);
  swap(chosen, chosen + 1, least);
  const entry = swapCount++ % inFront.length;
  inFront[entry] = Order.jobs[chosen];
  behind[entry] = Order.jobs[chosen + 1];
  return i32(gains);
}

/** Makes each swap of neighbours that gains as it is met. The end of the step cuts it short only after a gain. */
export function descentSweep(): void {
  for (let position = 1; position < Machine.jobCount; position++) {
    const change = swapChange(position, position + 1);
    if (!isGain(change)) continue;
    swap(position, position + 1, change);
    if (stepIsOver()) break;
  }
}

let first = 0;
let second = 0;

/** Draws evenly from the pairs of positions at most `reach` apart. There must be two jobs. */
function drawSwap(reach: i32): f64 {
  do {
    first = 1 + randomBelow(Machine.jobCount - 1);
    second = first + 1 + randomBelow(reach);
  } while (second > Machine.jobCount);
  Work.charge(25);
  return swapChange(first, second);
}

/** What a random swap would add to the cost; 0 if it adds nothing. */
export function sampleRise(reach: i32): f64 {
  const change = drawSwap(reach);
  return isGain(-change) ? change : 0;
}

let accepted: f64 = 0;

/** Runs trials until the step is over, at most `trials`, and returns how many. */
export function anneal(trials: f64, reach: i32, temperature: f64): f64 {
  let done = 0.0;
  for (; done < trials && !stepIsOver(); done++) {
    const change = drawSwap(reach);
    // Past 37 temperatures the chance is below the least share that can be drawn.
    if (change > 0 && (change > 37 * temperature || randomShare() >= Math.exp(-change / temperature))) continue;
    if (isGain(-abs(change))) accepted++;
    swap(first, second, change);
  }
  return done;
}

/** The swaps accepted since the last call. Those that change no cost are left out: they pass at any temperature. */
export function takeAccepted(): f64 {
  const count = accepted;
  accepted = 0;
  return count;
}

/** Moves a random job at least `distance` places, which must be below the number of jobs. */
export function jump(distance: i32): void {
  let from = 0;
  let to = 0;
  do {
    from = 1 + randomBelow(Machine.jobCount);
    to = 1 + randomBelow(Machine.jobCount);
  } while (abs(from - to) < distance);
  move(from, to, moveChange(from, to));
}
