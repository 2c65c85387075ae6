// Removes arcs by what all paths, or some path, before and after them contain. Through an arc that a schedule uses, no
// job is certain both before and after, each job is possible on one side, and links point forward.
import { Work } from "../../common/work";
import { Links, Machine } from "../../model/machine";
import { Buffer } from "../buffer";
import { DEAD_ARC, Graph, REJECTED } from "./graph";
import { compactGraph } from "./passes";

/** For each node four sets of 128 jobs, the node itself included. */
const CERTAIN_BEFORE = 0;
const POSSIBLE_BEFORE = 16;
const CERTAIN_AFTER = 32;
const POSSIBLE_AFTER = 48;
const sets = new Buffer();

/** For each job, and for no job, three sets: itself, its predecessors and its successors. */
const ITSELF = 0;
const PREDECESSORS = 16;
const SUCCESSORS = 32;
let masks = new StaticArray<u8>(0);

function setsOf(node: i32): usize {
  return sets.address + ((<usize>node) << 6);
}

function masksOf(job: i32): usize {
  return changetype<usize>(masks) + 48 * job;
}

function include(job: i32, kind: i32, member: i32): void {
  if (<u32>member < 128) masks[48 * job + kind + (member >> 3)] |= (<u8>1) << (<u8>(member & 7));
}

function includeLinked(job: i32, kind: i32, links: Links, firstJob: i32): void {
  for (let link = links.start[job]; link < links.start[job + 1]; link++)
    include(job, kind, links.jobs[link] - firstJob);
}

/** Propagates for the 128 jobs from `firstJob` on. Needs backward labels to exist. False if there is no memory for it. */
export function propagateSets(graph: Graph, firstJob: i32): bool {
  if (graph.nodeCount === 0) return true;
  if (!sets.reserve(64.0 * graph.nodeCount)) return false;
  masks = new StaticArray<u8>(48 * (Machine.jobCount + 1));
  let all = i32x4.splat(0);
  for (let job = 0; job < Machine.jobCount; job++) {
    include(job, ITSELF, job - firstJob);
    includeLinked(job, PREDECESSORS, Machine.predecessors, firstJob);
    includeLinked(job, SUCCESSORS, Machine.successors, firstJob);
    all = v128.or(all, v128.load(masksOf(job), ITSELF));
  }
  gatherBefore(graph);
  gatherAfter(graph, all);
  Work.charge(20.0 * graph.nodeCount + 6.0 * graph.arcCount);
  compactGraph(graph);
  return true;
}

export function releaseSets(): void {
  sets.release();
}

function gatherBefore(graph: Graph): void {
  const none = i32x4.splat(0);
  const every = i32x4.splat(-1);
  for (let index = 0; index < graph.nodeCount; index++) {
    const node = graph.node(index);
    const own = v128.load(masksOf(node.job), ITSELF);
    const runs = node.step !== REJECTED;
    const needed = runs ? v128.load(masksOf(node.job), PREDECESSORS) : none;
    const barred = v128.or(own, v128.load(masksOf(node.job), SUCCESSORS));
    let certain = index > 0 ? every : none;
    let possible = none;
    for (let arc = graph.arcStart(index); arc < node.arcStop; arc++) {
      const from = setsOf(graph.source(arc));
      const certainThere = v128.load(from, CERTAIN_BEFORE);
      const possibleThere = v128.load(from, POSSIBLE_BEFORE);
      // A successor that was rejected before its predecessor was is no fault, so a rejection is barred by itself only.
      if (v128.any_true(v128.or(v128.and(certainThere, runs ? barred : own), v128.andnot(needed, possibleThere)))) {
        graph.setSource(arc, DEAD_ARC);
        continue;
      }
      certain = v128.and(certain, certainThere);
      possible = v128.or(possible, possibleThere);
    }
    const at = setsOf(index);
    v128.store(at, v128.or(certain, own), CERTAIN_BEFORE);
    v128.store(at, v128.or(possible, own), POSSIBLE_BEFORE);
    v128.store(at, every, CERTAIN_AFTER);
    v128.store(at, none, POSSIBLE_AFTER);
    node.mark = 0;
  }
}

function gatherAfter(graph: Graph, all: v128): void {
  graph.node(graph.nodeCount - 1).mark = 1;
  v128.store(setsOf(graph.nodeCount - 1), i32x4.splat(0), CERTAIN_AFTER);
  for (let index = graph.nodeCount - 1; index > 0; index--) {
    const node = graph.node(index);
    if (!node.mark) continue;
    const own = v128.load(masksOf(node.job), ITSELF);
    const certain = v128.or(own, v128.load(setsOf(index), CERTAIN_AFTER));
    const possible = v128.or(own, v128.load(setsOf(index), POSSIBLE_AFTER));
    const missing = v128.andnot(all, possible);
    for (let arc = graph.arcStart(index); arc < node.arcStop; arc++) {
      const source = graph.source(arc);
      if (source === DEAD_ARC) continue;
      const from = setsOf(source);
      const twice = v128.and(certain, v128.load(from, CERTAIN_BEFORE));
      if (v128.any_true(v128.or(twice, v128.andnot(missing, v128.load(from, POSSIBLE_BEFORE))))) {
        graph.setSource(arc, DEAD_ARC);
        continue;
      }
      graph.node(source).mark = 1;
      v128.store(from, v128.and(certain, v128.load(from, CERTAIN_AFTER)), CERTAIN_AFTER);
      v128.store(from, v128.or(possible, v128.load(from, POSSIBLE_AFTER)), POSSIBLE_AFTER);
    }
  }
}
