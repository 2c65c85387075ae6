// Optimal timing as the dual of a minimum-cost flow, by successive shortest paths. A search moves a node with all that
// it pushes or pulls until one of them resists, and the force then goes along the path to that one.
import { Heap } from "../common/heap";
import { smaller } from "../common/numbers";
import { Work } from "../common/work";
import { Arc, addFlow, isArc, Network, Node, pieceBefore, resistance, setEnd } from "./network";

const decoy = memory.data(<i32>offsetof<Node>(), 8);
let waiting = new Heap(0);
let queue: usize = 0;
let queueEnd: usize = 0;
let search = 0;
/** Nodes with this mark end a search. */
let target = 0;
/** How far the source has moved when `stopper` resists. */
let distance: f64 = 0;
let stopper = changetype<Node>(0);
let skipped = changetype<Arc>(0);

export class Paths {
  static count: f64 = 0;
}

export function allocateSearch(): void {
  waiting = new Heap(2 * Network.arcCount);
  queue = heap.alloc((<usize>(Network.operationCount + Network.machineCount + 2)) << 2);
}

/** For when the nodes' marks have been cleared. */
export function restartMarks(): void {
  search = 0;
}

function reach(node: Node, arc: Arc, level: f64, isLater: bool): void {
  node.seen = search;
  node.level = level;
  if (isLater) node.laterArc = arc;
  else node.earlierArc = arc;
  store<Node>(queueEnd, node);
  queueEnd += 4;
}

/** The processor cannot guess which arcs are tight, so the others mark `decoy` rather than take a branch. */
function follow(arc: Arc, other: Node, isAhead: bool, level: f64, isLater: bool): void {
  const isNew = i32(other.seen !== search) & i32(arc !== skipped);
  const slack = arc.head.end - arc.tail.end - arc.lag;
  const isReached = isNew & ((i32(isAhead) & i32(slack <= 0)) | i32(arc.flow > 0));
  const marked = changetype<Node>(decoy ^ ((decoy ^ changetype<usize>(other)) & -isReached));
  marked.seen = search;
  marked.level = level;
  if (isLater) marked.laterArc = arc;
  else marked.earlierArc = arc;
  store<Node>(queueEnd, other);
  queueEnd += 4 * isReached;
  if ((isNew ^ isReached) & i32(isAhead) & i32(level + slack < distance))
    waiting.push(level + slack, changetype<i32>(arc));
}

/**
 * Dijkstra's algorithm on the slacks. The source moves by `distance`, which is at most `limit`. If it `sheds` its own
 * force, the search goes on past the nodes that give way.
 */
function shove(source: Node, isLater: bool, limit: f64, sheds: bool): void {
  search++;
  waiting.size = 0;
  queueEnd = queue;
  distance = limit;
  reach(source, skipped, 0, isLater);
  let scanned = queue;
  let level: f64 = 0;
  while (true) {
    while (scanned === queueEnd && waiting.size > 0 && waiting.topKey < distance) {
      level = waiting.topKey;
      const arc = changetype<Arc>(waiting.pop());
      const ahead = isLater ? arc.head : arc.tail;
      if (ahead.seen !== search) reach(ahead, arc, level, isLater);
    }
    if (scanned === queueEnd) break;
    const node = load<Node>(scanned);
    if (node.onPath === target || (resistance(node, isLater) > 0 && !(sheds && givesWay(source, node, isLater)))) {
      distance = level;
      stopper = node;
      break;
    }
    scanned += 4;
    const corner = level + (isLater ? node.piece.next.time - node.end : node.end - pieceBefore(node).time);
    if (corner < distance) {
      distance = corner;
      stopper = node;
    }
    follow(node.inArc, node.inArc.tail, !isLater, level, isLater);
    if (isArc(node.outArc)) follow(node.outArc, node.outArc.head, isLater, level, isLater);
    for (let slot = node.arcsFrom; slot < node.arcsTo; slot += 4) {
      const arc = load<Arc>(slot);
      const isOut = arc.tail === node;
      follow(arc, isOut ? arc.head : arc.tail, isOut === isLater, level, isLater);
    }
  }
  for (let slot = queue; slot < scanned && distance > 0; slot += 4) {
    const node = load<Node>(slot);
    setEnd(node, node.end + (isLater ? distance - node.level : node.level - distance));
  }
  Paths.count++;
  Work.charge(50 + (distance > 0 ? 11.0 : 7.5) * <f64>(scanned - queue));
}

