import { InputError } from "../../model/input-error.ts";
import { operationsOf, type Problem } from "../../model/problem.ts";
import type { ValidProblem } from "../../model/validate.ts";

/** Refuses the problems whose remainder cannot be stated as a problem of its own. */
export function requireReplannable({ problem, machines }: ValidProblem, moveCost: number): void {
  const refuse = (fault: string): never => {
    throw new InputError(`the problem: ${fault}`);
  };
  if ((problem.factories ?? 1) > 1) {
    refuse(`factories is ${problem.factories}, but once work has started they are no longer alike; replan each alone`);
  }
  if (problem.permutation && machines.length > 1 && !isFlowShop(problem)) {
    refuse(
      "permutation is true, which replanning keeps only if all jobs name the same machines; name them, or drop it",
    );
  }
  if (problem.quoteDue) refuse("quoteDue would change a date that has been quoted; give the jobs that date as due");
  if (problem.aggregate === "max" && moveCost > 0) {
    refuse('aggregate is "max", to which prices of moves cannot be added; leave out the price of a move');
  }
}

function isFlowShop({ jobs }: Problem): boolean {
  const routes = jobs.map((job) =>
    operationsOf(job).map(({ machine, duration }) => {
      const ids = machine === undefined ? Object.keys(duration) : [String(machine)];
      return ids.length === 1 ? ids[0] : undefined;
    }),
  );
  return !routes.flat().includes(undefined) && new Set(routes.map((route) => JSON.stringify(route.sort()))).size < 2;
}
