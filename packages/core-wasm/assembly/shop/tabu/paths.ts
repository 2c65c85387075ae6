// The graph of the tabu search: longest paths to and from each operation, for a cost that is the latest of all ends,
// each plus a delivery time. It works in the working time of one calendar, and so knows nothing of breaks.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { newColumn, none, Records } from "../model/records";
import { Job, Operation, Shop } from "../model/shop";
import { Solution } from "../solution";

/** One cache line. */
@unmanaged
export class Node {
  /** The longest paths to its end, and from its start. */
  end: f64;
  tail: f64;
  duration: f64;
  /** The changeover before it. */
  gap: f64;
  /** Its neighbours along its route and on its machine. At the ends stand nodes that are no operations'. */
  before: Node;
  after: Node;
  previous: Node;
  next: Node;
  position: i32;
  machine: i32;
  /** Negative for a node that is no operation's. */
  index: i32;
  isMarked: bool;
  isGate: bool;

  @inline
  get start(): f64 {
    return this.end - this.duration;
  }

  @inline
  get isOperation(): bool {
    return this.index >= 0;
  }

  @inline
  get operation(): Operation {
    return Shop.operations[this.index];
  }
}

export class Paths {
  /** The operations, and then the nodes that are none. */
  static nodes: Records<Node> = none<Records<Node>>();
  /** By machine: the nodes before its first operation and after its last. */
  static heads: Records<Node> = none<Records<Node>>();
  static tails: Records<Node> = none<Records<Node>>();
  /** All operations and gates, each after those that it has an arc from. */
  static order: Column<Node> = none<Column<Node>>();
  static size: i32 = 0;
  /** The last node of each job. */
  static lasts: Column<Node> = none<Column<Node>>();
  /**
   * A gate takes no time, and stands in the route behind an operation that must end by some time. Its `next` has a tail
   * that makes the path through it exactly as long as the target if the operation ends just in time.
   */
  static gates: Records<Node> = none<Records<Node>>();
  static gateCount: i32 = 0;
}

/** By gate: the last end that it allows. */
let gateEnds = none<Column<f64>>();
/** Nodes that are out of the order for the moment. */
let carried = none<Column<Node>>();
let nodeCount = 0;

/** A row of nodes that are no operations, at this position. */
function newNodes(count: i32, position: i32): Records<Node> {
  const nodes = Paths.nodes.from(nodeCount);
  for (let index = 0; index < count; index++) {
    nodes[index].index = -1;
    nodes[index].position = position;
  }
  nodeCount += count;
  return nodes;
}

export function allocatePaths(): void {
  const count = Shop.operationCount;
  let gateCount = 0;
  for (let index = 0; index < count; index++) gateCount += <i32>Shop.operations[index].hasWindow;
  Paths.size = count + gateCount;
  Paths.nodes = Records.create<Node>(count + 2 * (Shop.machineCount + Shop.jobCount) + 3 * gateCount);
  Paths.order = newColumn<Node>(Paths.size);
  Paths.lasts = newColumn<Node>(Shop.jobCount);
  carried = newColumn<Node>(Paths.size);
  gateEnds = newColumn<f64>(gateCount);
  for (nodeCount = 0; nodeCount < count; nodeCount++) Paths.nodes[nodeCount].index = nodeCount;
  Paths.heads = newNodes(Shop.machineCount, -1);
  Paths.tails = newNodes(Shop.machineCount, Paths.size);
  Paths.gates = newNodes(gateCount, 0);
  for (let machine = 0; machine < Shop.machineCount; machine++) {
    Paths.heads[machine].end = workAt(Shop.kinds[machine].availableFrom);
    Paths.heads[machine].machine = Paths.tails[machine].machine = machine;
    Paths.tails[machine].tail = -Infinity;
  }
  for (let index = 0; index < Shop.jobCount; index++) layRoute(Shop.jobs[index]);
}

function workAt(time: f64): f64 {
  return Shop.kinds[0].calendar.workAt(time);
}

function layRoute(job: Job): void {
  let last = newNodes(1, -1)[0];
  last.end = workAt(Shop.operations[job.first].release);
  for (let index = job.first; index <= job.last; index++) {
    const operation = Shop.operations[index];
    last = follow(last, Paths.nodes[index]);
    if (!operation.hasWindow) continue;
    gateEnds[Paths.gateCount] = min(
      workAt(operation.latestStart) + operation.shortestDuration,
      workAt(operation.deadline),
    );
    last = follow(last, Paths.gates[Paths.gateCount++]);
    last.isGate = true;
    last.previous = newNodes(1, -1)[0];
    last.next = newNodes(1, Paths.size)[0];
  }
  const term = Shop.operations[job.last].terms[0];
  follow(last, newNodes(1, Paths.size)[0]).tail = term.tardyWeight > 0 ? 0 - term.dueTo : 0;
  Paths.lasts[job.index] = Paths.nodes[job.last];
}

function follow(before: Node, node: Node): Node {
  before.after = node;
  node.before = before;
  return node;
}

/** The length of the job's longest path but for its deadline. */
export function lengthThrough(last: Node): f64 {
  return last.end + deliveryOf(last).tail;
}

function deliveryOf(last: Node): Node {
  return last.after.isGate ? last.after.after : last.after;
}

/**
 * For a sum of costs that never fall: each job is due at its present end, or at its due date if that is later. No plan
 * whose longest path is at most 0 then costs more, and a shorter one brings all late jobs forward together.
 */
