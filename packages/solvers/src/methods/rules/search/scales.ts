// Estimates that steer the search on the board. None of them decides what is feasible.
import { intsOf } from "../../../model/columns.ts";
import { deviationCost, jobCost } from "../../../model/costs.ts";
import type { Instance } from "../../../model/instance.ts";
import { MachineSets } from "../../../model/machine-sets.ts";
import type { Rules, Step } from "../../../model/rules.ts";

function shortest({ modes }: Step): number {
  return modes.reduce((least, { duration }) => Math.min(least, duration), modes[0]?.duration ?? 0);
}

/** The mean duration, and about what it costs to move a job by a tick. */
export function scalesOf(instance: Instance, rules: Rules): { stride: number; meanWeight: number } {
  const { jobs, jobCount, operations, penalty } = instance;
  const { steps, stations, changeovers } = rules;
  // Work on an unlimited machine may take weeks and yet be in nobody's way.
  const competing = steps.filter(({ modes }) =>
    modes.some(
      ({ machine, tools, crews }) => stations[machine].kind !== "unlimited" || tools.length + crews.length > 0,
    ),
  );
  const stride = Math.max(1, competing.reduce((sum, step) => sum + shortest(step), 0) / Math.max(1, competing.length));

  let rise = rules.makespanWeight * stride * Math.sqrt(jobCount);
  let payers = 0;
  for (let job = 0; job < jobCount; job++) {
    const changeFrom = (time: number, span: number): number =>
      Math.abs(jobCost(instance, job, time + span) - jobCost(instance, job, time));
    const own = Math.max(changeFrom(jobs.dueTo[job], stride), changeFrom(jobs.dueFrom[job], -stride));
    rise += own;
    if (own > 0) payers++;
  }
  const { dues } = operations;
  steps.forEach(({ arcs, modes }, step) => {
    if (dues) rise += deviationCost(penalty, dues, step, dues.dueTo[step] + stride);
    for (const { waitWeight } of arcs) rise += waitWeight * stride;
    if (modes.length > 1) rise += 0.2 * stride * stations[modes[0].machine].costRate;
  });
  const mean = (values: Float64Array): number =>
    values.reduce((sum, value) => sum + (value < Infinity ? value : 0), 0) / Math.max(1, values.length);
  rise += jobCount * changeovers.reduce((most, { costs }) => Math.max(most, mean(costs)), 0);
  // Near an old plan, a few jobs may be all that is asked about.
  const count = (rules.movePrices && payers) || jobCount;
  return { stride, meanWeight: (rise / count || mean(jobs.rejectCost) || stride) / stride };
}

/** By step: the least work and waits from its end to its job's completion. */
export function leadsOf({ jobs }: Instance, { steps, tails }: Rules): Float64Array {
  const leads = new Float64Array(steps.length);
  for (let step = steps.length - 1; step >= 0; step--) {
    const { job } = steps[step];
    const next = step + 1 < jobs.operationStart[job + 1] && steps[step + 1];
    leads[step] = next ? leads[step + 1] + next.arcs[0].minWait + shortest(next) : tails[job];
  }
  return leads;
}

/** By machine: its work centre, named by one of its machines. Machines that share a step are of one centre. */
export function workCentresOf({ steps, stations }: Rules): number[] {
  const sets = new MachineSets(stations.length);
  for (const { modes } of steps) if (modes.length > 1) sets.join(modes.map(({ machine }) => machine));
  return stations.map((_, machine) => sets.rootOf(machine));
}

/** By step: the next of its family in the same work centre, in the order of the due dates, as a ring. */
export function kinOf({ jobs }: Instance, rules: Rules): Int32Array {
  const { steps, stations } = rules;
  const centres = workCentresOf(rules);
  const rings = new Map<number, number[]>();
  steps.forEach(({ family, modes }, step) => {
    if (family < 0 || modes.length === 0) return;
    const key = family * stations.length + centres[modes[0].machine];
    if (rings.get(key)?.push(step) === undefined) rings.set(key, [step]);
  });
  const kin = intsOf(steps, (_, step) => step);
  const wanted = (step: number): number => jobs.dueTo[steps[step].job] || steps[step].release;
  for (const ring of rings.values()) {
    ring.sort((first, second) => wanted(first) - wanted(second));
    for (const [rank, step] of ring.entries()) kin[step] = ring[(rank + 1) % ring.length];
  }
  return kin;
}
