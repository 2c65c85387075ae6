// A stranger's program, which the install check copies beside the installed library. It imports every export.
import { check, type Problem, solve } from "@punctual/solvers";
import { assign } from "@punctual/solvers/assignment";
import { ganttChart } from "@punctual/solvers/charts";
import { readProblem } from "@punctual/solvers/formats";
import { generate } from "@punctual/solvers/generators";
import { provideHighs } from "@punctual/solvers/mip";
import { explain } from "@punctual/solvers/planning";
import schema from "@punctual/solvers/problem.schema.json" with { type: "json" };
import { planFiles } from "@punctual/solvers/tables";

provideHighs(() => import("@punctual/solvers/highs"));

export const largeProblem = (): Problem => generate("yau-pan-shi", { jobs: 400 });

export async function report(): Promise<object> {
  const { problem } = readProblem('{"jobs": [{"duration": 4, "due": 5}, {"duration": 3, "due": 6}]}');
  const result = await solve(problem);
  await explain(problem, result);
  assign([[1]]);
  return {
    cost: check(problem, result).cost,
    highsCost: (await solve(problem, { method: "mip-time-indexed" })).cost,
    chart: ganttChart(problem, result).startsWith("<svg"),
    workbook: (await (await planFiles(problem, result)).xlsx()).length > 0,
    schema: schema.title,
  };
}
