// Sublimation: puts a few jobs back into the state. Each node splits by which of them its paths have run, so that from
// then on every path runs each of them exactly once. The next graph holds that in its shape, and needs no bits for it.
import { withRoom } from "../../common/column";
import { Heap } from "../../common/heap";
import { STEP_WORK, Work } from "../../common/work";
import { Machine } from "../../model/machine";
import { Multipliers } from "../multipliers";
import { Path } from "../path";
import { Graph, Graphs, valueAvoiding } from "./graph";

const MOST_JOBS = 30;
/** The graph is cut into this many stretches, to count how many of the chosen jobs are open in each. */
const STRETCHES = 64;

/** For each job its bit in this round, or 0; and whether it was chosen in any round. */
let bits = new StaticArray<i32>(0);
let tracked = new StaticArray<bool>(0);
/** For each job its first and last node. */
let firstNodes = new StaticArray<i32>(0);
let lastNodes = new StaticArray<i32>(0);
/** The jobs that a path must have run by the node now being split, as their last nodes have passed. */
let overdue = 0;
let nextNode = 0;
let longestPath = Infinity;

/** The ways into the node now being split, chained by the set that they arrive with. */
let sources = new StaticArray<i32>(0);
let arcs = new StaticArray<i32>(0);
let nextWays = new StaticArray<i32>(0);
let arrivingSets = new StaticArray<i32>(0);
let firstWays = new StaticArray<i32>(0);

/** The jobs that keep the last path from being a schedule: those not run once, or else run after a successor. */
function faultyJobs(): StaticArray<bool> {
  const faulty = new StaticArray<bool>(Machine.jobCount);
  const places = new StaticArray<i32>(Machine.jobCount);
  for (let k = 0; k < Path.length; k++) places[Path.jobs[k]] = k + 1;
  const links = Machine.predecessors;
  for (let job = 0; job < Machine.jobCount; job++) {
    if (Multipliers.visits[job] !== 1) faulty[job] = true;
    // The path is listed backward, so a predecessor must have the larger place.
    for (let link = links.start[job]; places[job] > 0 && link < links.start[job + 1]; link++) {
      if (places[links.jobs[link]] < places[job]) faulty[links.jobs[link]] = true;
    }
  }
  return faulty;
}

export function pathIsSchedule(): bool {
  for (let job = 0; job < Machine.jobCount; job++) if (Multipliers.visits[job] !== 1) return false;
  return !faultyJobs().includes(true);
}

export function forgetTrackedJobs(): void {
  tracked = new StaticArray<bool>(Machine.jobCount);
}

/**
 * Chooses among the faulty jobs of the last path, those with the fewest nodes first, while at most `depth` of them are
 * open at any one place: the graph grows by at most 2 to that power. Returns how many it chose.
 */
export function beginRefinement(depth: i32, longest: f64): i32 {
  const graph = Graphs.current;
  const count = Machine.jobCount;
  const nodeCounts = new StaticArray<i32>(count + 1);
  bits = new StaticArray<i32>(count + 1);
  firstNodes = new StaticArray<i32>(count + 1);
  lastNodes = new StaticArray<i32>(count + 1);
  for (let index = 0; index < graph.nodeCount; index++) {
    const job = graph.node(index).job;
    if (nodeCounts[job] === 0) firstNodes[job] = index;
    lastNodes[job] = index;
    nodeCounts[job] += 1;
  }
  const faulty = faultyJobs();
  const ranking = new Heap(count);
  for (let job = 0; job < count; job++) {
    if (faulty[job] && !tracked[job]) ranking.push(nodeCounts[job], job);
  }
  const open = new StaticArray<i32>(STRETCHES);
  let chosen = 0;
  while (ranking.size > 0 && chosen < MOST_JOBS) {
    const job = ranking.pop();
    const from = <i32>((<f64>firstNodes[job] * STRETCHES) / graph.nodeCount);
    const to = <i32>((<f64>lastNodes[job] * STRETCHES) / graph.nodeCount);
    let fits = true;
    for (let stretch = from; stretch <= to; stretch++) fits = fits && open[stretch] < depth;
    if (!fits) continue;
    for (let stretch = from; stretch <= to; stretch++) open[stretch] += 1;
    bits[job] = 1 << chosen++;
    tracked[job] = true;
  }
  Work.charge(3.0 * graph.nodeCount + 50.0 * count);
  overdue = 0;
  for (let job = 0; job < count; job++) if (nodeCounts[job] === 0) overdue |= bits[job];
  longestPath = longest;
  nextNode = 1;
  if (!Graphs.next.restart(2.0 * graph.nodeCount, 2.0 * graph.arcCount)) return 0;
  // In the old graph a node's mark is the end of its parts in the new one; in the new graph it is the set.
  graph.node(0).mark = 1;
  Graphs.next.node(0).mark = 0;
  return chosen;
}

