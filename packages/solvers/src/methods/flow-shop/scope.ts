// Which problems are flow shops. This is loaded at start-up.
import type { Requirement } from "../../engine/method.ts";
import type { Feature } from "../../model/features.ts";
import { ANY_MACHINE, type Instance } from "../../model/instance.ts";

export const FLOW_FEATURES: readonly Feature[] = [
  "several machines",
  "several factories",
  "a common job order",
  "chains of operations",
  "release dates",
  "due windows",
  "earliness costs",
  "no idle time",
];

/** Single operations on machines that are all alike: each machine is a factory of its own. */
export function isIdenticalMachines({ jobs, jobCount, operations, machines, permutation }: Instance): boolean {
  const [{ availableFrom, initialClass }] = machines;
  return (
    jobs.operationStart[jobCount] === jobCount &&
    !permutation &&
    operations.optionMachine.every((machine) => machine === ANY_MACHINE) &&
    machines.every((machine) => machine.availableFrom === availableFrom && machine.initialClass === initialClass)
  );
}

/** The machines of the first job's operations. */
export function routeOf({ jobs, operations }: Instance): Int32Array {
  return operations.optionMachine.subarray(0, jobs.operationStart[1]).map((machine) => Math.max(0, machine));
}

export const oneRoute: Requirement = (instance, nameOf) => {
  if (isIdenticalMachines(instance)) return undefined;
  const { jobs, jobCount, operations, machines } = instance;
  const route = routeOf(instance);
  for (let job = 0; job < jobCount; job++) {
    const first = jobs.operationStart[job];
    let follows = jobs.operationStart[job + 1] - first === route.length;
    for (let operation = first; follows && operation < first + route.length; operation++) {
      const machine = operations.optionMachine[operation];
      if (operations.optionStart[operation + 1] > operation + 1 || (machine === ANY_MACHINE && machines.length > 1)) {
        return `needs one machine for each operation (machine, duration), but job ${nameOf(job)} has a choice`;
      }
      follows = Math.max(0, machine) === route[operation - first];
    }
    if (!follows) return `needs one route for all jobs (operations), but jobs ${nameOf(0)} and ${nameOf(job)} differ`;
  }
  if (new Set(route).size === route.length) return undefined;
  return `needs a route that visits no machine twice (operations), but that of job ${nameOf(0)} does`;
};

/** Two operations of no duration at one instant are read in the order of the job list, whatever the plan says. */
export const noInstantTies: Requirement = (instance, nameOf) => {
  const { jobs, operations, setups, idle, features } = instance;
  if (idle && setups.classCount <= 1 && !features.includes("a common job order")) return undefined;
  const steps = jobs.operationStart[1];
  const instant = new Map<number, number>();
  const { optionDuration } = operations;
  for (let option = optionDuration.indexOf(0); option >= 0; option = optionDuration.indexOf(0, option + 1)) {
    const [job, other] = [Math.floor(option / steps), instant.get(option % steps)];
    if (other !== undefined) {
      return `needs at most one operation of no duration on a machine (duration), but jobs ${nameOf(other)} and ${nameOf(job)} both have one`;
    }
    instant.set(option % steps, job);
  }
  return undefined;
};
