// The problem behind the network, and timing an order from cold.
import { larger } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { allocateSearch, Paths, relieve, restartMarks } from "./flow";
import {
  Arc,
  addFlow,
  allocateNetwork,
  arcAt,
  beginMove,
  Journal,
  Network,
  Node,
  nodeAt,
  Piece,
  resistance,
  setEnd,
  zeroed,
} from "./network";

export class Shop {
  static operationStart: StaticArray<i32> = new StaticArray<i32>(0);
  static optionStart: StaticArray<i32> = new StaticArray<i32>(0);
  static optionMachine: StaticArray<i32> = new StaticArray<i32>(0);
  static optionDuration: StaticArray<f64> = new StaticArray<f64>(0);
  /** Empty if all are 0. */
  static setupTimes: StaticArray<f64> = new StaticArray<f64>(0);
  static setupCosts: StaticArray<f64> = new StaticArray<f64>(0);
  static hasSetupTimes: bool = false;
  static hasSetupCosts: bool = false;
}

/** The order being timed, and how much of it is done. */
let order = new StaticArray<i32>(0);
let placed = 0;

export function machineHead(machine: i32): Node {
  return nodeAt(Network.operationCount + machine);
}

/** Fixed arcs go from `tails` to `heads`, and a tail of -1 is time 0. `pieces` holds pairs of a time and a slope. */
export function defineNetwork(
  machineCount: i32,
  tails: StaticArray<i32>,
  heads: StaticArray<i32>,
  pieceStart: StaticArray<i32>,
  pieces: StaticArray<f64>,
  releases: StaticArray<f64>,
): void {
  const count = releases.length;
  allocateNetwork(count, machineCount, count + tails.length);
  allocateSearch();
  const fixed = zeroed(48);
  changetype<Piece>(fixed).slope = -Infinity;
  changetype<Piece>(fixed).next.slope = Infinity;
  changetype<Piece>(fixed).time = -Infinity;
  changetype<Piece>(fixed).next.next.time = Infinity;
  for (let index = 0; index <= count + machineCount; index++) {
    const node = nodeAt(index);
    node.index = index < count ? index : -1;
    node.piece = changetype<Piece>(index < count ? changetype<usize>(pieces) + 16 * pieceStart[index] : fixed + 16);
    if (index >= count) continue;
    node.release = releases[index];
    node.inArc = arcAt(index);
    node.inArc.head = node;
  }
  for (let index = 0; index < tails.length; index++) {
    const arc = arcAt(count + index);
    arc.tail = nodeAt(tails[index] < 0 ? count + machineCount : tails[index]);
    arc.head = nodeAt(heads[index]);
    arc.tail.arcsFrom += 4;
    arc.head.arcsFrom += 4;
  }
  for (let index = 0, slot = heap.alloc(8 * tails.length); index <= count + machineCount; index++) {
    const node = nodeAt(index);
    slot += node.arcsFrom;
    node.arcsFrom = slot;
    node.arcsTo = slot;
  }
  for (let index = count; index < Network.arcCount; index++) {
    listArc(arcAt(index).tail, arcAt(index));
    listArc(arcAt(index).head, arcAt(index));
  }
}

function listArc(node: Node, arc: Arc): void {
  node.arcsFrom -= 4;
  store<Arc>(node.arcsFrom, arc);
}

export function trueLag(arc: Arc): f64 {
  const head = arc.head;
  const tail = arc.tail;
  if (arc !== head.inArc) return head.duration + (tail.index < 0 ? head.release : 0);
  return head.duration + (tail.index < 0 ? tail.release : 0) + setupTime(tail, head);
}

function setupTime(tail: Node, head: Node): f64 {
  return Shop.hasSetupTimes ? Shop.setupTimes[tail.setupRow + head.setupClass] : 0;
}

export function setupCost(arc: Arc): f64 {
  return Shop.hasSetupCosts ? Shop.setupCosts[arc.tail.setupRow + arc.head.setupClass] : 0;
}

/** Begins to time the operations in this topological order. The other columns go by position too. */
export function loadOrder(
  operations: StaticArray<i32>,
  machines: StaticArray<i32>,
  durations: StaticArray<f64>,
  gaps: StaticArray<f64>,
): void {
  order = operations;
  placed = 0;
  Journal.stamp = 0;
  restartMarks();
  beginMove();
  const lastOn = new StaticArray<i32>(Network.machineCount);
  for (let index = 0; index <= Network.operationCount + Network.machineCount; index++) {
    const node = nodeAt(index);
    node.force = 0;
    node.stamp = 0;
    node.seen = 0;
    node.onPath = 0;
    node.outArc = changetype<Arc>(0);
  }
  for (let index = 0; index < Network.arcCount; index++) {
    arcAt(index).flow = 0;
    arcAt(index).debt = 0;
    arcAt(index).stamp = 0;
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

/** By operation: the machine, the operation before it there or -1, and the start. */
export function readLayout(machines: StaticArray<i32>, previous: StaticArray<i32>, starts: StaticArray<f64>): void {
  for (let index = 0; index < Network.operationCount; index++) {
    const node = nodeAt(index);
    machines[index] = node.inArc.machine;
    previous[index] = node.inArc.tail.index;
    starts[index] = node.end - node.duration;
  }
  Work.charge(4.0 * Network.operationCount);
}
