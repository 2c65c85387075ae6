// What may happen between two mornings, where only the old plan tells what has started.
import { expect, test } from "vitest";
import { check, solve } from "../../src/index.ts";
import { explain, replan } from "../../src/planning/index.ts";
import { plantedPlant } from "../support/planted.js";
import { datesOf, expectChecked, LIMIT, planOf, replanned, spansOf } from "./support.js";

const MONDAY = { planStart: "2027-03-01 06:00" };
const WEEK = { ...MONDAY, timeZone: "Europe/Berlin", shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }] };
const BROKEN = [{ id: "m1", breaks: [["2027-03-01 07:00", "2027-03-12 14:00"]] }, { id: "m2" }];

test("work that a long breakdown interrupts goes on in the first shift after it", async () => {
  const jobs = [{ id: "A", duration: "4 h", due: "2027-03-01 10:00" }];
  const result = await replanned({ ...WEEK, machines: BROKEN, jobs }, planOf([["A", 0, "m1"]]), {
    now: "2027-03-01 07:00",
  });
  expect([datesOf(result), result.cost]).toEqual([["A 03-01T06:00 03-15T09:00"], 335]);
});

test("so do the steps that follow it, and their reasons can be told", async () => {
  const operations = [
    { machine: "m1", duration: "4 h" },
    { machine: "m2", duration: "1 h" },
  ];
  const jobs = [{ id: "A", due: "2027-03-01 11:00", operations }];
  const old = await solve({ ...WEEK, machines: [{ id: "m1" }, { id: "m2" }], jobs }, LIMIT);
  const today = { ...WEEK, machines: BROKEN, jobs };
  const result = await replanned(today, old, { now: "2027-03-01 07:00" });
  expect(datesOf(result)).toEqual(["A 03-01T06:00 03-15T09:00", "A 03-15T09:00 03-15T10:00"]);
  expect((await explain(today, result, LIMIT)).cost).toBe(335);
});

test.each([
  ["by position, with a warning", [{}, {}], 1],
  ["by id", [{ id: "rough" }, { id: "fine" }], 0],
])("a finished step may leave the export, and the rest is matched %s", async (_, [rough, fine], warnings) => {
  const schedule = [0, 300].map((start, operation) => ({
    ...{ job: "W", operation, operationId: [rough, fine][operation].id },
    ...{ machine: "mill", start, end: start + [120, 180][operation] },
  }));
  const jobs = [{ id: "W", due: "2027-03-01 14:00", operations: [{ ...fine, machine: "mill", duration: "3 h" }] }];
  const result = await replanned({ ...MONDAY, jobs }, { schedule }, { now: "2027-03-01 09:30" });
  expect([datesOf(result), result.replan.moved]).toEqual([["W 03-01T11:00 03-01T14:00"], []]);
  expect(result.warnings ?? []).toHaveLength(warnings);
});

test("so may a finished predecessor, but a name that no plan knows is a mistake", async () => {
  const today = (name) => ({ ...MONDAY, jobs: [{ id: "B", duration: "2 h", due: "2027-03-01 12:00", after: [name] }] });
  const old = {
    schedule: [
      { job: "A", start: 0, end: 120 },
      { job: "B", start: 240, end: 360 },
    ],
  };
  const result = await replanned(today("A"), old, { now: "2027-03-01 09:00" });
  expect([datesOf(result), result.replan.finished]).toEqual([["B 03-01T10:00 03-01T12:00"], ["A"]]);
  await expect(replan(today("C"), old, { now: "2027-03-01 09:00" })).rejects.toThrow('"C"');
});

test("an order is new if the old plan lacks it, and admitted if that had rejected it", async () => {
  const jobs = [
    { id: "A", duration: 2, due: 2 },
    { id: "wasRejected", duration: 2, due: 20, rejectCost: 5 },
    { id: "isNew", duration: 9, due: 3, rejectCost: 1 },
  ];
  const result = await replanned({ jobs }, planOf([["A", 0]], { rejected: ["wasRejected"] }), { now: 1 });
  expect(result).toMatchObject({ rejected: ["isNew"], replan: { added: ["isNew"], admitted: ["wasRejected"] } });
});

