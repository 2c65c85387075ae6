// The graph of the tabu search: longest paths to and from each operation, for a cost that is the latest of all ends,
// each plus a delivery time. It works in the working time of one calendar, and so knows nothing of breaks.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { newColumn, none, Records } from "../model/records";
import { Operation, Shop } from "../model/shop";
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
  static nodes: Records<Node> = none<Records<Node>>();
  /** By machine: the nodes before its first operation and after its last. */
  static heads: Records<Node> = none<Records<Node>>();
  static tails: Records<Node> = none<Records<Node>>();
  /** All operations, each after those that it has an arc from. */
  static order: Column<Node> = none<Column<Node>>();
  /** The last node of each job. */
  static lasts: Column<Node> = none<Column<Node>>();
}

/** Nodes that are out of the order for the moment. */
let carried = none<Column<Node>>();

export function allocatePaths(): void {
  const count = Shop.operationCount;
  const others = 2 * (Shop.machineCount + Shop.jobCount);
  Paths.nodes = Records.create<Node>(count + others);
  Paths.heads = Paths.nodes.from(count);
  Paths.tails = Paths.heads.from(Shop.machineCount);
  Paths.order = newColumn<Node>(count);
  Paths.lasts = newColumn<Node>(Shop.jobCount);
  carried = newColumn<Node>(count);
  for (let index = 0; index < count + others; index++) Paths.nodes[index].index = index < count ? index : -1;
  const calendar = Shop.kinds[0].calendar;
  for (let machine = 0; machine < Shop.machineCount; machine++) {
    Paths.heads[machine].end = calendar.workAt(Shop.kinds[machine].availableFrom);
    Paths.heads[machine].machine = Paths.tails[machine].machine = machine;
    Paths.heads[machine].position = -1;
    Paths.tails[machine].position = count;
    Paths.tails[machine].tail = -Infinity;
  }
  const ends = Paths.tails.from(Shop.machineCount);
  for (let index = 0; index < Shop.jobCount; index++) {
    const job = Shop.jobs[index];
    const release = ends[2 * index];
    const delivery = ends[2 * index + 1];
    const term = Shop.operations[job.last].terms[0];
    release.end = calendar.workAt(Shop.operations[job.first].release);
    release.position = -1;
    delivery.tail = term.tardyWeight > 0 ? 0 - term.dueTo : 0;
    delivery.position = count;
    for (let operation = job.first; operation <= job.last; operation++) {
      Paths.nodes[operation].before = operation > job.first ? Paths.nodes[operation - 1] : release;
      Paths.nodes[operation].after = operation < job.last ? Paths.nodes[operation + 1] : delivery;
    }
    Paths.lasts[index] = Paths.nodes[job.last];
  }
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
  for (let position = 0; position < Shop.operationCount; position++) {
    const node = Paths.nodes[solution.order[position]];
    node.machine = solution.machines[node.index];
    node.duration = node.operation.durationOn(node.machine);
    join(Paths.tails[node.machine].previous, node);
    join(node, Paths.tails[node.machine]);
    putAt(position, node);
  }
  Work.charge(10.0 * Shop.operationCount);
  updatePaths(0, Shop.operationCount - 1);
}

/** Stores the machines and the order alone. The graph gives them their times and their cost. */
export function storePaths(solution: Solution): void {
  for (let position = 0; position < Shop.operationCount; position++) {
    const node = Paths.order[position];
    solution.order[position] = node.index;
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
  const count = Shop.operationCount;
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
  for (let position = 0; position < Shop.operationCount; position++) {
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
