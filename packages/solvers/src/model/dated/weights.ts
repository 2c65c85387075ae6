import type { DueTerms, Job, Machine, Operation, Problem, Setups, Waits } from "../problem.ts";

export interface CostFactors {
  /** Of earliness and tardiness. */
  deviation(weight: number): number;
  /** Of all other prices per unit of time. */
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
  const waiting = <Terms extends Waits>(terms: Terms): Terms =>
    terms.waitWeight ? { ...terms, waitWeight: linear(terms.waitWeight) } : terms;
  const linked = <Work extends Job | Operation>(work: Work): Work =>
    work.after ? { ...work, after: work.after.map((link) => (typeof link === "object" ? waiting(link) : link)) } : work;
  const table = (setups: Setups): Setups => ({
    ...setups,
    ...(setups.costs && { costs: setups.costs.map((row) => row.map(fixed)) }),
    ...(setups.initialCosts && { initialCosts: setups.initialCosts.map(fixed) }),
  });
  const running = (machine: Machine): Machine => ({
    ...machine,
    ...(machine.costRate && { costRate: linear(machine.costRate) }),
    ...(machine.setups && { setups: table(machine.setups) }),
  });
  const { quoteDue, setups, machines, makespanWeight } = problem;
  const jobs = problem.jobs.map((source): Job => {
    const job = weighted(linked(source), source.due !== undefined || quoteDue !== undefined);
    if (job.operations)
      job.operations = job.operations.map((step) => weighted(waiting(linked(step)), step.due !== undefined));
    if (job.completionWeight) job.completionWeight = linear(job.completionWeight);
    if (job.rejectCost) job.rejectCost = fixed(job.rejectCost);
    if (job.costCurve) job.costCurve = job.costCurve.map(([time, cost]) => [time, fixed(cost)]);
    return job;
  });
  const converted: Problem = { ...problem, jobs };
  if (quoteDue) converted.quoteDue = { weight: linear(quoteDue.weight) };
  if (setups) converted.setups = table(setups);
  if (Array.isArray(machines)) converted.machines = machines.map(running);
  if (makespanWeight) converted.makespanWeight = linear(makespanWeight);
  return converted;
}
