import { MachineSets } from "../../model/machine-sets.ts";
import { operationsOf } from "../../model/problem.ts";
import type { ValidProblem } from "../../model/validate.ts";

/**
 * The groups of two or more machines that are alternatives for a step, joined where they share a machine. Unlimited
 * machines are in none: one subcontractor would join the whole plant. Nearly O(size of the problem).
 */
export function workCentresOf({ problem, machines, machineIndex }: ValidProblem): number[][] {
  const sets = new MachineSets(machines.length);
  const join = (alternatives: number[]): void =>
    sets.join(alternatives.filter((machine) => !machines[machine].unlimited));
  for (const { machine, duration } of problem.jobs.flatMap(operationsOf)) {
    if (machine !== undefined) continue;
    if (typeof duration === "number") {
      join(Array.from(machines.keys()));
      break;
    }
    join(Object.keys(duration).map((id) => machineIndex.get(id) as number));
  }
  return sets.shared;
}
