// Today's export is the truth about what has started and finished.
import { expect, test } from "vitest";
import { costParts } from "../../src/charts/index.ts";
import { solve } from "../../src/index.ts";
import { explain, replan } from "../../src/planning/index.ts";
import { LIMIT, planOf, replanned, spansOf } from "./support.js";

const OLD = planOf([
  ["A", 0],
  ["B", 4],
  ["C", 8],
]);
const today = (actuals) => ({
  jobs: ["A", "B", "C"].map((id, k) => ({ id, duration: 4, due: 4 + 4 * k, tardyWeight: 3 - k, actual: actuals[id] })),
});

test.each([
  ["time remaining", { A: { start: 1, remaining: 3 } }, ["A 1-8", "B 8-12", "C 12-16"]],
  ["a quantity done", { A: { start: 1, quantity: 100, quantityDone: 50 } }, ["A 1-7", "B 7-11", "C 11-15"]],
  ["a late start", { A: { start: 3 } }, ["A 3-7", "B 7-11", "C 11-15"]],
  ["an end", { A: { end: 3 } }, ["B 5-9", "C 9-13"]],
  ["another order", { A: { end: 3 }, C: { start: 3 } }, ["C 3-7", "B 7-11"]],
])("%s goes before the old plan", async (_, actuals, spans) => {
  expect(spansOf(await replanned(today(actuals), OLD, { now: 5 }))).toEqual(spans);
});

test("work that was to start and has not is planned anew, with a warning", async () => {
  const { warnings, replan } = await replanned(today({ A: { end: 4 } }), OLD, { now: 5 });
  expect(warnings).toEqual(['work of "B" was to start by now and has not, so it is planned anew']);
  expect(replan).toMatchObject({ started: [], finished: ["A"] });
});

test("work that should have ended is taken to end now, with a warning", async () => {
  const result = await replanned(today({ A: { start: 0 } }), OLD, { now: 6 });
  expect(spansOf(result)[0]).toBe("A 0-6");
  expect(result.warnings.join()).toContain("give the time that remains");
});

test("a finished step has no row, and its wait and its family still count", async () => {
  const operations = [
    { id: "prime", machine: "booth", duration: 2, minWait: 5, actual: { end: 3 } },
    { id: "pack", machine: "bench", duration: 1 },
  ];
  const problem = {
    setups: {
      families: ["black", "white"],
      times: [
        [0, 4],
        [0, 0],
      ],
    },
    jobs: [
      { id: "A", family: "black", completionWeight: 1, operations },
      { id: "B", family: "white", completionWeight: 1, duration: { booth: 1 } },
    ],
  };
  const result = await solve(problem, LIMIT);
  expect(spansOf(result)).toEqual(["B 7-8", "A 8-9"]);
  expect(result.schedule[1]).toMatchObject({ operation: 0, operationId: "pack" });
});

test("work runs on where it is, and its costs add up in the chart and the reasons", async () => {
  const machines = [
    { id: "own", costRate: 1 },
    { id: "hired", costRate: 3 },
  ];
  const actual = { machine: "hired", start: 1, remaining: 2 };
  const problem = { machines, jobs: [{ id: "A", duration: 6, due: 5, actual }] };
  const result = await replanned(problem, planOf([["A", 0, "own"]]), { now: 4 });
  expect(result).toMatchObject({ cost: 7, schedule: [{ machine: "hired", start: 1, end: 6 }] });
  const parts = [
    { name: "orders", cost: 1 },
    { name: "running", cost: 6 },
  ];
  expect(costParts(problem, result)).toEqual(parts);
  expect((await explain(problem, result, LIMIT)).parts.map(({ cost }) => cost)).toEqual([1, 6]);
});

test.each([
  [{ start: 4, end: 3 }, "actual.end is before its start"],
  [{ started: false, start: 1 }, "actual.started is false, but it has a start"],
  [{ quantityDone: 1 }, "actual.quantityDone needs the quantity"],
  [{ start: 1, machine: "M9" }, 'actual.machine is "M9", which is no machine'],
  [{ start: 9 }, "after now"],
])("the actual %j is refused", (actual, message) =>
  expect(replan(today({ A: actual }), OLD, { now: 5 })).rejects.toThrow(message),
);