test("no changeover is invented before the plan began", async () => {
  const setups = {
    families: ["r", "w"],
    times: [
      [2, 0],
      [0, 2],
    ],
  };
  const jobs = ["A", "B"].map((id, k) => ({ id, family: "r", duration: 2, due: 3 + 6 * k }));
  const problem = { setups, machines: [{ id: "M", initialFamily: "r" }], jobs };
  const result = await replanned(problem, planOf([["A", 1]]), { now: 0, moveCost: 9 });
  expect(check(problem, { schedule: result.schedule }).valid).toBe(true);
  expect(spansOf(result)).toEqual(["A 2-4", "B 7-9"]);
});

test("orders that come back go into their gaps, and each better plan is told", async () => {
  const problem = plantedPlant(120, 3);
  const { cost, schedule } = await solve(problem, { workLimit: 600 });
  const back = ["order 7", "order 50", "order 99"];
  const old = { schedule: schedule.filter(({ job }) => !back.includes(job)) };
  const told = [];
  const onSchedule = (result) => told.push(result());
  const result = await replanned(problem, old, { now: 0, moveCost: 20, workLimit: 300, onSchedule });
  const totalOf = ({ cost, replan }) => cost + replan.moveCost;
  expect(result.replan.added.toSorted()).toEqual(back.toSorted());
  expect(totalOf(result)).toBeLessThanOrEqual(Math.min(cost + 40 * back.length, ...told.map(totalOf)));
  expect(told[0].replan.moved).toEqual([]);
  for (const plan of told) expectChecked(problem, plan);
});

test("a rush order moves one order to a gap, and not all that follow", async () => {
  const jobs = Array.from({ length: 30 }, (_, k) => ({ id: `j${k}`, duration: 2, due: [0, 70] }));
  const old = planOf(jobs.map(({ id }, k) => [id, 2 * k]));
  const today = { jobs: [...jobs, { id: "rush", duration: 2, due: 6, tardyWeight: 50 }] };
  const { cost, replan } = await replanned(today, old, { now: 1, moveCost: 5, workLimit: 300 });
  expect([cost, replan.moved.length, replan.moveCost]).toEqual([0, 1, 5]);
});

test("a deadline that started work rules out is missed least on request", async () => {
  const jobs = [
    { id: "A", duration: 5, due: 5 },
    { id: "B", duration: 2, due: 7 },
    { id: "rush", duration: 1, due: 4, deadline: 4 },
  ];
  const old = planOf([
    ["A", 0],
    ["B", 5],
  ]);
  const result = await replan({ jobs }, old, { ...LIMIT, now: 1, moveCost: 3, missDeadlines: true });
  expect(result).toMatchObject({ cost: null, replan: { status: "infeasible" }, conflict: ["rush"] });
  expect(spansOf(result.bestEffort)).toEqual(["A 0-5", "rush 5-6", "B 6-8"]);
  expect(result.bestEffort).toMatchObject({ missed: { overrun: 2, isLeast: true }, replan: { moveCost: 3 } });
});

test("a tool that has gone to another machine brings no remount for work that does not need it", async () => {
  const jobs = [
    { id: "first", family: "red", duration: { M1: 2 }, uses: { die: 1 }, due: 2 },
    { id: "other", family: "white", duration: { M2: 3 }, uses: { die: 1 }, due: 5 },
    { id: "next", family: "red", duration: { M1: 2 }, setup: 4, due: 6 },
  ];
  const problem = { resources: [{ id: "die", kind: "tool" }], jobs };
  const result = await replanned(
    problem,
    planOf([
      ["first", 0],
      ["other", 2],
      ["next", 4],
    ]),
    { now: 3 },
  );
  expect([result.cost, result.replan.moved]).toEqual([0, []]);
});
