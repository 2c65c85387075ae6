// The timetable as a graph, as a whole: loading, storing, and working out all that ripples otherwise keep up to date.
import { Column } from "../../common/column";
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Shop } from "../model/shop";
import { costAt, Quote, quote } from "../model/terms";
import { REJECTED, Scratch, Solution } from "../solution";
import { Journal, Totals } from "../timetable/journal";
import { earliestEnd, Slot, Slots, setupCost, slotOf } from "../timetable/slot";
import { clearTimetable, putAfter, spreadHints } from "../timetable/timetable";
import { energyOf, Objective, overrunOf, slopeOf } from "./energy";
import { flowOf, parentOf } from "./flows";
import { Levels } from "./levels";
import { Queue } from "./queue";
import { allocateRipples, keepWaiting } from "./ripple";

export class Graph {
  /** All slots by level, as of the last call of `sortByLevel`. */
  static order: Column<Slot> = none<Column<Slot>>();
  /** The sum of the slots' energies and the tolls. */
  static energy: f64 = 0;
  /** As `recount` found them. */
  static cost: f64 = 0;
  static overrun: f64 = 0;
  static worst: f64 = 0;
}

export function allocateGraph(): void {
  Graph.order = newColumn<Slot>(Shop.operationCount);
  Levels.allocate();
  allocateRipples();
}

/** Takes over the machines and orders. An operation whose cost falls waits for its end there. */
export function loadSolution(solution: Solution): void {
  quote(solution.date);
  clearTimetable();
  for (let position = 0; position < Shop.operationCount; position++) {
    const index = solution.order[position];
    if (solution.machines[index] === REJECTED) continue;
    const machine = Slots.machines[solution.machines[index]];
    const slot = slotOf(index);
    slot.hold = smaller(solution.ends[index], slot.operation.fallsUntil);
    putAfter(slot, machine.tail.previous, slot.operation.durationOn(machine.kind));
  }
  Work.charge(25.0 * Shop.operationCount);
  relevel();
  reprice();
}

/** Retimes all slots, and numbers the levels in the order of the starts. False if there is a cycle. O(n log n). */
export function relevel(): bool {
  const open = Scratch.counts;
  for (let index = 0; index < Shop.operationCount; index++) {
    open[index] = Shop.operations[index].predecessorCount + <i32>slotOf(index).previous.isOperation + 1;
  }
  for (let index = 0; index < Shop.operationCount; index++) release(slotOf(index));
  let level = 0;
  let span = 0.0;
  while (Scratch.heap.size > 0) {
    const slot = slotOf(Scratch.heap.pop());
    slot.level = level++;
    if (slot.isPlaced) span = larger(span, slot.end);
    if (slot.next.isOperation) release(slot.next);
    for (let arc = 0; arc < slot.operation.successorCount; arc++) release(slotOf(slot.operation.successors[arc]));
  }
  spreadHints(span);
  Levels.wear = 0;
  Journal.begin();
  Work.charge(55.0 * Shop.operationCount);
  return level === Shop.operationCount;
}

/** Counts off one predecessor. A rejected slot comes where it would start at the earliest. */
function release(slot: Slot): void {
  if (--Scratch.counts[slot.index] > 0) return;
  if (slot.isPlaced) slot.end = slot.settledEnd = earliestEnd(slot);
  Scratch.heap.push(slot.isPlaced ? slot.realStart : 0, slot.index);
}

function sortByLevel(): void {
  for (let index = 0; index < Shop.operationCount; index++) Queue.add(slotOf(index));
  Queue.startAt(0);
  for (let position = 0; Queue.size > 0; position++) Graph.order[position] = Queue.takeLowest();
  Work.charge(8.0 * Shop.operationCount);
}

/** Works out the energies and the critical tree afresh, as after a change of the objective. */
export function reprice(): void {
  sortByLevel();
  Graph.energy = Totals.tolls;
  for (let position = Shop.operationCount - 1; position >= 0; position--) {
    const slot = Graph.order[position];
    slot.slope = Objective.endPrice;
    if (slot.pays) {
      keepWaiting(slot);
      slot.energy = energyOf(slot);
      slot.slope += slopeOf(slot);
      Graph.energy += slot.energy;
    }
    slot.parent = parentOf(slot);
    slot.flow = flowOf(slot);
  }
  Work.charge(15.0 * Shop.operationCount);
}

/** Counts the true cost and overrun of the timetable. */
export function recount(): void {
  let sum = 0.0;
  let tolls = 0.0;
  Graph.worst = Graph.overrun = 0;
  for (let index = 0; index < Shop.jobCount; index++) {
    const job = Shop.jobs[index];
    let cost = slotOf(job.first).isPlaced ? 0 : job.rejectCost;
    for (let operation = job.first; operation <= job.last && slotOf(operation).isPlaced; operation++) {
      const slot = slotOf(operation);
      tolls += setupCost(slot.previous, slot);
      if (!slot.pays) continue;
      cost += costAt(slot.operation, slot.realEnd);
      Graph.overrun += overrunOf(slot);
    }
    sum += cost;
    Graph.worst = larger(Graph.worst, cost);
  }
  Graph.cost = (Shop.takesMaximum ? Graph.worst : sum) + tolls;
  Work.charge(2.0 * Shop.operationCount + 12.0 * Shop.jobCount);
}

/** Stores the timetable in `best` if it is better. The levels must be in order. */
export function storeIfBetter(best: Solution): void {
  recount();
  if (!best.isBeatenBy(Graph.cost, Graph.overrun)) return;
  best.cost = Graph.cost;
  best.overrun = Graph.overrun;
  best.worst = Graph.worst;
  best.date = Quote.date;
  sortByLevel();
  for (let position = 0; position < Shop.operationCount; position++) {
    const slot = Graph.order[position];
    best.order[position] = slot.index;
    best.machines[slot.index] = slot.isPlaced ? slot.machine.index : REJECTED;
    best.starts[slot.index] = slot.isPlaced ? slot.realStart : 0;
    best.ends[slot.index] = slot.isPlaced ? slot.realEnd : 0;
  }
  Work.charge(6.0 * Shop.operationCount);
}

/** Holds all that the ripples keep up to date to a count from nothing. */
export function assertSettled(): void {
  let energy = 0.0;
  let magnitude = 1.0;
  for (let index = 0; index < Shop.operationCount; index++) {
    const slot = slotOf(index);
    const own = slot.pays ? energyOf(slot) : 0;
    energy += own + (slot.isPlaced ? setupCost(slot.previous, slot) : 0);
    magnitude += abs(own);
    assert(own === slot.energy, "an energy is out of date");
    assert(slot.isPlaced === slotOf(slot.operation.job.first).isPlaced, "a job is rejected in part");
    assert(slot.flow === flowOf(slot), "a flow is out of date");
    assert(slot.previous.level < slot.level, "the levels fall along a machine");
    for (let arc = 0; arc < slot.operation.predecessorCount; arc++) {
      const predecessor = slotOf(slot.operation.predecessors[arc]);
      assert(predecessor.level < slot.level, "the levels fall along an arc");
      assert(predecessor.isPlaced || !slot.isPlaced, "an operation runs without its predecessor");
    }
    if (slot.isPlaced) assert(slot.end === earliestEnd(slot) && slot.end === slot.settledEnd, "a time is out of date");
  }
  assert(abs(energy - Graph.energy) <= 1e-6 * (magnitude + Objective.overrunPrice), "the energy has drifted");
}
