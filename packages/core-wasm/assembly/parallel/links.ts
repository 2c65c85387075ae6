// Precedence. The present times of linked jobs on other lanes are limits; a move's new times are checked as a whole.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Job, Machine } from "../model/machine";
import { Lane, nodeAt } from "./lanes";

/** In the lane's working time, the last end of the job's predecessors on other lanes. */
export function readyOn(job: Job, lane: Lane): f64 {
  return Machine.hasPrecedence ? lastEndBefore(job, lane, false) : 0;
}

export function lastEndBefore(job: Job, lane: Lane, onAnyLane: bool): f64 {
  const links = Machine.predecessors;
  let ready = 0.0;
  for (let link = links.start[job.index]; link < links.start[job.index + 1]; link++) {
    const other = nodeAt(links.jobs[link]);
    if (other.isRunning && (onAnyLane || other.lane !== lane)) {
      ready = larger(ready, other.lane.calendar.realEnd(other.end));
    }
    Work.charge(4);
  }
  return lane.calendar.workAt(ready);
}

/** The same for the first start of its successors. */
export function neededOn(job: Job, lane: Lane): f64 {
  return Machine.hasPrecedence ? firstStartAfter(job, lane) : Infinity;
}

function firstStartAfter(job: Job, lane: Lane): f64 {
  const links = Machine.successors;
  let needed = Infinity;
  for (let link = links.start[job.index]; link < links.start[job.index + 1]; link++) {
    const other = nodeAt(links.jobs[link]);
    if (other.isRunning && other.lane !== lane) needed = smaller(needed, other.lane.calendar.realStart(other.start));
    Work.charge(4);
  }
  return lane.calendar.workAt(needed);
}

/** The proposed real starts and ends, by job. A rejected job starts and ends at Infinity. */
let starts = changetype<Column<f64>>(0);
let ends = changetype<Column<f64>>(0);
let isProposed = changetype<Column<bool>>(0);
let proposed = changetype<Column<i32>>(0);
let proposedCount = 0;

export function prepareLinks(): void {
  starts = zeroed<Column<f64>>(8 * Machine.jobCount);
  ends = zeroed<Column<f64>>(8 * Machine.jobCount);
  isProposed = zeroed<Column<bool>>(Machine.jobCount);
  proposed = zeroed<Column<i32>>(4 * Machine.jobCount);
}

export function propose(job: Job, start: f64, end: f64): void {
  starts[job.index] = start;
  ends[job.index] = end;
  isProposed[job.index] = true;
  proposed[proposedCount++] = job.index;
}

function startOf(index: i32): f64 {
  const node = nodeAt(index);
  return isProposed[index] ? starts[index] : node.isRunning ? node.lane.calendar.realStart(node.start) : Infinity;
}

function endOf(index: i32): f64 {
  const node = nodeAt(index);
  return isProposed[index] ? ends[index] : node.isRunning ? node.lane.calendar.realEnd(node.end) : Infinity;
}

/** Whether the proposed times keep every link. It forgets them. */
export function proposalKeepsLinks(): bool {
  const before = Machine.predecessors;
  const after = Machine.successors;
  let holds = true;
  for (let entry = 0; holds && entry < proposedCount; entry++) {
    const index = proposed[entry];
    for (let link = before.start[index]; link < before.start[index + 1]; link++) {
      if (endOf(before.jobs[link]) > starts[index]) holds = false;
    }
    for (let link = after.start[index]; link < after.start[index + 1]; link++) {
      if (startOf(after.jobs[link]) < ends[index]) holds = false;
    }
  }
  Work.charge(20.0 * proposedCount);
  while (proposedCount > 0) isProposed[proposed[--proposedCount]] = false;
  return holds;
}
