// The sparse network. A node is a job that ends at a step, a step of waiting, or a junction; a path from the first node
// to the last is a relaxed schedule. Nodes are stored in an order in which every arc points forward.
import { Machine } from "../../model/machine";
import { Buffer, Memory } from "../buffer";

@unmanaged
export class Node {
  /** What the job costs there, without its multiplier. */
  cost: f64;
  /** `Machine.jobCount` for a node that stands for no job. */
  job: i32;
  /** REJECTED for a node that stands for leaving its job out. */
  step: i32;
  /** The arcs into node k are those from the `arcStop` of node k - 1 up to its own. */
  arcStop: i32;
  /** Scratch for whoever builds the next graph. */
  mark: i32;
}

export const REJECTED = -1;

/**
 * The best two paths into a node (forward) or out of it (backward), by different arcs, the node's own cost included.
 * A path on to the job of the best one's neighbour must take the second, so no job comes back after just one other.
 */
@unmanaged
export class Label {
  first: f64;
  second: f64;
  /** The job at the other end of the best arc, and of this node; -1 for none. */
  neighbour: i32;
  job: i32;
}

export function valueAvoiding(label: Label, job: i32): f64 {
  return load<f64>(changetype<usize>(label) + ((<usize>(label.neighbour === job)) << 3));
}

export function offerPath(label: Label, value: f64, neighbour: i32): void {
  const values = f64x2.splat(value);
  const first = f64x2.splat(label.first);
  label.neighbour = select<i32>(neighbour, label.neighbour, value < label.first);
  label.second = f64x2.extract_lane(f64x2.pmin(f64x2.splat(label.second), f64x2.pmax(first, values)), 0);
  label.first = f64x2.extract_lane(f64x2.pmin(first, values), 0);
}

export function resetLabel(label: Label, job: i32): void {
  label.first = Infinity;
  label.second = Infinity;
  label.neighbour = -1;
  label.job = job === Machine.jobCount ? -1 : job;
}

export const DEAD_ARC = -1;

export class Graph {
  nodeCount: i32 = 0;
  arcCount: i32 = 0;
  nodes: Buffer = new Buffer();
  /** For each arc the node that it comes from, and its setup cost if the problem has any. */
  arcs: Buffer = new Buffer();
  tolls: Buffer = new Buffer();
  forward: Buffer = new Buffer();
  backward: Buffer = new Buffer();
  private nodeRoom: i32 = 0;
  private arcRoom: i32 = 0;

  @inline
  node(index: i32): Node {
    return changetype<Node>(this.nodes.address + <usize>index * offsetof<Node>());
  }

  @inline
  forwardLabel(index: i32): Label {
    return changetype<Label>(this.forward.address + <usize>index * offsetof<Label>());
  }

  @inline
  backwardLabel(index: i32): Label {
    return changetype<Label>(this.backward.address + <usize>index * offsetof<Label>());
  }

  @inline
  arcStart(index: i32): i32 {
    return index > 0 ? this.node(index - 1).arcStop : 0;
  }

  @inline
  source(arc: i32): i32 {
    return load<i32>(this.arcs.address + ((<usize>arc) << 2));
  }

  @inline
  setSource(arc: i32, node: i32): void {
    store<i32>(this.arcs.address + ((<usize>arc) << 2), node);
  }

  @inline
  toll(arc: i32): f64 {
    return Machine.hasSetupCosts ? load<f64>(this.tolls.address + ((<usize>arc) << 3)) : 0;
  }

  @inline
  setArc(arc: i32, source: i32, toll: f64): void {
    this.setSource(arc, source);
    if (Machine.hasSetupCosts) store<f64>(this.tolls.address + ((<usize>arc) << 3), toll);
  }

  /** Makes room for that many more nodes and arcs. False if the limit on memory forbids it. */
  @inline
  reserve(nodes: i32, arcs: i32): bool {
    return (this.nodeCount + nodes <= this.nodeRoom && this.arcCount + arcs <= this.arcRoom) || this.grow(nodes, arcs);
  }

