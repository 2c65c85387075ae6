// The tools, crews and overheads that a caller gets who draws a plan.
import { expect, test } from "vitest";
import { chartData } from "../src/charts/index.ts";
import { solve } from "../src/index.ts";

test("a crew's use is the sum over the machines, and names a machine that has it alone", async () => {
  const job = (machine, start) => ({ duration: { [machine]: 4 }, uses: { hands: 1 }, pin: { start }, minWait: 3 });
  const problem = {
    resources: [{ id: "hands", kind: "crew", capacity: 2, periods: [[20, 30, 1]] }],
    machines: [{ id: "saw", costRate: 2 }, { id: "mill" }],
    jobs: [job("saw", 0), job("mill", 3)],
  };
  const { lanes, resources, overheads } = chartData(problem, await solve(problem));
  expect(resources).toEqual([
    {
      ...problem.resources[0],
      use: [
        { from: 0, to: 3, amount: 1, machine: "saw" },
        { from: 3, to: 4, amount: 2 },
        { from: 4, to: 7, amount: 1, machine: "mill" },
      ],
    },
  ]);
  expect(lanes[0].bars[0].restsUntil).toBe(7);
  expect(overheads).toEqual([{ name: "running", cost: 8 }]);
});

test.each(["sum", "max"])("without plant rules, priced changeovers are the overhead under %s", async (aggregate) => {
  const problem = {
    aggregate,
    setups: { families: ["red"], costs: [[2]], initialCosts: [5] },
    jobs: [3, 4].map((duration) => ({ duration, due: 0, family: "red" })),
  };
  expect(chartData(problem, await solve(problem)).overheads).toEqual([{ name: "changeovers", cost: 7 }]);
});
