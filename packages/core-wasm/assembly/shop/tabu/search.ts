// Tabu search for the latest end. Each iteration follows one critical path, ranks its moves by their estimates, and
// makes only the best.

import { randomBelow, randomBits } from "../../common/random";
import { Work } from "../../common/work";
import { none } from "../model/records";
import { Shop } from "../model/shop";
import { Tenure } from "../parameters";
import { Solution } from "../solution";
import { offerBlockMoves } from "./blocks";
import { Choice } from "./choice";
import { forbidMachine, forbidOrder, forgetTabus, Tabu } from "./memory";
import {
  aimAt,
  aimAtPresentEnds,
  allocatePaths,
  assertPaths,
  lengthThrough,
  loadPaths,
  moveNode,
  Node,
  Paths,
  storePaths,
} from "./paths";
import { offerSwitches } from "./switches";

/** The best so far: by how much it misses its worst window, and its length but for the windows. */
let leastMiss = Infinity;
let shortest = Infinity;
/** The length that the gates are set for: one below the best that keeps every window, or else that of the start. */
let target = 0.0;
let lastGain = 0;
/** The last operation of a longest path, and whether anything can be gained by moving one to its place. */
let critical = none<Node>();
let endsFree = true;

export function beginTabu(start: Solution): void {
  if (changetype<usize>(Paths.nodes) === 0) allocatePaths();
  loadPaths(start);
  if (!Shop.takesMaximum) aimAtPresentEnds();
  forgetTabus();
  leastMiss = shortest = Infinity;
  lastGain = 0;
  target = longestJob();
  aimAt(target);
}

/** Draws one of the jobs that end last. */
function longestJob(): f64 {
  let longest = -Infinity;
  for (let job = 0, ties = 0; job < Shop.jobCount; job++) {
    const node = Paths.lasts[job];
    const length = lengthThrough(node);
    if (length < longest) continue;
    ties = length > longest ? 1 : ties + 1;
    longest = length;
    if (ties === 1 || randomBelow(ties) === 0) critical = node;
  }
  endsFree = critical.after.tail === 0 && Paths.gateCount === 0;
  return longest;
}

/** Finds the critical operation, and stores the plan if it is the best so far. */
function judge(best: Solution): void {
  const length = longestJob();
  let miss = 0.0;
  for (let index = 0; index < Paths.gateCount; index++) {
    const gate = Paths.gates[index];
    const own = gate.end + gate.next.tail - target;
    if (own <= miss) continue;
    miss = own;
    if (target + miss >= length) critical = gate.before;
  }
  if (miss > leastMiss || (miss === leastMiss && length >= shortest)) return;
  leastMiss = miss;
  shortest = length;
  lastGain = Tabu.iteration;
  storePaths(best);
  // A start that is too good to keep the windows sets a target that nothing meets, until it is raised here.
  target = miss > 0 ? max(target, length) : length - 1;
  aimAt(target);
  Choice.aspiration = target + max(1.0, miss);
}

/** Walks back along the critical path, block by block. Where both predecessors are critical it takes either. */
function offerMoves(): void {
  let coins = randomBits();
  let count = 0;
  for (let last = critical, node = last; node.isOperation; count++, coins = rotr<u64>(coins, 1)) {
    if (node.operation.modeCount > 1) offerSwitches(node);
    const start = node.start;
    const byRoute = node.before.end === start;
    if (node.previous.isOperation && node.previous.end + node.gap === start && !(byRoute && (coins & 1) !== 0)) {
      node = node.previous;
      continue;
    }
    if (node !== last) offerBlockMoves(node, last, start > 0, last !== critical || !endsFree);
    if (!byRoute) break;
    node = last = node.before.isGate ? node.before.before : node.before;
  }
  Work.charge(60.0 + 8.0 * count + 2.0 * Shop.jobCount);
}

function makeChosenMove(): void {
  const node = Choice.node;
  const previous = Choice.previous;
  const switches = previous.machine !== node.machine;
  const tenure = switches
    ? Tenure.MACHINE + randomBelow(Tenure.MACHINE_SPREAD)
    : Tenure.ORDER + randomBelow(Tenure.ORDER_SPREAD);
  Tabu.until = ++Tabu.iteration + tenure;
  if (switches) {
    forbidMachine(node, node.machine);
  } else if (previous.position > node.position) {
    for (let passed = previous; passed !== node; passed = passed.previous) forbidOrder(node, passed);
  } else {
    for (let passed = previous.next; passed !== node; passed = passed.next) forbidOrder(passed, node);
  }
  moveNode(node, previous, Choice.duration);
  if (SELF_CHECK) assertPaths();
}

/**
 * Searches for `work` nanoseconds. `best` gets the machines and the order of each new low since `beginTabu`.
 * Returns the iterations since the last one; a huge number if no move is left.
 */
export function searchTabu(best: Solution, work: f64): i32 {
  for (const until = Work.spent + work; Work.spent < until; ) {
    judge(best);
    Choice.begin();
    offerMoves();
    if (changetype<usize>(Choice.node) === 0) return i32.MAX_VALUE;
    makeChosenMove();
  }
  return Tabu.iteration - lastGain;
}

export function tabuIterations(): i32 {
  return Tabu.iteration;
}
