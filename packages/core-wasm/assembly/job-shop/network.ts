// A job shop with its machine orders as a network of time lags between ends. The flow on an arc is the force with
// which its two operations press on each other. Every change is journalled, so that a move can be undone.
import { zeroed } from "../common/zeroed";

const STAMP_OFFSET: usize = 32;

/** From `time` on a cost has this slope. An operation's pieces lie between one at -Infinity and one at Infinity. */
@unmanaged
export class Piece {
  time: f64;
  slope: f64;

  @inline
  get next(): Piece {
    return changetype<Piece>(changetype<usize>(this) + 16);
  }

  @inline
  get previous(): Piece {
    return changetype<Piece>(changetype<usize>(this) - 16);
  }
}

/** `head.end >= tail.end + lag` always holds, with equality if there is flow. The true lag is `lag + debt`. */
@unmanaged
export class Arc {
  lag: f64;
  flow: f64;
  debt: f64;
  tail: Node;
  /** For the arc into an operation from the one before it on its machine. */
  machine: i32;
  stamp: i32;
  head: Node;
}

/** An operation; or time 0, which never moves and takes any force. Each machine's list begins with such a node. */
@unmanaged
export class Node {
  end: f64;
  /** The flow in less the flow out. A timing is optimal if each force is a subgradient of its node's cost. */
  force: f64;
  duration: f64;
  piece: Piece;
  /** To the next on its machine. It is 0 for the last. */
  outArc: Arc;
  stamp: i32;
  inArc: Arc;
  /** Its arcs of jobs, links and releases are listed from one address to the other. */
  arcsFrom: usize;
  arcsTo: usize;
  /** The searches that last reached it and last had it on their path; when, and by which arc in each direction. */
  seen: i32;
  onPath: i32;
  level: f64;
  laterArc: Arc;
  earlierArc: Arc;
  /** -1 for time 0. */
  index: i32;
  job: i32;
  /** Where its row begins in the setup tables, and its column. */
  setupRow: i32;
  setupClass: i32;
  /** Its earliest start. For a machine's head, when the machine becomes available. */
  release: f64;
  /** While timing from cold, the earliest end that the orders allow: there it takes any force. Otherwise -1. */
  floor: f64;
}

const NODE_BYTES: usize = 104;
const ARC_BYTES: usize = 40;
const ENTRY_BYTES: usize = 40;

export class Network {
  static operationCount: i32 = 0;
  static machineCount: i32 = 0;
  static arcCount: i32 = 0;
  /** The operations, the machines' heads and the origin of the releases. Then the arcs, those of the machines first. */
  static nodes: usize = 0;
  static arcs: usize = 0;
  /** Up to a constant, and with the setup costs. */
  static cost: f64 = 0;
}

export class Journal {
  static stamp: i32 = 0;
  static entries: usize = 0;
  static top: usize = 0;
  static cost: f64 = 0;
}

export function nodeAt(index: i32): Node {
  return changetype<Node>(Network.nodes + <usize>index * NODE_BYTES);
}

export function arcAt(index: i32): Arc {
  return changetype<Arc>(Network.arcs + <usize>index * ARC_BYTES);
}

export function isArc(arc: Arc): bool {
  return changetype<usize>(arc) !== 0;
}

export function allocateNetwork(operationCount: i32, machineCount: i32, arcCount: i32): void {
  const nodeCount = <usize>(operationCount + machineCount + 1);
  Network.operationCount = operationCount;
  Network.machineCount = machineCount;
  Network.arcCount = arcCount;
  Network.nodes = zeroed<usize>(nodeCount * NODE_BYTES + <usize>arcCount * ARC_BYTES);
  Network.arcs = Network.nodes + nodeCount * NODE_BYTES;
  Journal.entries = heap.alloc((nodeCount + <usize>arcCount) * ENTRY_BYTES);
}

/** Call before a change to a node or an arc. What may change is in the first 32 bytes of both. */
export function save<Record>(record: Record): void {
  const address = changetype<usize>(record);
  if (load<i32>(address, STAMP_OFFSET) === Journal.stamp) return;
  store<i32>(address, Journal.stamp, STAMP_OFFSET);
  const top = Journal.top;
  v128.store(top, v128.load(address));
  v128.store(top, v128.load(address, 16), 16);
  store<usize>(top, address, 32);
  Journal.top = top + ENTRY_BYTES;
}

export function beginMove(): void {
  Journal.stamp++;
  Journal.top = Journal.entries;
  Journal.cost = Network.cost;
}

export function undoMove(): void {
  for (let entry = Journal.entries; entry < Journal.top; entry += ENTRY_BYTES) {
    const address = load<usize>(entry, 32);
    v128.store(address, v128.load(entry));
    v128.store(address, v128.load(entry, 16), 16);
  }
  Network.cost = Journal.cost;
}

export function addFlow(arc: Arc, amount: f64): void {
  save(arc);
  save(arc.head);
  save(arc.tail);
  arc.flow += amount;
  arc.head.force += amount;
  arc.tail.force -= amount;
}

/** Moves the node over any number of pieces. */
export function setEnd(node: Node, end: f64): void {
  save(node);
  let piece = node.piece;
  let time = node.end;
  for (; end >= piece.next.time; piece = piece.next) {
    Network.cost += piece.slope * (piece.next.time - time);
    time = piece.next.time;
  }
  for (; end < piece.time; piece = piece.previous) {
    Network.cost += piece.slope * (piece.time - time);
    time = piece.time;
  }
  Network.cost += piece.slope * (end - time);
  node.piece = piece;
  node.end = end;
}

/** The piece that the node would enter by moving earlier. */
export function pieceBefore(node: Node): Piece {
  return node.end === node.piece.time ? node.piece.previous : node.piece;
}

/** How much more force the node bears before it moves that way. Below 0 it moves by itself. */
export function resistance(node: Node, isLater: bool): f64 {
  if (isLater) return node.piece.slope - node.force;
  return node.end === node.floor ? Infinity : node.force - pieceBefore(node).slope;
}
