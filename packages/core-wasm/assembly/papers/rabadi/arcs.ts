// The cost of an order around a due date that does not bind: a weighted sum of its arcs, each a setup plus a duration.
import { smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { Job, jobAt, Machine, setupTime } from "../../model/machine";

export class Arcs {
  /** The position whose job ends on the date. */
  static median: i32 = 0;
  /** For each position, what a tick of the arc into it costs. */
  static weights: StaticArray<f64> = new StaticArray<f64>(0);
  /** For each job, the shortest arc into it. */
  static leastInto: StaticArray<f64> = new StaticArray<f64>(0);
}

let measured = 0;

export function arc(from: Job, to: Job): f64 {
  return setupTime(from, to) + to.duration;
}

/** An arc delays all jobs from it on, or else keeps all before it early: whichever is cheaper. */
export function weighPositions(): void {
  const count = Machine.jobCount;
  Arcs.weights = new StaticArray<f64>(count);
  Arcs.leastInto = new StaticArray<f64>(count);
  for (let position = 1; position < count; position++) {
    const early = -jobAt(0).earlySlope * position;
    const tardy = jobAt(0).tardyWeight * (count - position);
    Arcs.weights[position] = smaller(early, tardy);
    if (early < tardy) Arcs.median = position;
  }
}

/** Returns `Arcs.leastInto` once it is complete, else null. */
export function advanceLeastArcs(): StaticArray<f64> | null {
  const count = Machine.jobCount;
  for (; measured < count; measured++) {
    if (Work.spent >= STEP_WORK) return null;
    const job = jobAt(measured);
    let least = Machine.hasSetups && count > 1 ? Infinity : job.duration;
    for (let from = 0; Machine.hasSetups && from < count; from++) {
      if (from !== measured) least = smaller(least, arc(jobAt(from), job));
    }
    Arcs.leastInto[measured] = least;
    Work.charge(Machine.hasSetups ? 4.0 * count : 4);
  }
  return Arcs.leastInto;
}

export function arcCost(indices: StaticArray<i32>): f64 {
  let cost = 0.0;
  for (let position = 1; position < Machine.jobCount; position++) {
    cost += Arcs.weights[position] * arc(jobAt(indices[position - 1]), jobAt(indices[position]));
  }
  Work.charge(4.0 * Machine.jobCount);
  return cost;
}

export function positionWeights(): StaticArray<f64> {
  return Arcs.weights;
}

export function medianPosition(): i32 {
  return Arcs.median;
}
