import { operationsOf } from "../../model/problem.ts";
import type { ValidProblem } from "../../model/validate.ts";

/**
 * The groups of two or more machines that are alternatives for a step, joined where they share a machine. Unlimited
 * machines are in none: one subcontractor would join the whole plant. Nearly O(size of the problem).
 */
export function workCentresOf({ problem, machines, machineIndex }: ValidProblem): number[][] {
  const parents = Array.from(machines.keys());
  const rootOf = (machine: number): number => {
    let root = machine;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  };
  const join = (alternatives: number[]): void => {
    const limited = alternatives.filter((machine) => !machines[machine].unlimited);
    for (const machine of limited) parents[rootOf(machine)] = rootOf(limited[0]);
  };
  for (const { machine, duration } of problem.jobs.flatMap(operationsOf)) {
    if (machine !== undefined) continue;
    if (typeof duration === "number") {
      join(Array.from(machines.keys()));
      break;
    }
    join(Object.keys(duration).map((id) => machineIndex.get(id) as number));
  }
  const groups = new Map<number, number[]>();
  for (const machine of machines.keys()) {
    if (!groups.get(rootOf(machine))?.push(machine)) groups.set(rootOf(machine), [machine]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}