/** Goes on splitting. Needs the backward labels at the present multipliers. True when done or out of memory. */
export function advanceRefinement(): bool {
  const graph = Graphs.current;
  const refined = Graphs.next;
  const stop = Work.spent + STEP_WORK;
  for (; nextNode < graph.nodeCount && Work.spent < stop; nextNode++) {
    if (!split(graph, refined, nextNode)) return true;
    graph.node(nextNode).mark = refined.nodeCount;
  }
  if (nextNode < graph.nodeCount) return false;
  if (graph.node(nextNode - 2).mark === refined.nodeCount) refined.nodeCount = 0;
  Graphs.current = refined;
  Graphs.next = graph;
  return true;
}

function split(graph: Graph, refined: Graph, index: i32): bool {
  const node = graph.node(index);
  const job = node.job;
  const bit = bits[job];
  if (index === lastNodes[job]) overdue |= bit;
  const onward = graph.backwardLabel(index);
  let wayCount = 0;
  let setCount = 0;
  let tried = 0;
  for (let arc = graph.arcStart(index); arc < node.arcStop; arc++) {
    const from = graph.source(arc);
    const allowance = longestPath - graph.toll(arc) - valueAvoiding(onward, graph.node(from).job);
    const firstPart = from > 0 ? graph.node(from - 1).mark : 0;
    const partStop = graph.node(from).mark;
    tried += partStop - firstPart;
    if (wayCount + partStop - firstPart > sources.length) makeRoom(2 * (wayCount + partStop - firstPart));
    for (let part = firstPart; part < partStop; part++) {
      const before = refined.node(part).mark;
      const set = before | bit;
      if (before & bit || overdue & ~set || valueAvoiding(refined.forwardLabel(part), job) > allowance) continue;
      let slot = 0;
      while (slot < setCount && arrivingSets[slot] !== set) slot++;
      if (slot === setCount) {
        arrivingSets[setCount] = set;
        firstWays[setCount++] = -1;
      }
      sources[wayCount] = part;
      arcs[wayCount] = arc;
      nextWays[wayCount] = firstWays[slot];
      firstWays[slot] = wayCount++;
    }
  }
  Work.charge(15.0 + 4.0 * tried + 10.0 * wayCount + 15.0 * setCount);
  if (!refined.reserve(setCount, wayCount)) return false;
  const reduced = node.cost - Multipliers.values[job];
  for (let slot = 0; slot < setCount; slot++) {
    refined.openNode(job, node.step, node.cost);
    refined.node(refined.nodeCount).mark = arrivingSets[slot];
    for (let way = firstWays[slot]; way >= 0; way = nextWays[way]) {
      const toll = graph.toll(arcs[way]);
      refined.addArc(sources[way], toll, valueAvoiding(refined.forwardLabel(sources[way]), job) + toll + reduced);
    }
    refined.closeNode();
  }
  return true;
}

function makeRoom(ways: i32): void {
  sources = withRoom(sources, ways);
  arcs = withRoom(arcs, ways);
  nextWays = withRoom(nextWays, ways);
  arrivingSets = withRoom(arrivingSets, ways);
  firstWays = withRoom(firstWays, ways);
}
