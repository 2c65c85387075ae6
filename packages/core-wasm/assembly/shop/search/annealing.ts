// Simulated annealing on the graph. Most moves begin at a slot with flow, as only those can lower the cost at once.
import { smaller } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { Objective } from "../timetable/energy";
import { assertSettled, Graph, relevel, reprice, storeGraph } from "../graph/graph";
import { Levels } from "../graph/levels";
import { keepRipple, Ripple, ripple, undoRipple } from "../graph/ripple";
import { knob } from "../knobs";
import { Shop } from "../model/shop";
import { drawMove, makeMove } from "../moves/mix";
import { Solution } from "../solution";
import { Moves } from "./focus";
import { Slot } from "../timetable/slot";

/** The share of the work that may go into storing new lows, and how many stores may be saved up. */
const STORE_SHARE = 0.05;
const SAVED_STORES = 20.0;
const STORE_WORK = 18.0;

/** The levels are renewed after this many raises for each operation. */
const MOST_WEAR = 8;

/** Pivots are taken in turn from these positions of the graph's order. */
let windowFrom = 0;
let windowTo = 0;
let cursor = 0;
let lowestEnergy = Infinity;
let storeCredit = 0.0;
const tally = memory.data(8 * 64);
function bump(index: i32, amount: f64): void {
  store<f64>(tally + 8 * index, load<f64>(tally + 8 * index) + amount);
}
export function getTally(index: i32): f64 {
  return index === 62 ? Ripple.visits : index === 63 ? Ripple.kept : load<f64>(tally + 8 * index);
}

/** Call it after loading a solution, and after a change of the objective. */
export function beginAnnealing(): void {
  reprice();
  lowestEnergy = Infinity;
}

function nextPivot(): Slot {
  const least = 1.5 * Objective.endPrice * knob(14);
  const patience = randomShare() < knob(7) ? 0 : randomBelow(<i32>knob(15));
  let skipped = 0;
  let slot: Slot;
  do {
    cursor = cursor + 1 < windowTo ? cursor + 1 : windowFrom;
    slot = Graph.order[cursor];
  } while (abs(slot.flow) <= least && skipped++ < patience);
  Work.charge(25.0 + 2.0 * skipped);
  return slot;
}

/** Makes moves for `work` nanoseconds, and keeps `best` up to date. Returns the energy. */
export function anneal(best: Solution, work: f64, temperature: f64): f64 {
  windowFrom = min(Shop.operationCount - 1, <i32>(Moves.from * Shop.operationCount));
  windowTo = max(windowFrom + 1, <i32>(Moves.to * Shop.operationCount));
  cursor = max(cursor, windowFrom);
  const storeWork = STORE_WORK * Shop.operationCount;
  storeCredit = smaller(SAVED_STORES * storeWork, storeCredit + STORE_SHARE * work);
  for (const until = Work.spent + work; Work.spent < until; ) {
    const pivot = nextPivot();
    const move = drawMove(pivot);
    const before = Work.spent;
    const isKept = tryMove(makeMove(move, pivot), temperature);
    bump(4 * move, 1);
    bump(4 * move + 1, <f64>isKept);
    bump(4 * move + 2, Work.spent - before);
    if (isKept) bump(4 * move + 3, abs(Ripple.rise));
    if (SELF_CHECK) assertSettled();
    if (Levels.wear > MOST_WEAR * Shop.operationCount) {
      relevel();
      reprice();
    }
    if (!isKept || Graph.energy >= lowestEnergy || storeCredit < storeWork) continue;
    lowestEnergy = Graph.energy;
    storeCredit -= storeWork;
    storeGraph(best);
  }
  return Graph.energy;
}

function tryMove(isSound: bool, temperature: f64): bool {
  if (!isSound) {
    Levels.undoMove();
    return false;
  }
  Moves.count++;
  Work.charge(40);
  if (!ripple(-temperature * <f64>Mathf.log(<f32>(1 - randomShare())))) {
    undoRipple();
    return false;
  }
  keepRipple();
  Graph.energy += Ripple.rise;
  return true;
}
