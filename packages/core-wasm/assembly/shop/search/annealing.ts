// Simulated annealing on the graph. Most moves begin at a slot with flow, as only those can lower the cost at once.

import { smaller } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { assertSettled, Graph, relevel, reprice, storeGraph } from "../graph/graph";
import { Levels } from "../graph/levels";
import { keepRipple, Ripple, ripple, undoRipple } from "../graph/ripple";
import { Shop } from "../model/shop";
import { drawMove, makeMove } from "../moves/mix";
import { Pivots } from "../parameters";
import { Solution } from "../solution";
import { Slot } from "../timetable/slot";
import { Moves } from "./moves-made";

/** The share of the work that may go into storing new lows, and how many stores may be saved up. */
const STORE_SHARE = 0.05;
const SAVED_STORES = 20.0;
const STORE_WORK = 18.0;

/** The levels are renewed after this many raises for each operation. */
const MOST_WEAR = 8;

/** Pivots are taken in turn from the graph's order, so that a move works where the last one did. */
let cursor = 0;
let lowestEnergy = Infinity;
let storeCredit = 0.0;

/** Call it after loading a solution, and after a change of the objective. */
export function beginAnnealing(): void {
  reprice();
  lowestEnergy = Infinity;
}

function nextPivot(): Slot {
  const patience = randomShare() < Pivots.ANY_SHARE ? 0 : randomBelow(Pivots.MOST_SKIPPED);
  let skipped = 0;
  let slot: Slot;
  do {
    cursor = cursor + 1 < Shop.operationCount ? cursor + 1 : 0;
    slot = Graph.order[cursor];
  } while (slot.flow === 0 && skipped++ < patience);
  Work.charge(25.0 + 2.0 * skipped);
  return slot;
}

/** Makes moves for `work` nanoseconds, and keeps `best` up to date. */
export function anneal(best: Solution, work: f64, temperature: f64): void {
  const storeWork = STORE_WORK * Shop.operationCount;
  storeCredit = smaller(SAVED_STORES * storeWork, storeCredit + STORE_SHARE * work);
  for (const until = Work.spent + work; Work.spent < until; ) {
    const pivot = nextPivot();
    const isKept = tryMove(makeMove(drawMove(pivot), pivot), temperature);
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
}

function tryMove(isSound: bool, temperature: f64): bool {
  if (!isSound) {
    Levels.undoMove();
    return false;
  }
  Moves.count++;
  Work.charge(80);
  if (!ripple(-temperature * <f64>Mathf.log(<f32>(1 - randomShare())))) {
    undoRipple();
    return false;
  }
  keepRipple();
  Graph.energy += Ripple.rise;
  return true;
}
