import { clamp, larger } from "../common/numbers";
import { Work } from "../common/work";
import { jobCost, lastIdealEnd } from "../model/cost";
import { jobAt, Machine, opening, Penalty, setupCost, setupTime } from "../model/machine";
import { Plan } from "../model/plan";

let setupShare = 0.0;

/** The share of the last roughness that setups account for. */
export function roughnessOfSetups(): f64 {
  return setupShare;
}

/** At least 1. */
export function meanDuration(): f64 {
  let work = 0.0;
  for (let index = 0; index < Machine.jobCount; index++) work += jobAt(index).duration;
  return larger(1, work / max(1, Machine.jobCount));
}

/**
 * The size of the cost barriers between neighbouring orders, as the unit of temperature: what a job pays for being one
 * place off, plus what a setup costs in money and in delay to the jobs behind it. Always above 0.
 */
export function roughnessOf(plan: Plan): f64 {
  const step = meanDuration();
  let total = 0.0;
  let setups = 0.0;
  let pressure = 0.0;
  for (let position = plan.size - 1; position >= 0; position--) {
    const job = plan.order[position];
    const end = plan.ends[position];
    // A square is steeper where the job is now than near its ideal.
    const at = Machine.penalty === Penalty.Squared ? (end + lastIdealEnd(job)) / 2 : lastIdealEnd(job);
    const cost = jobCost(job, at);
    total += larger(abs(jobCost(job, at + step) - cost), abs(jobCost(job, at - step) - cost));

    const previous = position > 0 ? plan.order[position - 1] : opening();
    const setup = setupTime(previous, job);
    pressure = larger(0, pressure + (jobCost(job, end + step) - jobCost(job, end - step)) / (2 * step));
    setups += setupCost(previous, job) + (Machine.minimax ? 0 : setup * pressure);
    if (position > 0 && end - job.duration - setup > plan.ends[position - 1]) pressure = 0;
  }
  total += setups;
  const typical = total / max(1, plan.size);
  for (let position = plan.size; position < Machine.jobCount; position++) {
    total += clamp(plan.order[position].rejectCost, 0, typical > 0 ? 4 * typical : Infinity) / 4;
  }
  Work.charge(50.0 * Machine.jobCount);
  setupShare = total > 0 ? setups / total : 0;
  return total > 0 ? total / Machine.jobCount : 1;
}
