// Timing an order from cold.
import { larger } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { Paths, relieve, restartMarks } from "./flow";
import { Arc, addFlow, arcAt, Journal, Network, nodeAt, resistance, setEnd } from "./network";
import { trueLag } from "./shop";

/** The order being timed, and how much of it is done. */
let order = new StaticArray<i32>(0);
let placed = 0;

/** Begins to time the operations in this topological order. The other columns go by position too. */
export function loadOrder(
  operations: StaticArray<i32>,
  machines: StaticArray<i32>,
  durations: StaticArray<f64>,
  gaps: StaticArray<f64>,
): void {
  order = operations;
  placed = 0;
  restartMarks();
  // This is never undone, so all records count as saved.
  Journal.stamp = 0;
  const lastOn = new StaticArray<i32>(Network.machineCount);
  for (let index = 0; index <= Network.operationCount + Network.machineCount; index++) {
    const node = nodeAt(index);
    node.force = 0;
    node.stamp = Journal.stamp;
    node.seen = 0;
    node.onPath = 0;
    node.outArc = changetype<Arc>(0);
  }
  for (let index = 0; index < Network.arcCount; index++) {
    arcAt(index).flow = 0;
    arcAt(index).debt = 0;
    arcAt(index).stamp = Journal.stamp;
  }
  for (let machine = 0; machine < Network.machineCount; machine++) lastOn[machine] = Network.operationCount + machine;
  for (let position = 0; position < operations.length; position++) {
    const node = nodeAt(operations[position]);
    const arc = node.inArc;
    node.duration = durations[position];
    arc.machine = machines[position];
    arc.tail = nodeAt(lastOn[arc.machine]);
    arc.tail.outArc = arc;
    arc.lag = node.duration + gaps[position];
    lastOn[arc.machine] = node.index;
  }
  for (let index = Network.operationCount; index < Network.arcCount; index++) arcAt(index).lag = trueLag(arcAt(index));
  Work.charge(60.0 * Network.arcCount);
}

/**
 * Adds operations at their cheapest ends after those before them, and lets each pull the others earlier. No search
 * meets one that is still to come, as no flow leads to it. True when all are in.
 */
export function timeOrder(): bool {
  while (Work.spent < STEP_WORK) {
    if (placed > 0 && relieve(nodeAt(order[placed - 1]))) continue;
    if (placed === order.length) {
      groundForces();
      return true;
    }
    const node = nodeAt(order[placed++]);
    let end = node.inArc.tail.end + node.inArc.lag;
    node.floor = node.inArc.tail.floor + node.inArc.lag;
    for (let slot = node.arcsFrom; slot < node.arcsTo; slot += 4) {
      const arc = load<Arc>(slot);
      if (arc.head !== node) continue;
      end = larger(end, arc.tail.end + arc.lag);
      node.floor = larger(node.floor, arc.tail.floor + arc.lag);
    }
    setEnd(node, end);
    while (node.piece.slope < 0) setEnd(node, node.piece.next.time);
    Work.charge(40);
  }
  return false;
}

/** Passes the force that operations took at their floors along critical paths to time 0, all in one sweep. */
function groundForces(): void {
  for (let position = order.length - 1; position >= 0; position--) {
    const node = nodeAt(order[position]);
    node.floor = -1;
    const lacking = -resistance(node, false);
    if (lacking <= 0) continue;
    let arc = node.inArc;
    for (let slot = node.arcsFrom; arc.head !== node || arc.tail.floor + arc.lag !== node.end; slot += 4) {
      arc = load<Arc>(slot);
    }
    addFlow(arc, lacking);
  }
  Work.charge(30.0 * order.length);
}

/** After slopes have changed in place, `retime` makes the timing optimal again from where it stands. */
export function slopesChanged(): void {
  placed = 0;
}

export function retime(): bool {
  while (Work.spent < STEP_WORK && placed < order.length) {
    if (!relieve(nodeAt(order[placed]))) placed++;
    Work.charge(5);
  }
  return placed === order.length;
}

export function pathCount(): f64 {
  return Paths.count;
}
