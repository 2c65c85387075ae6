import type { Id, Machine } from "./problem.ts";
import type { ValidProblem } from "./validate.ts";

const NONE = Object.freeze({ time: 0, cost: 0 });

/** The setup before `job`, in the user's units. `previous` is undefined for the machine's first job. */
export function setupBefore(
  { problem, familyIndex }: ValidProblem,
  machine: Machine,
  previous: number | undefined,
  job: number,
): { time: number; cost: number } {
  if (!problem.setups) return NONE;
  const { families, times, costs, initialTimes, initialCosts } = problem.setups;
  const classOf = (family: Id | undefined): number => familyIndex.get(String(family)) as number;
  const keyOf = (index: number): number => (families ? classOf(problem.jobs[index].family) : index);
  const to = keyOf(job);
  if (previous === undefined && machine.initialFamily === undefined) {
    return { time: initialTimes?.[to] ?? 0, cost: initialCosts?.[to] ?? 0 };
  }
  const from = previous === undefined ? classOf(machine.initialFamily) : keyOf(previous);
  return { time: times?.[from][to] ?? 0, cost: costs?.[from][to] ?? 0 };
}
