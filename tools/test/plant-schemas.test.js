// Plant rules in the JSON Schemas that the package ships.
import { readFileSync } from "node:fs";
import problemSchema from "@punctual/solvers/problem.schema.json" with { type: "json" };
import resultSchema from "@punctual/solvers/result.schema.json" with { type: "json" };
import Ajv from "ajv";
import { expect, test } from "vitest";

const CASES = new URL("../../packages/solvers/test/support/plant-cases.json", import.meta.url);
const ajv = new Ajv({ strict: false });
const [isProblem, isRow] = [ajv.compile(problemSchema), ajv.compile(resultSchema.properties.schedule.items)];

test("every stored plant fits the schema, and so do the rows of its schedule", () => {
  for (const { name, problem, schedule } of JSON.parse(readFileSync(CASES, "utf8"))) {
    expect(isProblem(problem) || isProblem.errors, name).toBe(true);
    for (const row of schedule) expect(isRow({ earliness: 0, tardiness: 0, cost: 0, ...row }), name).toBe(true);
  }
});

test.each([
  [{ jobs: [], resources: [{ id: "mould", kind: "die" }] }],
  [{ jobs: [], resources: [{ id: "setters", kind: "crew", periods: [[0, 5]] }] }],
  [{ jobs: [], resources: [{ id: "setters", kind: "crew", shifts: [] }] }],
  [{ jobs: [], planStart: "2026-03-27", resources: [{ id: "setters", kind: "crew", periods: [[0, 5, 0]] }] }],
  [{ jobs: [], machines: [{ id: "oven", batchCapacity: 0 }] }],
  [{ jobs: [{ operations: [{ duration: 1, transferShare: 2 }] }] }],
  [{ jobs: [{ duration: 1, after: [{ maxWait: 1 }] }] }],
])("the schema refuses %j", (problem) => {
  expect(isProblem(problem)).toBe(false);
});