/** Sends the node all the force that it bears, unless that would use up the source's or empty an arc of the search. */
function givesWay(source: Node, node: Node, isLater: bool): bool {
  const amount = resistance(node, isLater);
  if (amount >= -resistance(source, isLater) || amount >= bottleneck(source, node, isLater)) return false;
  send(source, node, isLater, amount);
  Paths.count++;
  Work.charge(50);
  return true;
}

/** The most force that can go from `source` to `last` the way the last search in that direction went. */
function bottleneck(source: Node, last: Node, isLater: bool): f64 {
  let amount: f64 = Infinity;
  for (let node = last; node !== source; ) {
    const arc = isLater ? node.laterArc : node.earlierArc;
    if ((arc.head === node) !== isLater) amount = smaller(amount, arc.flow);
    node = arc.head === node ? arc.tail : arc.head;
  }
  return amount;
}

function send(source: Node, last: Node, isLater: bool, amount: f64): void {
  for (let node = last; node !== source; ) {
    const arc = isLater ? node.laterArc : node.earlierArc;
    addFlow(arc, (arc.head === node) === isLater ? amount : -amount);
    node = arc.head === node ? arc.tail : arc.head;
  }
}

/** One search towards making the node's force a subgradient. False if it is one. No other node gets worse. */
export function relieve(node: Node): bool {
  const isLater = resistance(node, true) < 0;
  if (!isLater && resistance(node, false) >= 0) return false;
  target = search + 1;
  skipped = changetype<Arc>(0);
  shove(node, isLater, Infinity, true);
  const wanted = smaller(-resistance(node, isLater), resistance(stopper, isLater));
  if (wanted > 0) send(node, stopper, isLater, smaller(wanted, bottleneck(node, stopper, isLater)));
  return true;
}

/**
 * One path towards paying the arc's debt, with all forces kept in balance: its head gives way, then its tail, and if
 * both resist, its flow changes. False if the arc closes a cycle. The caller has saved the arc.
 */
export function repay(arc: Arc): bool {
  const head = arc.head;
  const tail = arc.tail;
  const isLater = arc.debt > 0;
  if (arc.flow === 0) pay(arc, smaller(arc.debt, head.end - tail.end - arc.lag));
  if (arc.debt === 0) return true;
  skipped = arc;
  target = search + 1;
  tail.onPath = target;
  shove(head, isLater, abs(arc.debt), false);
  pay(arc, isLater ? distance : -distance);
  if (arc.debt === 0) return true;
  let headLast = stopper;
  head.onPath = target;
  for (let node = headLast; node !== head; ) {
    node.onPath = target;
    const step = isLater ? node.laterArc : node.earlierArc;
    node = step.head === node ? step.tail : step.head;
  }
  let tailLast = tail;
  if (headLast !== tail) {
    tail.onPath = 0;
    shove(tail, !isLater, abs(arc.debt), false);
    pay(arc, isLater ? distance : -distance);
    if (arc.debt === 0) return true;
    tailLast = stopper;
  }
  let amount: f64 = isLater ? Infinity : arc.flow;
  if (tailLast.onPath === target) headLast = tailLast;
  else amount = smaller(amount, smaller(resistance(headLast, isLater), resistance(tailLast, !isLater)));
  amount = smaller(amount, smaller(bottleneck(head, headLast, isLater), bottleneck(tail, tailLast, !isLater)));
  if (amount === Infinity) return false;
  send(head, headLast, isLater, amount);
  send(tail, tailLast, !isLater, amount);
  addFlow(arc, isLater ? amount : -amount);
  return true;
}

function pay(arc: Arc, amount: f64): void {
  arc.lag += amount;
  arc.debt -= amount;
}
