// Builds the sparse network from the states that the dense one has left alive, step by step from the front. An arc is
// made only if no dominance rule forbids it and the best path through it may still be short enough.
//
// Within a step the order is: jobs with a duration, waiting, then jobs without one in their fixed order. After the last
// step comes a chain in which each job that may be rejected can be picked up at its price.
import { Heap } from "../../common/heap";
import { smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { Job, jobAt, Machine } from "../../model/machine";
import { valueWithout } from "../dense/labels";
import { Dense, denseJob, entryCosts, entryCount, entryJob, likelyArcs } from "../dense/table";
import { isDirectlyAfter, losesToSwap, mayWaitAfter, mayWaitBefore } from "../dominance";
import { Grid, timeOf, tollBetween } from "../grid";
import { Multipliers } from "../multipliers";
import { Graph, Graphs, Label, Node, REJECTED, valueAvoiding } from "./graph";
import { addQuartets, beginQuartets, gatherFromQuartets } from "./quartets";

/** The first node of each step. */
let firstNodes = new StaticArray<i32>(0);
/** Under setups: the last node of each step and row. */
let lastOfRow = new StaticArray<i32>(0);
let instantJobs = new StaticArray<i32>(0);
let nextStep = 0;
let longestPath = Infinity;
/** The dense network's backward labels bound the rest of a path. */
let restIsKnown = false;
/** Gives the open node, for `job` at `step`, its arcs. Each adds `reduced` to a path, which may be `allowance` before. */
let connect: (graph: Graph, job: Job, step: i32, reduced: f64, allowance: f64) => void = connectOneByOne;
let usesQuartets = false;

export function beginGraph(longest: f64, hasBackwardLabels: bool): bool {
  longestPath = longest;
  restIsKnown = hasBackwardLabels;
  firstNodes = new StaticArray<i32>(Dense.lastStep + 2);
  if (Machine.hasSetups) {
    lastOfRow = new StaticArray<i32>((Dense.lastStep + 1) * Grid.rows);
    lastOfRow.fill(-1);
    lastOfRow[0] = 0;
  }
  const sorted = new Heap(Machine.jobCount);
  for (let index = 0; index < Machine.jobCount; index++) {
    if (jobAt(index).duration === 0) sorted.push(Machine.orderedTies ? index : jobAt(index).rank, index);
  }
  instantJobs = new StaticArray<i32>(sorted.size);
  for (let k = 0; k < instantJobs.length; k++) instantJobs[k] = sorted.pop();
  nextStep = 0;
  const states = 4.0 * entryCount() + (Grid.mayWait ? <f64>Grid.rows * Dense.lastStep : 0);
  if (!Graphs.current.restart(states, states + likelyArcs())) return false;
  Graphs.current.node(0).mark = -1;
  usesQuartets = beginQuartets();
  connect = usesQuartets ? connectByQuartets : connectOneByOne;
  return true;
}

/** Goes on building. True when the graph is complete or memory has run out. */
export function advanceGraph(): bool {
  const graph = Graphs.current;
  const stop = Work.spent + STEP_WORK;
  const perStep = Machine.jobCount + Grid.rows + 4;
  for (; nextStep <= Dense.lastStep && Work.spent < stop; nextStep++) {
    const step = nextStep;
    if (step > 0) firstNodes[step] = graph.nodeCount;
    for (let entry = Dense.bounds[2 * (step >> 2)], last = Dense.bounds[2 * (step >> 2) + 2]; entry < last; entry++) {
      if (load<f32>(entryCosts(entry) + 4 * (step & 3)) === <f32>Infinity) continue;
      if (!graph.reserve(1, perStep)) return true;
      addJobNode(graph, jobAt(entryJob(entry).index), step);
    }
    if (usesQuartets && step > 0) addQuartets(graph, step, firstNodes[step], graph.nodeCount);
    if (!graph.reserve(perStep, perStep)) return true;
    for (let row = 0; Grid.mayWait && step > 0 && row < Grid.rows; row++) addWaitNode(graph, row, step);
    for (let k = 0; k < instantJobs.length; k++) {
      const index = instantJobs[k];
      if (step < Grid.ends.first[index] || step > Grid.ends.last[index]) continue;
      if (!graph.reserve(1, perStep)) return true;
      addJobNode(graph, jobAt(index), step);
    }
    Work.charge(20);
  }
  if (nextStep <= Dense.lastStep) return false;
  addEnding(graph);
  return true;
}

// The nodes of one step and row are walked from the last to the first. Without setups they are all of the step's nodes;
// with setups each node's mark is the one before it.

function lastNode(graph: Graph, row: i32, step: i32): i32 {
  if (Machine.hasSetups) return lastOfRow[step * Grid.rows + row];
  const stop = step === nextStep ? graph.nodeCount : firstNodes[step + 1];
  return stop > firstNodes[step] ? stop - 1 : -1;
}

function closeNode(graph: Graph, row: i32, step: i32): void {
  if (!graph.closeNode()) return;
  const index = graph.nodeCount - 1;
  if (Machine.hasSetups) {
    graph.node(index).mark = lastOfRow[step * Grid.rows + row];
    lastOfRow[step * Grid.rows + row] = index;
  } else {
    graph.node(index).mark = index > firstNodes[step] ? index - 1 : -1;
  }
}

function restAfter(row: i32, step: i32, job: i32): f64 {
  return restIsKnown ? <f64>valueWithout(Dense.rest.at(row, step), Dense.rest.plane, job) : -Infinity;
}

function addJobNode(graph: Graph, job: Job, step: i32): void {
  const shape = denseJob(job.index);
  const cost = jobCost(job, timeOf(step));
  const reduced = cost - Multipliers.values[job.index];
  const allowance = longestPath - reduced - restAfter(shape.row, step, job.index);
  graph.openNode(job.index, step, cost);
  connect(graph, job, step, reduced, allowance);
  closeNode(graph, shape.row, step);
  Work.charge(30.0 + 2.0 * Grid.rows);
}

function connectByQuartets(graph: Graph, job: Job, step: i32, reduced: f64, allowance: f64): void {
  const free = step - denseJob(job.index).steps;
  if (free < 0) return;
  const from = firstNodes[free];
  let to = firstNodes[free + 1];
  // The step's last node may be one of waiting, or the first node of all.
  const waits = (Grid.mayWait || free === 0) && from < to && graph.forwardLabel(to - 1).job < 0;
  to -= i32(waits);
  let stop = gatherFromQuartets(graph, free, from, to, job.index, allowance);
  if (waits && valueAvoiding(graph.forwardLabel(to), job.index) <= smaller(allowance, f64.MAX_VALUE)) {
    if (to === 0 || mayWaitBefore(job, timeOf(step), Grid.unit)) graph.setSource(stop++, to);
  }
  graph.adoptArcs(stop, 0, reduced);
}

function connectOneByOne(graph: Graph, job: Job, step: i32, reduced: f64, allowance: f64): void {
  const shape = denseJob(job.index);
  for (let row = 0; row < Grid.rows; row++) {
    const setup = Grid.setupSteps[row * Grid.columns + shape.column];
    const free = step - shape.steps - setup;
    const from = free < 0 ? -1 : lastNode(graph, row, free);
    if (from < 0) continue;
    const toll = tollBetween(row, shape.column);
    const stop = gatherSources(graph, from, job.index, smaller(allowance - toll, f64.MAX_VALUE));
    if (stop > graph.arcCount) keepUndominated(graph, stop, job, step, setup * Grid.unit, toll, toll + reduced);
  }
}

/** Lists after the graph's arcs the nodes, from `from` down, through which `job` can be reached within `allowance`. */
function gatherSources(graph: Graph, from: i32, job: i32, allowance: f64): i32 {
  const labels = graph.forward.address;
  const arcs = graph.arcs.address;
  const first = Machine.hasSetups ? 0 : firstNodes[graph.node(from).step];
  let arc = graph.arcCount;
  let tried = 0;
  for (; from >= first; from = Machine.hasSetups ? graph.node(from).mark : from - 1, tried++) {
    const label = changetype<Label>(labels + <usize>from * offsetof<Label>());
    store<i32>(arcs + ((<usize>arc) << 2), from);
    arc += i32(valueAvoiding(label, job) <= allowance) & i32(label.job !== job);
  }
  Work.charge(1.5 * tried + 5.0 * (arc - graph.arcCount));
  return arc;
}

/** Makes arcs of the listed sources up to `stop` that no rule forbids. Each adds `length` to a path. */
function keepUndominated(graph: Graph, stop: i32, job: Job, step: i32, gap: f64, toll: f64, length: f64): void {
  const end = timeOf(step);
  const cost = graph.node(graph.nodeCount).cost;
  const nodes = graph.nodes.address;
  const arcs = graph.arcs.address;
  const first = graph.arcCount;
  let kept = first;
  for (let arc = first; arc < stop; arc++) {
    const from = load<i32>(arcs + ((<usize>arc) << 2));
    const node = changetype<Node>(nodes + <usize>from * offsetof<Node>());
    store<i32>(arcs + ((<usize>kept) << 2), from);
    if (node.job === Machine.jobCount) kept += i32(from === 0 || mayWaitBefore(job, end, Grid.unit));
    else if (!Machine.hasPrecedence || !isDirectlyAfter(jobAt(node.job), job))
      kept += 1 - losesToSwap(jobAt(node.job), job, end, gap, node.cost + cost);
  }
  graph.adoptArcs(kept, toll, length);
}

function addWaitNode(graph: Graph, row: i32, step: i32): void {
  const allowance = longestPath - restAfter(row, step, Machine.jobCount);
  graph.openNode(Machine.jobCount, step, 0);
  for (let from = lastNode(graph, row, step - 1); from >= 0; from = graph.node(from).mark) {
    const label = graph.forwardLabel(from);
    if (label.first > allowance || (label.job >= 0 && !mayWaitAfter(jobAt(label.job), timeOf(step - 1), Grid.unit)))
      continue;
    graph.addArc(from, 0, label.first);
    Work.charge(5);
  }
  closeNode(graph, row, step);
}

/** A junction that every schedule's last job leads to, then the chain of rejections. */
function addEnding(graph: Graph): void {
  const none = Machine.jobCount;
  const count = graph.nodeCount;
  const first = Grid.fixedEnd ? firstNodes[Dense.lastStep] : 0;
  if (!graph.reserve(2 * none + 1, count - first + 3 * none)) return;
  graph.openNode(none, Dense.lastStep, 0);
  for (let from = first; from < count; from++) {
    const label = graph.forwardLabel(from);
    if ((label.job >= 0 || from === 0) && label.first <= longestPath) graph.addArc(from, 0, label.first);
  }
  if (!graph.closeNode()) {
    graph.nodeCount = 0;
    return;
  }
  for (let index = 0; index < none; index++) {
    if (jobAt(index).rejectCost === Infinity) continue;
    const junction = graph.nodeCount - 1;
    graph.openNode(index, REJECTED, jobAt(index).rejectCost);
    graph.addArc(junction, 0, 0);
    graph.closeNode();
    graph.openNode(none, Dense.lastStep, 0);
    graph.addArc(junction, 0, 0);
    graph.addArc(junction + 1, 0, 0);
    graph.closeNode();
  }
  Work.charge(3.0 * count);
}
