// Shwimer's bound: one free job ends last, and the others have at least their least maximum tardiness.
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { plainCost } from "../../model/cost";
import { jobAt, Machine } from "../../model/machine";
import { costWithLast, Node, startTime } from "./node";

let dueRanks = new StaticArray<i32>(0);
/** The free jobs by due date. */
let byDue = new StaticArray<i32>(0);
/** For each place of `byDue`, over the later jobs: the largest lateness and the least weight. */
let latenessAfter = new StaticArray<f64>(0);
let weightAfter = new StaticArray<f64>(0);

export function beginShwimer(ranks: StaticArray<i32>): void {
  dueRanks = ranks;
  byDue = new StaticArray<i32>(Machine.jobCount);
  latenessAfter = new StaticArray<f64>(Machine.jobCount);
  weightAfter = new StaticArray<f64>(Machine.jobCount);
}

/** Once for each node, before `shwimerBound`. */
export function sortByDue(): void {
  byDue.fill(-1);
  for (let place = 0; place < Node.freeCount; place++) byDue[dueRanks[Node.order[place]]] = Node.order[place];
  let size = 0;
  for (let rank = 0; rank < Machine.jobCount; rank++) if (byDue[rank] >= 0) byDue[size++] = byDue[rank];
  Work.charge(3.0 * Machine.jobCount);
}

/** For the child that puts `last` last. O(free jobs). */
export function shwimerBound(last: i32): f64 {
  if (Node.freeCount === 1) return costWithLast(last);
  const finish = Node.end - jobAt(last).duration;
  let end = finish;
  let lateness = -Infinity;
  let weight = Infinity;
  for (let place = Node.freeCount - 1; place >= 0; place--) {
    if (byDue[place] === last) continue;
    const job = jobAt(byDue[place]);
    latenessAfter[place] = lateness;
    weightAfter[place] = weight;
    lateness = larger(lateness, end - job.dueTo);
    weight = smaller(weight, job.tardyWeight);
    end -= job.duration;
  }
  let least = Infinity;
  end = startTime();
  lateness = 0;
  weight = Infinity;
  for (let place = 0; place < Node.freeCount; place++) {
    if (byDue[place] === last) continue;
    const job = jobAt(byDue[place]);
    const tardiness = larger(lateness, latenessAfter[place] - job.duration);
    const others = tardiness > 0 ? tardiness * smaller(weight, weightAfter[place]) : 0;
    least = smaller(least, plainCost(job, finish) + others);
    end += job.duration;
    lateness = larger(lateness, end - job.dueTo);
    weight = smaller(weight, job.tardyWeight);
  }
  Work.charge(8.0 * Node.freeCount);
  return costWithLast(last) + least;
}
