// Timing that minimises the largest cost of a job, for costs of any shape: bisection on that cost, O(n log cost).
// A level can be met if and only if it is met when each job in turn ends at its first tick within the level.
import { copyEntries, withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { cheapestEnd, firstEndNotTooEarly, firstEndWithin, jobCost, latestEnd, plainCost } from "../model/cost";
import { closing, costQuantum, Machine, opening, setupTime } from "../model/machine";
import { Plan } from "../model/plan";

let earliest = new StaticArray<f64>(0);
let trial = new StaticArray<f64>(0);

/** Times the plan within `level` into `trial`. Returns the largest cost reached, or Infinity. */
function fitWithin(plan: Plan, level: f64): f64 {
  let worst = 0.0;
  let time = Machine.availableFrom;
  let previous = opening();
  for (let position = 0; position < plan.size; position++) {
    const job = plan.order[position];
    const from = larger(earliest[position], time + setupTime(previous, job) + job.duration);
    time = firstEndWithin(job, from, larger(earliest[position], latestEnd(job)), level);
    if (time === Infinity) {
      Work.charge(12.0 * position);
      return Infinity;
    }
    worst = larger(worst, jobCost(job, time));
    trial[position] = time;
    previous = job;
  }
  Work.charge(12.0 * plan.size);
  return worst;
}

/**
 * `fitWithin` for plain, whole costs without setups or deadlines. The first end within the level does not depend on the
 * job before, so one job waits for the next only by a sum and a maximum.
 */
function fitPlainWithin(plan: Plan, level: f64): f64 {
  const order = plan.order;
  const packedEnds = earliest;
  const ends = trial;
  const horizon = Machine.horizon;
  let worst = 0.0;
  let time = Machine.availableFrom;
  for (let position = 0, size = plan.size; position < size; position++) {
    const job = order[position];
    const packedEnd = packedEnds[position];
    time = larger(time + job.duration, firstEndNotTooEarly(job, packedEnd, level));
    const cost = plainCost(job, time);
    if (cost > level || time > larger(packedEnd, horizon)) {
      Work.charge(12.0 * position);
      return Infinity;
    }
    worst = larger(worst, cost);
    ends[position] = time;
  }
  Work.charge(12.0 * plan.size);
  return worst;
}

/** On entry `plan.ends` holds the earliest ends; a deadline before that gives way. */
export function timeMinimax(plan: Plan): void {
  const size = plan.size;
  earliest = withRoom(earliest, size);
  trial = withRoom(trial, size);
  copyEntries(earliest, plan.ends, size);
  let reached = 0.0;
  for (let position = 0; position < size; position++) {
    reached = larger(reached, jobCost(plan.order[position], earliest[position]));
  }
  const isPlain = Machine.plainCosts && Machine.wholeCosts && !Machine.hasSetups && !Machine.hasDeadlines;
  // Invariant: `reached` is met by `plan.ends`, and no level below `low` can be met.
  let low = 0.0;
  while (reached - low >= costQuantum(reached)) {
    const level = Machine.wholeCosts ? floor((low + reached) / 2) : (low + reached) / 2;
    const worst = isPlain ? fitPlainWithin(plan, level) : fitWithin(plan, level);
    if (worst === Infinity) {
      low = Machine.wholeCosts ? level + 1 : level;
    } else {
      reached = smaller(worst, level);
      copyEntries(plan.ends, trial, size);
    }
  }
  easeTowardIdeal(plan);
}

/** Jobs that do not set the maximum are as early as it allows: moves each later where that lowers its own cost. */
function easeTowardIdeal(plan: Plan): void {
  let next = closing();
  let nextStart = Infinity;
  for (let position = plan.size - 1; position >= 0; position--) {
    const job = plan.order[position];
    const end = cheapestEnd(job, plan.ends[position], smaller(latestEnd(job), nextStart - setupTime(job, next)));
    plan.ends[position] = end;
    nextStart = end - job.duration;
    next = job;
  }
}
