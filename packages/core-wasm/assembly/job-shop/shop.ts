// The problem behind the network: its fixed arcs, its choices and its setups.

import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { allocateSearch } from "./flow";
import { Arc, allocateNetwork, arcAt, Network, Node, nodeAt, Piece } from "./network";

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
  const fixed = zeroed<usize>(48);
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

/** Setup rows are given by where they begin: first those of the operations, then those of the machines' heads. */
export function defineChoices(
  operationStart: StaticArray<i32>,
  optionStart: StaticArray<i32>,
  optionMachine: StaticArray<i32>,
  setupRows: StaticArray<i32>,
  setupClasses: StaticArray<i32>,
  optionDuration: StaticArray<f64>,
  setupTimes: StaticArray<f64>,
  setupCosts: StaticArray<f64>,
  availableFrom: StaticArray<f64>,
): void {
  Shop.operationStart = operationStart;
  Shop.optionStart = optionStart;
  Shop.optionMachine = optionMachine;
  Shop.optionDuration = optionDuration;
  Shop.setupTimes = setupTimes;
  Shop.setupCosts = setupCosts;
  Shop.hasSetupTimes = setupTimes.length > 0;
  Shop.hasSetupCosts = setupCosts.length > 0;
  for (let job = 0; job + 1 < operationStart.length; job++) {
    for (let index = operationStart[job]; index < operationStart[job + 1]; index++) {
      nodeAt(index).job = job;
      nodeAt(index).setupClass = setupClasses[job];
    }
  }
  for (let index = 0; index < setupRows.length; index++) nodeAt(index).setupRow = setupRows[index];
  for (let machine = 0; machine < Network.machineCount; machine++)
    machineHead(machine).release = availableFrom[machine];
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
