// Optimal waiting on the last machine, where the earliest ends act as releases. O(log n) for each job.
//
// A job's offset is its end less all work and setups up to it, so offsets must not fall along a line. The least cost
// of the jobs so far is a falling convex function of the last offset allowed, whose kinks are kept in a max-heap.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Job, Shop } from "./shop";

let kinks = changetype<Column<f64>>(0);
let weights = changetype<Column<f64>>(0);
let size = 0;

export class LastMachine {
  /** The least cost of the jobs so far, their work and setups, and the least offset that the releases allow. */
  static cost: f64 = 0;
  static load: f64 = 0;
  static floor: f64 = 0;

  static reserve(jobCount: i32): void {
    kinks = changetype<Column<f64>>(heap.alloc(32 * (jobCount + 2)));
    weights = changetype<Column<f64>>(heap.alloc(32 * (jobCount + 2)));
  }

  static open(free: f64): void {
    size = 0;
    LastMachine.cost = 0;
    LastMachine.load = 0;
    LastMachine.floor = free;
  }

  static append(job: Job, setup: i32, earliest: f64): void {
    LastMachine.load += job.lastDuration + setup;
    LastMachine.floor = earliest - LastMachine.load;
    LastMachine.chargeBefore(job.dueFrom, job.earlyWeight);
    LastMachine.chargeAfter(job.dueTo, job.tardyWeight);
    if (job.completionWeight > 0) LastMachine.chargeAfter(0, job.completionWeight);
    if (job.deadline < Infinity) LastMachine.chargeAfter(job.deadline, Shop.overrunWeight);
  }

  /** The first best end of the latest job, if none were to follow. */
  static bestEnd(): f64 {
    return LastMachine.load + (size > 0 ? larger(LastMachine.floor, kinks[0]) : LastMachine.floor);
  }

  /** The latest job pays `weight` for each tick that it ends before `time`. This must precede its `chargeAfter`. */
  @inline
  static chargeBefore(time: f64, weight: f64): void {
    const kink = time - LastMachine.load;
    if (weight > 0 && kink > LastMachine.floor) raise(size++, kink, weight);
  }

  static chargeAfter(time: f64, weight: f64): void {
    const wanted = time - LastMachine.load;
    const kink = larger(wanted, LastMachine.floor);
    let cost = weight * (kink - wanted);
    let left = weight;
    while (left > 0 && size > 0 && kinks[0] > kink) {
      const taken = smaller(left, weights[0]);
      cost += taken * (kinks[0] - kink);
      left -= taken;
      if (taken < weights[0]) weights[0] -= taken;
      else pop();
    }
    LastMachine.cost += cost;
    if (left < weight && kink > LastMachine.floor) raise(size++, kink, weight - left);
  }
}

function raise(hole: i32, kink: f64, weight: f64): void {
  while (hole > 0) {
    const parent = (hole - 1) >> 1;
    if (kinks[parent] >= kink) break;
    kinks[hole] = kinks[parent];
    weights[hole] = weights[parent];
    hole = parent;
  }
  kinks[hole] = kink;
  weights[hole] = weight;
}

function pop(): void {
  const last = --size;
  let hole = 0;
  for (let child = 1; child < last; child = 2 * hole + 1) {
    child += i32(kinks[child + 1] > kinks[child]);
    if (child === last) break;
    kinks[hole] = kinks[child];
    weights[hole] = weights[child];
    hole = child;
  }
  raise(hole, kinks[last], weights[last]);
}
