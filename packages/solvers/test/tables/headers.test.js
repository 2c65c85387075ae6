// Headers that are easily missed, and rows of data that are easily taken for them.
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { inspectTables, openTable } from "../../src/tables/index.ts";
import { fixture, problemOf } from "./support.js";

const file = (name) => fixture(`headers/${name}.csv`);
const further = (...names) => Object.fromEntries(names.map((name) => [`${name}.csv`, file(name)]));

test.each([
  ["rush-column", ["T-1001", "T-1002", "T-1003", "T-1004", "T-1005"], "2027-01-11 10:00", [2, 1, 1, 2, 1]],
  ["priority-letters", ["5001", "5002", "5003", "5004", "5005"], "2027-03-01", [1, 1, 4, 2, 1]],
])("in %s, the first row is the header", (name, ids, due, weights) => {
  const { problem, sheets } = inspectTables([openTable({ content: file(name) })], { planStart: "2027-01-11" });
  expect(sheets[0][0].header).toBe(1);
  expect(problem.jobs.map(({ id }) => id)).toEqual(ids);
  expect(problem.jobs.map(({ tardyWeight }) => tardyWeight)).toEqual(weights);
  expect(problem.jobs[0].due).toBe(due);
});

test("release_at is the release, and code the id", async () => {
  const { cost, schedule } = await solve(problemOf(file("release-at"), { planStart: "2027-03-01 06:00" }));
  expect(cost).toBe(200);
  expect(schedule.find(({ job }) => job === "N-1").start).toBe(360);
});

test("initial_available_time keeps a machine idle", async () => {
  const { schedule } = await solve(problemOf(file("ready-jobs"), {}, further("ready-operations", "ready-machines")));
  expect(Math.min(...schedule.map(({ start }) => start))).toBe(8);
});

test("a changeover may be forbidden in its cell", async () => {
  const problem = problemOf(file("forbidden-orders"), {}, further("forbidden-changeovers"));
  expect(problem.setups.forbidden).toEqual([["nut", "plain"]]);
  expect((await solve(problem)).cost).toBe(9);
});
