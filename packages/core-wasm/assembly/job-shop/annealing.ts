// Annealing over machine orders, each with its optimal timing.
import { randomShare } from "../common/random";
import { Work } from "../common/work";
import { beginEdit, isEdited, settle } from "./edit";
import { makeMove } from "./moves";
import { arcAt, Journal, Network, resistance, undoMove } from "./network";
import { readLayout, trueLag } from "./shop";

let bestMachines = new StaticArray<i32>(0);
let bestPrevious = new StaticArray<i32>(0);
let bestStarts = new StaticArray<f64>(0);
let best: f64 = 0;
let moves: f64 = 0;

/** Takes the timed order as the best so far, at this cost. Each better one is written to the three columns. */
export function beginSearch(
  cost: f64,
  machines: StaticArray<i32>,
  previous: StaticArray<i32>,
  starts: StaticArray<f64>,
): void {
  bestMachines = machines;
  bestPrevious = previous;
  bestStarts = starts;
  Network.cost = cost;
  record();
}

function record(): void {
  best = Network.cost;
  readLayout(bestMachines, bestPrevious, bestStarts);
}

/** Returns the least cost since `beginSearch`. */
export function anneal(nanoseconds: f64, temperature: f64): f64 {
  while (Work.spent < nanoseconds) {
    Work.charge(100);
    beginEdit();
    makeMove();
    if (!isEdited()) continue;
    moves++;
    if (!settle(Journal.cost - temperature * Math.log(1 - randomShare()))) undoMove();
    else if (Network.cost < best) record();
    if (SELF_CHECK) checkOptimal();
  }
  return best;
}

/** The mean flow between neighbours on a machine that press on each other: what a tick of setup costs there. */
export function meanPressure(): f64 {
  let total: f64 = 0;
  let count: f64 = 0;
  for (let index = 0; index < Network.operationCount; index++) {
    total += arcAt(index).flow;
    count += f64(arcAt(index).flow > 0);
  }
  Work.charge(2.0 * Network.operationCount);
  return total / max(1, count);
}

export function takeMoves(): f64 {
  const count = moves;
  moves = 0;
  return count;
}

/** Feasible times and flows that are complementary prove the timing optimal. */
function checkOptimal(): void {
  for (let index = 0; index < Network.arcCount; index++) {
    const arc = arcAt(index);
    const slack = arc.head.end - arc.tail.end - trueLag(arc);
    assert(arc.debt === 0 && slack >= 0 && arc.flow >= 0 && slack * arc.flow === 0, "an arc is out of kilter");
    if (index >= Network.operationCount) continue;
    assert(resistance(arc.head, true) >= 0 && resistance(arc.head, false) >= 0, "a force is out of balance");
  }
}
