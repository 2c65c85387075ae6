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
import { allocatePaths, assertPaths, loadPaths, moveNode, Node, Paths, storePaths } from "./paths";
import { offerSwitches } from "./switches";

let shortest = Infinity;
let lastGain = 0;
/** The end of the critical path that `longestPath` has drawn. */
let critical = none<Node>();

export function beginTabu(start: Solution): void {
  if (changetype<usize>(Paths.nodes) === 0) allocatePaths();
  loadPaths(start);
  forgetTabus();
  shortest = Infinity;
  lastGain = 0;
}

function longestPath(): f64 {
  let longest = -Infinity;
  for (let job = 0, ties = 0; job < Shop.jobCount; job++) {
    const node = Paths.lasts[job];
    const length = node.end + node.after.tail;
    if (length < longest) continue;
    ties = length > longest ? 1 : ties + 1;
    longest = length;
    if (ties === 1 || randomBelow(ties) === 0) critical = node;
  }
  return longest;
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
    if (node !== last) offerBlockMoves(node, last, start > 0, last !== critical || last.after.tail !== 0);
    if (!byRoute) break;
    node = last = node.before;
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
    const length = longestPath();
    if (length < shortest) {
      shortest = Choice.aspiration = length;
      lastGain = Tabu.iteration;
      storePaths(best);
    }
    Choice.begin();
    offerMoves();
    if (changetype<usize>(Choice.node) === 0) return i32.MAX_VALUE;
    makeChosenMove();
  }
  return Tabu.iteration - lastGain;
}

/** The least length of the longest path since `beginTabu`. */
export function shortestLength(): f64 {
  return shortest;
}

export function tabuIterations(): i32 {
  return Tabu.iteration;
}
