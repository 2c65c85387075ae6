// Whether every job can be kept to a level of cost: each gets a window of slots, and the earliest deadline goes first.
// O(n log n). A job's window spans all its slots within the level, so it is exact for costs with a single valley.
import { Heap } from "../common/heap";
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { jobAt, Machine } from "../model/machine";
import { capacityOf, endOfSlot, Slots, stretchAt } from "./slots";

enum Verdict {
  Open = 0,
  Fits = 1,
  Fails = 2,
}

let level = 0.0;
let nextLevel = 0.0;
let firstSlots = new StaticArray<f64>(0);
let lastSlots = new StaticArray<f64>(0);
let waiting = new Heap(0);
let ready = new Heap(0);
/** The jobs in the order of their slots. */
let placed = new StaticArray<i32>(0);
let placedCount = 0;
let windowCount = 0;
let slot = 0.0;
let missed = -1;

export function beginLevel(cost: f64): void {
  const count = Machine.jobCount;
  if (placed.length === 0) {
    firstSlots = new StaticArray<f64>(count);
    lastSlots = new StaticArray<f64>(count);
    placed = new StaticArray<i32>(count);
    waiting = new Heap(count);
    ready = new Heap(count);
  }
  level = cost;
  nextLevel = Infinity;
  waiting.size = ready.size = placedCount = windowCount = 0;
  slot = 0;
  missed = -1;
}

function openWindow(job: i32): void {
  const rejectCost = jobAt(job).rejectCost;
  Slots.ends[job] = NaN;
  if (rejectCost <= level) return;
  nextLevel = smaller(nextLevel, rejectCost);
  let first = Infinity;
  let last = -Infinity;
  for (let index = Slots.stretchStart[job]; index < Slots.stretchStart[job + 1]; index++) {
    const stretch = stretchAt(index);
    const offset = stretch.value <= level ? stretch.lastWithin(level) : -1;
    if (offset < stretch.reach) nextLevel = smaller(nextLevel, stretch.at(offset + 1));
    if (offset < 0) continue;
    const far = stretch.anchor + stretch.direction * offset;
    first = smaller(first, smaller(stretch.anchor, far));
    last = larger(last, larger(stretch.anchor, far));
  }
  firstSlots[job] = first;
  lastSlots[job] = last;
  if (first > last) missed = job;
  else waiting.push(first, job);
}

function fillSlot(): void {
  if (ready.size === 0) slot = larger(slot, waiting.topKey);
  while (waiting.size > 0 && waiting.topKey <= slot) {
    const job = waiting.pop();
    ready.push(lastSlots[job], job);
  }
  for (let room = capacityOf(slot); room > 0 && ready.size > 0; room--) {
    const job = ready.pop();
    Slots.ends[job] = endOfSlot(slot);
    placed[placedCount++] = job;
    Work.charge(200);
  }
  if (ready.size > 0 && ready.topKey <= slot) missed = ready.top;
  slot++;
}

export function advanceLevel(): Verdict {
  const stop = Work.spent + STEP_WORK;
  while (Work.spent < stop) {
    if (windowCount < Machine.jobCount) {
      openWindow(windowCount++);
      Work.charge(100);
    } else if (missed >= 0) return Verdict.Fails;
    else if (waiting.size + ready.size === 0) return Verdict.Fits;
    else fillSlot();
  }
  return Verdict.Open;
}

/** After a failure: the least level at which some job has more choice. */
export function levelAbove(): f64 {
  return nextLevel;
}

/** After a failure: the job that missed its window and all that could make way for it. None of them can be spared. */
export function writeClash(jobs: StaticArray<i32>): i32 {
  let count = 0;
  jobs[count++] = missed;
  let first = firstSlots[missed];
  for (let rank = placedCount - 1; rank >= 0 && Slots.ends[placed[rank]] >= endOfSlot(first); rank--) {
    jobs[count++] = placed[rank];
    first = smaller(first, firstSlots[placed[rank]]);
  }
  return count;
}