export function aimAtPresentEnds(): void {
  for (let job = 0; job < Shop.jobCount; job++) {
    const last = Paths.lasts[job];
    const term = last.operation.terms[0];
    const due = term.completionWeight > 0 ? 0 : term.tardyWeight > 0 ? workAt(term.dueTo) : Shop.horizon;
    deliveryOf(last).tail = 0 - larger(due, last.end);
  }
  updatePaths(Paths.size, Paths.size - 1);
}

/** From now on the longest path is at most `target` only if the plan keeps every window. */
export function aimAt(target: f64): void {
  for (let gate = 0; gate < Paths.gateCount; gate++) Paths.gates[gate].next.tail = target - gateEnds[gate];
  if (Paths.gateCount > 0) updatePaths(Paths.size, Paths.size - 1);
}

export function setupBetween(previous: Node, next: Node): f64 {
  if (!Shop.hasSetupTimes || !next.isOperation) return 0;
  const row = previous.isOperation ? previous.operation.setupRow : Shop.kinds[previous.machine].setupRow;
  return Shop.setupTimes[row + next.operation.setupColumn];
}

function join(previous: Node, next: Node): void {
  previous.next = next;
  next.previous = previous;
  next.gap = setupBetween(previous, next);
}

export function loadPaths(solution: Solution): void {
  for (let machine = 0; machine < Shop.machineCount; machine++) join(Paths.heads[machine], Paths.tails[machine]);
  for (let entry = 0, position = 0; entry < Shop.operationCount; entry++) {
    const node = Paths.nodes[solution.order[entry]];
    node.machine = solution.machines[node.index];
    node.duration = node.operation.durationOn(node.machine);
    join(Paths.tails[node.machine].previous, node);
    join(node, Paths.tails[node.machine]);
    putAt(position++, node);
    if (node.after.isGate) putAt(position++, node.after);
  }
  Work.charge(10.0 * Shop.operationCount);
  updatePaths(0, Paths.size - 1);
}

/** Stores the machines and the order alone. The graph gives them their times and their cost. */
export function storePaths(solution: Solution): void {
  for (let entry = 0, position = 0; position < Paths.size; position++) {
    const node = Paths.order[position];
    if (node.isGate) continue;
    solution.order[entry++] = node.index;
    solution.machines[node.index] = node.machine;
  }
  Work.charge(1.5 * Shop.operationCount);
}

function putAt(position: i32, node: Node): void {
  Paths.order[position] = node;
  node.position = position;
}

/** Works out the ends from position `from` on, and the tails up to `to`. */
function updatePaths(from: i32, to: i32): void {
  const order = Paths.order;
  const count = Paths.size;
  if (Shop.hasSetupTimes) {
    for (let position = from; position < count; position++) {
      const node = order[position];
      node.end = larger(node.before.end, node.previous.end + node.gap) + node.duration;
    }
    for (let position = to; position >= 0; position--) {
      const node = order[position];
      node.tail = larger(node.after.tail, node.next.tail + node.next.gap) + node.duration;
    }
  } else {
    for (let position = from; position < count; position++) {
      const node = order[position];
      node.end = larger(node.before.end, node.previous.end) + node.duration;
    }
    for (let position = to; position >= 0; position--) {
      const node = order[position];
      node.tail = larger(node.after.tail, node.next.tail) + node.duration;
    }
  }
  Work.charge(2.0 * (count - from + to));
}

/** Puts the node behind `previous`, which must close no cycle. */
export function moveNode(node: Node, previous: Node, duration: f64): void {
  const next = previous.next;
  const position = node.position;
  join(node.previous, node.next);
  join(previous, node);
  join(node, next);
  node.machine = previous.machine;
  node.duration = duration;
  const from = min(position, next.position);
  const to = max(position, previous.position);
  if (to > position) carryForward(node, to);
  else if (from < position) carryBack(node, from);
  updatePaths(from, to);
}

/** Moves the node, and all before position `to` that follows from it, behind the rest up to there. */
function carryForward(node: Node, to: i32): void {
  let size = 0;
  let free = node.position;
  Work.charge(3.0 * (to - free));
  for (let position = free; position <= to; position++) {
    const other = Paths.order[position];
    other.isMarked = other === node || other.before.isMarked || other.previous.isMarked;
    if (other.isMarked) carried[size++] = other;
    else putAt(free++, other);
  }
  for (let entry = 0; entry < size; entry++) {
    carried[entry].isMarked = false;
    putAt(free++, carried[entry]);
  }
}

function carryBack(node: Node, from: i32): void {
  let size = 0;
  let free = node.position;
  Work.charge(3.0 * (free - from));
  for (let position = free; position >= from; position--) {
    const other = Paths.order[position];
    other.isMarked = other === node || other.after.isMarked || other.next.isMarked;
    if (other.isMarked) carried[size++] = other;
    else putAt(free--, other);
  }
  for (let entry = 0; entry < size; entry++) {
    carried[entry].isMarked = false;
    putAt(free--, carried[entry]);
  }
}

/** True only if the two differ and no path leads from the one to the other. */
export function cannotReach(from: Node, to: Node): bool {
  return from !== to && (from.position > to.position || from.end > to.start || from.tail - from.duration < to.tail);
}

export function assertPaths(): void {
  for (let position = 0; position < Paths.size; position++) {
    const node = Paths.order[position];
    assert(node.before.position < position && node.previous.position < position, "the order is broken");
    assert(node.gap === setupBetween(node.previous, node), "a changeover is out of date");
    assert(node.start === larger(node.before.end, node.previous.end + node.gap), "an end is out of date");
    assert(
      node.tail - node.duration === larger(node.after.tail, node.next.tail + node.next.gap),
      "a tail is out of date",
    );
  }
}
