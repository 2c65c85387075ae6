// The timetable as a graph, as a whole: storing it, and working out all that ripples otherwise keep up to date.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Shop } from "../model/shop";
import { Scratch, Solution } from "../solution";
import { energyOf, Objective, slopeOf } from "../timetable/energy";
import { Journal, Totals } from "../timetable/journal";
import { earliestEnd, Slot, setupCost, slotOf } from "../timetable/slot";
import { beats, storeTimetable } from "../timetable/storing";
import { keepWaiting, spreadHints } from "../timetable/timetable";
import { flowOf, parentOf } from "./flows";
import { Levels } from "./levels";
import { Queue } from "./queue";
import { allocateRipples } from "./ripple";

export class Graph {
  /** All slots by level, as of the last call that went through them all. */
  static order: Column<Slot> = none<Column<Slot>>();
  /** The sum of the slots' energies and the tolls. */
  static energy: f64 = 0;
}

export function allocateGraph(): void {
  Graph.order = newColumn<Slot>(Shop.operationCount);
  Levels.allocate();
  allocateRipples();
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
    Graph.order[level] = slot;
    slot.level = level++;
    // A few slots far ahead must not crowd all others into one hint.
    if (slot.isPlaced && level <= 0.97 * Shop.operationCount) span = larger(span, slot.end);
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
    slot.slope = 0;
    if (slot.pays) {
      keepWaiting(slot);
      slot.energy = energyOf(slot);
      slot.slope = slopeOf(slot);
      Graph.energy += slot.energy;
    }
    slot.parent = parentOf(slot);
    slot.flow = flowOf(slot);
  }
  Work.charge(15.0 * Shop.operationCount);
}

/** Stores the graph in `best` if it is better. */
export function storeGraph(best: Solution): void {
  if (!beats(best)) return;
  sortByLevel();
  storeTimetable(best, Graph.order, Shop.operationCount);
}

/** Holds all that the ripples keep up to date to a count from nothing. */
export function assertSettled(): void {
  let energy = 0.0;
  let magnitude = 1.0;
  let hasLimits = Shop.ordersTies;
  for (let index = 0; index < Shop.operationCount; index++) {
    const slot = slotOf(index);
    const own = slot.pays ? energyOf(slot) : 0;
    energy += own + (slot.isPlaced ? setupCost(slot.previous, slot) : 0);
    magnitude += abs(own);
    hasLimits = hasLimits || slot.operation.hasWindow;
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
  assert(
    abs(energy - Graph.energy) <= 1e-6 * (magnitude + 1e6 * Objective.overrunPrice * <f64>hasLimits),
    "the energy has drifted",
  );
}
