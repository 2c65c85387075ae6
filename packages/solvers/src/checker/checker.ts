// Recounts a schedule from the user's problem alone. It shares no code with the compiled instance or any method.
import type { NumericClaim } from "../model/result.ts";
import { fromTicks, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import { checkRejected, checkScheduled } from "./job-rules.ts";
import { Loads } from "./loads.ts";
import { checkMachines, checkPermutation } from "./machine-rules.ts";
import { Fault, type Placement, Placements } from "./placements.ts";
import { CostRules, Total } from "./recount.ts";

export interface Verdict {
  /** The schedule is feasible, and the cost and bound that it claims agree with the recount. */
  valid: boolean;
  /** The schedule keeps every hard constraint. */
  feasible: boolean;
  /** The recounted cost; null if the schedule is not feasible. */
  cost: number | null;
  /** The first thing found wrong. */
  fault?: string;
}

/** Returns the verdict and, if the schedule is feasible, its rows by lane and then by time. O(rows log rows). */
export function checkSchedule(valid: ValidProblem, claim: NumericClaim): [Verdict, Placement[]] {
  try {
    if (valid.problem.quoteDue && !((claim.due ?? -1) >= 0)) {
      throw new Fault("the result quotes no due date of 0 or more");
    }
    const rows = new Placements(valid, claim);
    const total = new Total();
    checkJobs(rows, claim, total);
    const loads = new Loads(rows);
    checkMachines(rows, loads, total);
    loads.check();
    if (valid.problem.permutation) checkPermutation(rows);
    if (!Number.isFinite(total.value)) throw new Fault("the cost of the result is beyond the range of numbers");
    return [verdictOn(claim, total), rows.inOrder];
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return [{ valid: false, feasible: false, cost: null, fault: error.message }, []];
  }
}

/** Adds the jobs' costs and the price of the makespan to `total`. */
function checkJobs(rows: Placements, claim: NumericClaim, total: Total): void {
  const { problem, grid } = rows.valid;
  // A quoted date may lie off the grid.
  const rules = new CostRules(problem, (later, earlier) =>
    problem.quoteDue ? later - earlier : fromTicks(grid, toTicks(grid, later) - toTicks(grid, earlier)),
  );
  const endOf = (slot: number): number => rows.time((rows.slots[slot] as Placement).end);
  const rejected = new Set(claim.rejected?.map((id) => rows.jobNamed(id)));
  let worst = 0;
  let makespan = 0;
  problem.jobs.forEach((job, index) => {
    let cost = 0;
    if (rejected.has(index)) {
      checkRejected(rows, index);
      cost = job.rejectCost as number;
    } else {
      cost = checkScheduled(rows, index);
      job.operations?.forEach((step, k) => {
        cost += rules.deviation(step, step.due, endOf(rows.firstSlot[index] + k));
      });
      const completion = rows.time(rows.completionOf(index) as number);
      cost += rules.jobEnd(job, completion, claim.due ?? 0);
      makespan = Math.max(makespan, completion);
    }
    if (problem.aggregate === "max") worst = Math.max(worst, cost);
    else total.add(cost);
  });
  total.add(worst);
  total.add((problem.makespanWeight ?? 0) * makespan);
}

function verdictOn(claim: NumericClaim, { value: cost, magnitude }: Total): Verdict {
  const tolerance = 1e-6 + 1e-12 * magnitude;
  const claimed = claim.cost ?? cost;
  const lowerBound = claim.lowerBound ?? -Infinity;
  const wrong = (fault: string): Verdict => ({ valid: false, feasible: true, cost, fault });
  if (Math.abs(claimed - cost) > tolerance) return wrong(`the result claims the cost ${claimed}, but it is ${cost}`);
  if (lowerBound > cost + tolerance) return wrong(`the lower bound ${lowerBound} is above the cost ${cost}`);
  return { valid: true, feasible: true, cost };
}
