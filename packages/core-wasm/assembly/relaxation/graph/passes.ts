// Shortest paths through the sparse network, and the removal of whatever no short path uses.
import { Work } from "../../common/work";
import { Machine } from "../../model/machine";
import { timeOf } from "../grid";
import { Multipliers } from "../multipliers";
import { clearPath, visit } from "../path";
import { DEAD_ARC, Graph, Label, Node, offerPath, REJECTED, resetLabel, valueAvoiding } from "./graph";

/** Sets the forward labels at the present multipliers, and returns the length of the shortest path. */
export function labelForward(graph: Graph): f64 {
  if (graph.nodeCount === 0) return Infinity;
  const labels = graph.forward.address;
  const arcs = graph.arcs.address;
  const multipliers = Multipliers.values;
  const hasTolls = Machine.hasSetupCosts;
  const infinite = f64x2.splat(Infinity);
  let arc = 0;
  let at = graph.nodes.address + offsetof<Node>();
  for (
    let own = labels + offsetof<Label>(), stop = labels + offsetof<Label>() * graph.nodeCount;
    own < stop;
    own += offsetof<Label>()
  ) {
    const node = changetype<Node>(at);
    const job = node.job;
    const arcStop = node.arcStop;
    let first = infinite;
    let second = infinite;
    let neighbour = -1;
    do {
      const from = changetype<Label>(labels + <usize>load<i32>(arcs + ((<usize>arc) << 2)) * offsetof<Label>());
      let value = v128.load64_splat(changetype<usize>(from) + ((<usize>(from.neighbour === job)) << 3));
      if (hasTolls) value = f64x2.add(value, f64x2.splat(graph.toll(arc)));
      neighbour = select<i32>(from.job, neighbour, f64x2.extract_lane(value, 0) < f64x2.extract_lane(first, 0));
      second = f64x2.pmin(second, f64x2.pmax(first, value));
      first = f64x2.pmin(first, value);
    } while (++arc < arcStop);
    v128.store(own, f64x2.add(v128.shuffle<f64>(first, second, 0, 2), f64x2.splat(node.cost - multipliers[job])));
    changetype<Label>(own).neighbour = neighbour;
    at += offsetof<Node>();
  }
  Work.charge(7.0 * graph.nodeCount + 1.5 * graph.arcCount);
  return graph.forwardLabel(graph.nodeCount - 1).first;
}

/** Follows the shortest path back from the last node, whose label must be finite. */
export function traceGraphPath(graph: Graph): void {
  clearPath();
  let next = Machine.jobCount;
  for (let index = graph.nodeCount - 1; index > 0; ) {
    const node = graph.node(index);
    if (node.step === REJECTED) Multipliers.visits[node.job] += 1;
    else if (node.job < Machine.jobCount) visit(node.job, timeOf(node.step));
    let best = -1;
    let second = -1;
    let bestValue = Infinity;
    let secondValue = Infinity;
    for (let arc = graph.arcStart(index); arc < node.arcStop; arc++) {
      const value = valueAvoiding(graph.forwardLabel(graph.source(arc)), node.job) + graph.toll(arc);
      if (value < bestValue) {
        second = best;
        secondValue = bestValue;
        best = arc;
        bestValue = value;
      } else if (value < secondValue) {
        second = arc;
        secondValue = value;
      }
    }
    Work.charge(10.0 + 2.0 * (node.arcStop - graph.arcStart(index)));
    index = graph.source(graph.forwardLabel(index).neighbour === next ? second : best);
    next = node.job;
  }
}

/**
 * Sets the backward labels, and removes the arcs whose best path is longer than `longestPath` with the nodes that they
 * cut off. Needs the forward labels at the same multipliers. False if there is no memory for it.
 */
export function pruneGraph(graph: Graph, longestPath: f64): bool {
  if (graph.nodeCount === 0) return true;
  if (!graph.backward.reserve(<f64>graph.nodeCount * offsetof<Label>())) return false;
  for (let index = 0; index < graph.nodeCount; index++) resetLabel(graph.backwardLabel(index), graph.node(index).job);
  graph.backwardLabel(graph.nodeCount - 1).first = 0;
  for (let index = graph.nodeCount - 1; index > 0; index--) {
    const node = graph.node(index);
    const label = graph.backwardLabel(index);
    node.mark = i32(label.first < Infinity);
    if (!node.mark) continue;
    const reduced = node.cost - Multipliers.values[node.job];
    label.first += reduced;
    label.second += reduced;
    for (let arc = graph.arcStart(index), stop = node.arcStop; arc < stop; arc++) {
      const from = graph.source(arc);
      const earlier = graph.backwardLabel(from);
      const onward = valueAvoiding(label, graph.node(from).job) + graph.toll(arc);
      const dead = valueAvoiding(graph.forwardLabel(from), node.job) + onward > longestPath;
      graph.setSource(arc, select<i32>(DEAD_ARC, from, dead));
      offerPath(earlier, reinterpret<f64>(select<i64>(0x7ff0000000000000, reinterpret<i64>(onward), dead)), label.job);
    }
  }
  Work.charge(12.0 * graph.nodeCount + 3.0 * graph.arcCount);
  compactGraph(graph);
  return true;
}

/** Drops the dead arcs, the nodes whose mark is 0 and the nodes that no arc reaches. Labels move with their nodes. */
export function compactGraph(graph: Graph): void {
  const count = graph.nodeCount;
  Work.charge(12.0 * count + 2.0 * graph.arcCount);
  // From here on a node's mark is its new index, or -1. A node moves to a place at or before its own, marks aside.
  graph.node(0).mark = 0;
  let kept = 1;
  let keptArcs = 0;
  let arc = 0;
  for (let index = 1; index < count; index++) {
    const node = graph.node(index);
    const stop = node.arcStop;
    const firstKept = keptArcs;
    if (node.mark === 0) arc = stop;
    for (; arc < stop; arc++) {
      const old = graph.source(arc);
      const from = graph.node(old & ~(old >> 31)).mark | (old >> 31);
      graph.setArc(keptArcs, from, graph.toll(arc));
      keptArcs += i32(from >= 0);
    }
    node.mark = keptArcs > firstKept ? kept : -1;
    if (keptArcs === firstKept) continue;
    const moved = graph.node(kept);
    moved.cost = node.cost;
    moved.job = node.job;
    moved.step = node.step;
    moved.arcStop = keptArcs;
    moveLabel(graph.forwardLabel(kept), graph.forwardLabel(index));
    moveLabel(graph.backwardLabel(kept++), graph.backwardLabel(index));
  }
  graph.nodeCount = graph.node(count - 1).mark < 0 ? 0 : kept;
  graph.arcCount = keptArcs;
}

function moveLabel(target: Label, source: Label): void {
  v128.store(changetype<usize>(target), v128.load(changetype<usize>(source)));
  store<u64>(changetype<usize>(target), load<u64>(changetype<usize>(source), 16), 16);
}
