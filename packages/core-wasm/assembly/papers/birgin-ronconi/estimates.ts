// What the candidates are expected to cost if one of them goes next. Sums over the sorted candidates make each O(log n).
import { larger } from "../../common/numbers";
import { costAt, Jobs } from "./jobs";

/** The candidates' values, rising; `sums[k]` adds up the first k, and `sumsOfSums[k]` the first k + 1 of those. */
let values = new StaticArray<f64>(0);
let sums = new StaticArray<f64>(0);
let sumsOfSums = new StaticArray<f64>(0);
let size = 0;

export function reserveCandidates(count: i32): void {
  values = new StaticArray<f64>(count);
  sums = new StaticArray<f64>(count + 1);
  sumsOfSums = new StaticArray<f64>(count + 1);
}

export function clearCandidates(): void {
  size = 0;
}

export function addCandidate(value: f64): void {
  values[size] = value;
  sums[size + 1] = sums[size] + value;
  sumsOfSums[size + 1] = sumsOfSums[size] + sums[size + 1];
  size++;
}

/** The first index in `from..to` whose entry is above `limit`, else `to`. */
function firstAbove(entries: StaticArray<f64>, from: i32, to: i32, limit: f64): i32 {
  while (from < to) {
    const middle = (from + to) >> 1;
    if (entries[middle] > limit) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** The job's midpoint if it ends as soon as it can without being early. */
export function punctualMidpoint(job: i32): f64 {
  return larger(Jobs.due, Jobs.release[job] + Jobs.duration[job]) - Jobs.duration[job] / 2;
}

/** Values are punctual midpoints. Each other candidate waits for half of the rest, and none is early. */
export function costByAverages(job: i32, end: f64, otherWork: f64): f64 {
  const midpoint = end + otherWork / 2;
  const waiting = firstAbove(values, 0, size, midpoint);
  const midpoints = waiting * midpoint + sums[size] - sums[waiting] - larger(midpoint, punctualMidpoint(job));
  return costAt(end) + Jobs.tardyWeight * (midpoints + otherWork / 2 - (size - 1) * Jobs.due);
}

/** The sum of `sums[from..to]`, for `from` of 1 or more. */
function sumOfSums(from: i32, to: i32): f64 {
  return sumsOfSums[to - 1] - sumsOfSums[from - 1];
}

/** The cost of ends at `base + sums[k]` for k in `from..to`. */
function costOfRising(base: f64, from: i32, to: i32): f64 {
  const lead = Jobs.due - base;
  const firstTardy = firstAbove(sums, from, to, lead);
  const earliness = (firstTardy - from) * lead - sumOfSums(from, firstTardy);
  return Jobs.earlyWeight * earliness + Jobs.tardyWeight * (sumOfSums(firstTardy, to) - (to - firstTardy) * lead);
}

/** Values are durations. Those no longer than the job's follow it longest first up to the date, the rest shortest first. */
export function costByVShape(job: i32, end: f64): f64 {
  const duration = Jobs.duration[job];
  const own = firstAbove(values, 0, size, duration) - 1;
  // Taken longest first, the candidate at k ends at `turn - sums[k]`; the one at `last` reaches the date.
  const turn = end + sums[own];
  const last = max(0, firstAbove(sums, 0, own + 1, turn - Jobs.due) - 1);
  const earliness = (own - last) * (Jobs.due - turn) + sumOfSums(last + 1, own + 1);
  const valley = turn - sums[last];
  const rising = costOfRising(valley, 1, last + 1) + costOfRising(end - duration, own + 2, size + 1);
  return Jobs.earlyWeight * earliness + costAt(valley) + rising;
}
