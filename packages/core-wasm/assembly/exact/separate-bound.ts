import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { leastCostFrom } from "../model/cost";
import { jobAt, Machine } from "../model/machine";
import { leastSetupsInto } from "./windows";

/** The bound in which each job has the machine to itself and gets its cheapest setup. Infinity if a job cannot run. */
export function separateBound(): f64 {
  const leastTolls = leastSetupsInto(Machine.setupCosts);
  let sum = 0.0;
  let worst = 0.0;
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    const cost = leastCostFrom(job, 0);
    const toll = job.rejectCost === Infinity ? leastTolls[index] : 0;
    sum += Machine.minimax ? toll : smaller(job.rejectCost, cost + leastTolls[index]);
    worst = larger(worst, cost);
  }
  Work.charge(10.0 * Machine.jobCount);
  return Machine.minimax ? sum + worst : sum;
}
