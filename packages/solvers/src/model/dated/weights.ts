import type { DueTerms, Job, Problem } from "../problem.ts";

export interface CostFactors {
  /** Of earliness and tardiness. */
  deviation(weight: number): number;
  /** Of completion weights and the quoted date. */
  linear(weight: number): number;
  /** Of rejections, curves and setups. */
  fixed(cost: number): number;
}

/** The problem with all its prices converted, and the default weights written out. */
export function repriced(problem: Problem, { deviation, linear, fixed }: CostFactors): Problem {
  const weighted = <Terms extends DueTerms>(terms: Terms, isDue: boolean): Terms => {
    if (!isDue) return { ...terms };
    const unset = terms.earlyWeight === undefined && terms.tardyWeight === undefined ? 1 : 0;
    const { earlyWeight = unset, tardyWeight = unset } = terms;
    return { ...terms, earlyWeight: deviation(earlyWeight), tardyWeight: deviation(tardyWeight) };
  };
  const { quoteDue, setups } = problem;
  const jobs = problem.jobs.map((source): Job => {
    const job = weighted(source, source.due !== undefined || quoteDue !== undefined);
    if (job.operations) job.operations = job.operations.map((step) => weighted(step, step.due !== undefined));
    if (job.completionWeight) job.completionWeight = linear(job.completionWeight);
    if (job.rejectCost) job.rejectCost = fixed(job.rejectCost);
    if (job.costCurve) job.costCurve = job.costCurve.map(([time, cost]) => [time, fixed(cost)]);
    return job;
  });
  const converted: Problem = { ...problem, jobs };
  if (quoteDue) converted.quoteDue = { weight: linear(quoteDue.weight) };
  if (setups) {
    converted.setups = { ...setups };
    if (setups.costs) converted.setups.costs = setups.costs.map((row) => row.map(fixed));
    if (setups.initialCosts) converted.setups.initialCosts = setups.initialCosts.map(fixed);
  }
  return converted;
}
