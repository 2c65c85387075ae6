// Simulated annealing on a timed schedule with any features. Missed deadlines and pins are charged by the tick.
import { larger } from "../common/numbers";
import { randomBelow, randomShare } from "../common/random";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { endMove, energyOf, jobTotal, Objective, overrunOf, priceMove } from "./journal";
import { beginMoves, Moves, makeMove } from "./moves";
import { beginPlacing, putAfter } from "./placing";
import { allowRipples, beginRipples, dropRipples, retime, settleRipples, slideLater, startFor } from "./ripple";
import { gapBetween, headOf, NO_LANE, Operation, operationAt, Shop, tollOf, updateWish } from "./shop";

/** Up to here each new low is counted and kept at once; beyond, only that at the end of a step. */
const MOST_OPERATIONS_WATCHED = 150;

/** Operations are visited roughly in the order of time, so that a move works where the last one did. */
let visits = new StaticArray<i32>(0);
let visited = 0;
let energy = 0.0;
let lowestEnergy = Infinity;

export class Best {
  static lanes: StaticArray<i32> = new StaticArray<i32>(0);
  static starts: StaticArray<f64> = new StaticArray<f64>(0);
  static previous: StaticArray<i32> = new StaticArray<i32>(0);
  static cost: f64 = Infinity;
  static overrun: f64 = Infinity;
  static worst: f64 = 0;
}

/** Starts from a schedule, or from a routing with starts of 0. The first `size` of `order` run; the others are listed. */
export function loadSchedule(
  order: StaticArray<i32>,
  lanes: StaticArray<i32>,
  starts: StaticArray<f64>,
  size: i32,
  date: f64,
  quoteWeight: f64,
): void {
  if (visits.length === 0) begin();
  for (let lane = 0; lane < Shop.machineCount * Shop.factoryCount; lane++) {
    headOf(lane).previous = headOf(lane).next = headOf(lane);
  }
  for (let index = 0; index < Shop.operationCount; index++) {
    const operation = operationAt(index);
    operation.lane = NO_LANE;
    visits[index] = order[index];
    if (quoteWeight < 0 || !operation.isLast) continue;
    operation.job.dueFrom = operation.job.dueTo = date;
    if (operation.job.earlySlope < 0) Machine.packed = false;
    updateWish(operation);
  }
  Shop.quoteCost = larger(0, quoteWeight) * date;
  allowRipples(Infinity);
  let busy = 0.0;
  for (let position = 0; position < size; position++) {
    const operation = operationAt(order[position]);
    putAfter(operation, headOf(lanes[position]).previous, starts[position]);
    operation.wait = 0;
    retime(operation);
    // Only what gains from waiting holds its time; all else follows when room opens.
    if (Machine.idle)
      operation.wait = Machine.convex
        ? min(starts[position], startFor(operation, operation.wishedEnd))
        : starts[position];
    settleRipples();
    endMove(true);
    busy += operation.duration + gapBetween(operation.previous, operation);
  }
  for (let position = size - 1; position >= 0; position--) {
    slideLater(operationAt(order[position]));
    endMove(true);
  }
  if (size > 0) Moves.stride = larger(1, busy / size);
  Best.cost = Best.overrun = Infinity;
  recordIfBest();
}

function begin(): void {
  visits = new StaticArray<i32>(Shop.operationCount);
  Best.lanes = new StaticArray<i32>(Shop.operationCount);
  Best.starts = new StaticArray<f64>(Shop.operationCount);
  Best.previous = new StaticArray<i32>(Shop.operationCount);
  beginRipples();
  beginPlacing();
  beginMoves();
}

/** Under the max aggregate, the level is this share of the best schedule's largest cost. */
export function setObjective(overrunWeight: f64, levelShare: f64): void {
  Objective.overrunWeight = overrunWeight;
  Objective.level = levelShare * Best.worst;
  lowestEnergy = energy = 0;
  for (let index = 0; index < Shop.operationCount; index++) operationAt(index).energy = energyOf(operationAt(index));
  Work.charge(15.0 * Shop.operationCount);
}

/** Returns whether the schedule misses something. */
export function recordIfBest(): bool {
  let sum = 0.0;
  let worst = 0.0;
  let tolls = 0.0;
  let overrun = 0.0;
  for (let index = 0; index < Shop.operationCount; index++) {
    const operation = operationAt(index);
    const cost = operation.isLast ? jobTotal(operation) : 0;
    sum += cost;
    worst = larger(worst, cost);
    if (operation.lane === NO_LANE) continue;
    tolls += tollOf(operation);
    overrun += overrunOf(operation);
    if (SELF_CHECK) assert(!retime(operation), "an operation is out of time");
  }
  Work.charge(12.0 * Shop.operationCount);
  const total = (Machine.minimax ? worst : sum) + tolls;
  if (overrun > Best.overrun || (overrun === Best.overrun && total >= Best.cost)) return overrun > 0;
  Best.cost = total;
  Best.overrun = overrun;
  Best.worst = worst;
  for (let index = 0; index < Shop.operationCount; index++) {
    const operation = operationAt(index);
    Best.lanes[index] = operation.lane;
    Best.starts[index] = operation.start;
    if (operation.lane !== NO_LANE) Best.previous[index] = operation.previous.index;
  }
  return overrun > 0;
}

function nextOperation(): Operation {
  visited = visited + 1 < Shop.operationCount ? visited + 1 : 0;
  return operationAt(
    visits[Shop.operationCount > MOST_OPERATIONS_WATCHED ? visited : randomBelow(Shop.operationCount)],
  );
}

/** Returns what the move would add, or NaN if there was none to make. It is kept if that is at most `allowance`. */
function tryMove(allowance: f64): f64 {
  allowRipples(allowance < 0 ? Infinity : allowance);
  const isSound = makeMove(nextOperation());
  const rise = isSound ? priceMove() : NaN;
  if (!isSound) dropRipples();
  endMove(rise <= allowance);
  return rise;
}

/** Makes moves for `work` nanoseconds. */
export function anneal(work: f64, temperature: f64): void {
  const until = Work.spent + work;
  while (Work.spent < until) {
    const allowance = -temperature * Math.log(1 - randomShare());
    const rise = tryMove(allowance);
    if (!(rise <= allowance)) continue;
    energy += rise;
    if (energy >= lowestEnergy || Shop.operationCount > MOST_OPERATIONS_WATCHED) continue;
    lowestEnergy = energy;
    recordIfBest();
  }
}

const SAMPLE_SIZE = 200;

/** The size of the barriers around the schedule: a low quantile of what random moves add. 0 if none adds anything. */
export function measureRoughness(): f64 {
  const rises: f64[] = [];
  for (let trial = 0; trial < SAMPLE_SIZE; trial++) {
    visited = randomBelow(Shop.operationCount);
    const rise = tryMove(-Infinity);
    if (rise > 1e-9) rises.push(rise);
  }
  return rises.length === 0 ? 0 : rises.sort()[rises.length / 5];
}

export function bestCost(): f64 {
  return Best.cost;
}

export function bestOverrun(): f64 {
  return Best.overrun;
}

export function bestLanes(): StaticArray<i32> {
  return Best.lanes;
}

export function bestStarts(): StaticArray<f64> {
  return Best.starts;
}

export function bestPrevious(): StaticArray<i32> {
  return Best.previous;
}
