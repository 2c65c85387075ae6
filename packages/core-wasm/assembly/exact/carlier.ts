// Fits the required jobs into their windows by Carlier's branch and bound (1982), O(n log n) a node.
//
// It sees a setup only as the shortest one, a window only by its edges, and always allows idle time. So `Impossible` is
// always a proof, while an order that fits may still fail in the real problem.
import { copyEntries, withRoom } from "../common/column";
import { Heap } from "../common/heap";
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { Machine } from "../model/machine";
import { Answer, Windows } from "./windows";

/** A branch is four numbers: the job, the side now tried, the value to restore, and the bound of the second side. */
const BEFORE_SET = 0.0;
const AFTER_SET = 1.0;

let branches = new StaticArray<f64>(64);
let depth = 0;
/** Earliest starts and latest ends as the branches have set them, and as precedence then tightens them. */
let baseHeads = new StaticArray<f64>(0);
let baseDues = new StaticArray<f64>(0);
let heads = new StaticArray<f64>(0);
let dues = new StaticArray<f64>(0);
/** The required jobs, by head. */
let arrivals = new StaticArray<i32>(0);
let starts = new StaticArray<f64>(0);
let workLeft = new StaticArray<f64>(0);
/** Holds ranks, so that among equal dues a predecessor goes first. */
let ready = new Heap(0);
let rankOf = new StaticArray<i32>(0);

export function beginCarlier(): void {
  const count = Machine.jobCount;
  if (heads.length === 0) {
    baseHeads = new StaticArray<f64>(count);
    baseDues = new StaticArray<f64>(count);
    heads = new StaticArray<f64>(count);
    dues = new StaticArray<f64>(count);
    arrivals = new StaticArray<i32>(count);
    starts = new StaticArray<f64>(count);
    workLeft = new StaticArray<f64>(count);
    rankOf = new StaticArray<i32>(count);
    ready = new Heap(count);
    for (let rank = 0; rank < count; rank++) rankOf[Machine.ranked[rank]] = rank;
  }
  for (let job = 0; job < count; job++) {
    baseHeads[job] = larger(Machine.availableFrom, Windows.firstEnds[job] - Windows.leads[job]);
    baseDues[job] = Windows.lastEnds[job];
  }
  depth = 0;
}

export function advanceCarlier(): Answer {
  const stop = Work.spent + STEP_WORK;
  while (Work.spent < stop) {
    Windows.nodes += 1;
    Work.charge(Machine.jobCount * (30.0 + 6.0 * (32 - clz(Machine.jobCount))));
    if (tighten() && fitsWithPreemption()) {
      const late = scheduleByDue();
      if (late < 0) return Answer.Fits;
      if (branchAt(late)) continue;
    }
    if (!backtrack()) return Answer.Impossible;
  }
  return Answer.Open;
}

/** Passes heads forward and dues backward along precedence, and sorts the arrivals. False if a window is empty. */
function tighten(): bool {
  const count = Machine.jobCount;
  const links = Machine.predecessors;
  copyEntries(heads, baseHeads, count);
  copyEntries(dues, baseDues, count);
  for (let rank = count - 1; rank >= 0; rank--) {
    const job = Machine.ranked[rank];
    if (!Windows.required[job]) continue;
    for (let link = links.start[job]; link < links.start[job + 1]; link++) {
      dues[links.jobs[link]] = smaller(dues[links.jobs[link]], dues[job] - Windows.leads[job]);
    }
  }
  ready.size = 0;
  for (let rank = 0; rank < count; rank++) {
    const job = Machine.ranked[rank];
    if (!Windows.required[job]) continue;
    for (let link = links.start[job]; link < links.start[job + 1]; link++) {
      heads[job] = larger(heads[job], heads[links.jobs[link]] + Windows.leads[links.jobs[link]]);
    }
    if (heads[job] + Windows.leads[job] > dues[job]) return false;
    ready.push(heads[job], job);
  }
  Windows.size = ready.size;
  for (let k = 0; k < Windows.size; k++) arrivals[k] = ready.pop();
  return true;
}

/** Earliest due first is optimal when jobs may be interrupted, so where it fails every order fails. */
function fitsWithPreemption(): bool {
  let time = 0.0;
  for (let next = 0; next < Windows.size || ready.size > 0; ) {
    if (ready.size === 0) time = larger(time, heads[arrivals[next]]);
    for (; next < Windows.size && heads[arrivals[next]] <= time; next++) {
      workLeft[arrivals[next]] = Windows.leads[arrivals[next]];
      ready.push(dues[arrivals[next]], arrivals[next]);
    }
    const job = ready.top;
    const run = next < Windows.size ? smaller(workLeft[job], heads[arrivals[next]] - time) : workLeft[job];
    time += run;
    workLeft[job] -= run;
    if (time > dues[job]) return false;
    if (workLeft[job] === 0) ready.pop();
  }
  return true;
}

/** Schrage's rule: never wait, and take the earliest due. Returns the position of the first late job, or -1. */
function scheduleByDue(): i32 {
  let time = 0.0;
  for (let position = 0, next = 0; position < Windows.size; position++) {
    if (ready.size === 0) time = larger(time, heads[arrivals[next]]);
    for (; next < Windows.size && heads[arrivals[next]] <= time; next++) {
      ready.push(dues[arrivals[next]], rankOf[arrivals[next]]);
    }
    const job = Machine.ranked[ready.pop()];
    Windows.order[position] = job;
    starts[position] = time;
    time += Windows.leads[job];
    if (time > dues[job]) return position;
  }
  return -1;
}

/**
 * The last job of the busy stretch that is due after the late one stands in the way of all jobs since. In an order that
 * fits it runs before all of them or after all of them. Without such a job the stretch itself is too long.
 */
function branchAt(late: i32): bool {
  const order = Windows.order;
  const due = dues[order[late]];
  let work = 0.0;
  let firstHead = Infinity;
  for (let position = late; position > 0; position--) {
    work += Windows.leads[order[position]];
    firstHead = smaller(firstHead, heads[order[position]]);
    const job = order[position - 1];
    if (starts[position - 1] + Windows.leads[job] < starts[position]) return false;
    if (dues[job] <= due) continue;
    const at = 4 * depth++;
    branches = withRoom(branches, at + 4);
    branches[at] = job;
    branches[at + 1] = AFTER_SET;
    branches[at + 2] = baseHeads[job];
    branches[at + 3] = due - work;
    baseHeads[job] = firstHead + work;
    return true;
  }
  return false;
}

function backtrack(): bool {
  for (; depth > 0; depth--) {
    const at = 4 * (depth - 1);
    const job = <i32>branches[at];
    if (branches[at + 1] === BEFORE_SET) {
      baseDues[job] = branches[at + 2];
      continue;
    }
    baseHeads[job] = branches[at + 2];
    branches[at + 1] = BEFORE_SET;
    branches[at + 2] = baseDues[job];
    baseDues[job] = branches[at + 3];
    return true;
  }
  return false;
}