  release(): void {
    this.nodes.release();
    this.arcs.release();
    this.tolls.release();
    this.forward.release();
    this.backward.release();
    this.nodeRoom = 0;
    this.arcRoom = 0;
  }

  private grow(nodes: i32, arcs: i32): bool {
    const nodeCount = <f64>this.nodeCount + nodes;
    const arcCount = <f64>this.arcCount + arcs;
    if (!this.nodes.reserve(nodeCount * offsetof<Node>(), 1) || !this.forward.reserve(nodeCount * offsetof<Label>(), 1))
      return false;
    if (!this.arcs.reserve(4 * arcCount, 1) || (Machine.hasSetupCosts && !this.tolls.reserve(8 * arcCount, 1)))
      return false;
    this.nodeRoom = <i32>min(this.nodes.bytes / offsetof<Node>(), this.forward.bytes / offsetof<Label>());
    this.arcRoom = <i32>min(this.arcs.bytes / 4, Machine.hasSetupCosts ? this.tolls.bytes / 8 : Infinity);
    return true;
  }

  /** Begins the next node. Its arcs follow, and then `closeNode`. */
  openNode(job: i32, step: i32, cost: f64): void {
    const node = this.node(this.nodeCount);
    node.job = job;
    node.step = step;
    node.cost = cost;
    resetLabel(this.forwardLabel(this.nodeCount), job);
  }

  /** `value` is that of the best path through the arc into the open node, that node included. */
  addArc(source: i32, toll: f64, value: f64): void {
    this.setArc(this.arcCount++, source, toll);
    offerPath(this.forwardLabel(this.nodeCount), value, this.forwardLabel(source).job);
  }

  /** `addArc` for the sources already written up to `stop`. Each adds `length` to a path, its toll included. */
  adoptArcs(stop: i32, toll: f64, length: f64): void {
    const own = this.forwardLabel(this.nodeCount);
    const job = own.job;
    const lengths = f64x2.splat(length);
    let first = f64x2.splat(own.first);
    let second = f64x2.splat(own.second);
    let neighbour = own.neighbour;
    for (let arc = this.arcCount; arc < stop; arc++) {
      const from = this.forwardLabel(this.source(arc));
      const value = f64x2.add(f64x2.splat(valueAvoiding(from, job)), lengths);
      neighbour = select<i32>(from.job, neighbour, f64x2.extract_lane(value, 0) < f64x2.extract_lane(first, 0));
      second = f64x2.pmin(second, f64x2.pmax(first, value));
      first = f64x2.pmin(first, value);
    }
    for (let arc = this.arcCount; Machine.hasSetupCosts && arc < stop; arc++) this.setArc(arc, this.source(arc), toll);
    own.first = f64x2.extract_lane(first, 0);
    own.second = f64x2.extract_lane(second, 0);
    own.neighbour = neighbour;
    this.arcCount = stop;
  }

  /** Keeps the open node if it has an arc. */
  closeNode(): bool {
    if (this.arcCount === this.arcStart(this.nodeCount)) return false;
    this.node(this.nodeCount++).arcStop = this.arcCount;
    return true;
  }

  /**
   * Empties the graph but for its first node. False if even that does not fit. Growing means copying, so it claims the
   * room that it may need at once, as far as that is a small part of the limit.
   */
  restart(likelyNodes: f64, likelyArcs: f64): bool {
    this.nodeCount = 0;
    this.arcCount = 0;
    const nodes = <i32>min(likelyNodes + 1024, Memory.limit / 1000);
    const arcs = <i32>min(likelyArcs + 1024, Memory.limit / (Machine.hasSetupCosts ? 200 : 64));
    if (nodes > this.nodeRoom || arcs > this.arcRoom) this.release();
    if (!this.reserve(nodes, arcs)) return false;
    this.openNode(Machine.jobCount, 0, 0);
    this.node(0).arcStop = 0;
    this.forwardLabel(0).first = 0;
    this.nodeCount = 1;
    return true;
  }
}

/** The graph in use, and one to build the next in. A graph without nodes has no path. */
export class Graphs {
  static current: Graph = new Graph();
  static next: Graph = new Graph();
}
