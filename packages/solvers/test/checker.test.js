// The checker on every feature of the format, shops and breaks too, with costs worked by hand.
import { expect, test } from "vitest";
import { check } from "../src/index.ts";

const at = (job, start, more) => ({ job, start, ...more });
const on = (job, operation, machine, start, more) => at(job, start, { operation, machine, ...more });
const plain = {
  jobs: [
    { duration: 3, due: 4 },
    { duration: 2, due: [8, 9], tardyWeight: 5 },
  ],
};
const withFirst = (fields, settings) => ({ jobs: [{ ...plain.jobs[0], ...fields }, plain.jobs[1]], ...settings });
const night = { machines: [{ id: "M", breaks: [[2, 10]] }] };
const route = [
  { machine: "saw", duration: 2, due: 1, tardyWeight: 10 },
  { machine: "drill", duration: 1 },
];
const shop = {
  jobs: [
    { operations: route, due: 3 },
    { operations: route, due: 3 },
  ],
};
const inTurn = [on(1, 0, "saw", 0), on(1, 1, "drill", 2), on(2, 0, "saw", 2), on(2, 1, "drill", 4)];
const overtaking = [on(1, 0, "saw", 0), on(1, 1, "drill", 5), on(2, 0, "saw", 2), on(2, 1, "drill", 4)];
const setups = {
  times: [
    [0, 2],
    [0, 0],
  ],
  costs: [
    [0, 7],
    [0, 0],
  ],
  initialCosts: [1, 0],
};

test.each([
  ["weights and their defaults", plain, [at(1, 0), at(2, 9)], 11],
  ["squares", { ...plain, penalty: "squared" }, [at(1, 3), at(2, 9)], 24],
  ["counts", { ...plain, penalty: "count" }, [at(1, 3), at(2, 9)], 6],
  ["the max, with setup costs on top", { ...plain, aggregate: "max", setups }, [at(1, 0), at(2, 9)], 18],
  [
    "a curve extended and a completion weight",
    withFirst({
      completionWeight: 2,
      costCurve: [
        [0, 0],
        [2, 1],
      ],
    }),
    [at(1, 1), at(2, 6)],
    10,
  ],
  ["work that pauses", { ...plain, ...night }, [at(1, 0, { end: 11 }), at(2, 11)], 27],
  ["a shop", shop, inTurn, 42],
  [
    "two factories",
    { ...shop, factories: 2 },
    [...inTurn.slice(0, 2), on(2, 0, "saw", 0, { factory: 2 }), on(2, 1, "drill", 2, { factory: 2 })],
    20,
  ],
  ["unrelated machines", { jobs: [{ duration: { A: 1, B: 4 }, due: 0 }] }, [at(1, 0, { machine: "B" })], 4],
  [
    "decimals",
    {
      jobs: [
        { duration: 0.1, due: 0 },
        { duration: 0.1, due: 0 },
      ],
    },
    [at(1, 0), at(2, 0.1)],
    0.3,
  ],
])("recounts %s", (_, problem, schedule, cost) => {
  expect(check(problem, { schedule })).toEqual({ valid: true, feasible: true, cost });
});

test("recounts a rejection, and a quoted date off the grid", () => {
  expect(check(withFirst({ rejectCost: 6 }), { schedule: [at(2, 6)], rejected: [1] }).cost).toBe(6);
  const quoting = { jobs: [{ duration: 1 }, { duration: 1 }], quoteDue: { weight: 2 } };
  expect(check(quoting, { schedule: [at(1, 0), at(2, 1)], due: 1.5 }).cost).toBe(7);
  expect(check(quoting, { schedule: [at(1, 0), at(2, 1)] }).fault).toContain("quotes no due date");
});

test.each([
  ["is neither scheduled nor rejected", plain, [at(1, 0)]],
  ["which is not in the problem", plain, [at(3, 0)]],
  ["has two rows", plain, [at(1, 0), at(1, 5)]],
  ['is free only at 3, after job "1"', plain, [at(1, 0), at(2, 2)]],
  ["and the setup", { ...plain, setups }, [at(1, 0), at(2, 4)]],
  ["ends at 3, not at 4", plain, [at(1, 0, { end: 4 }), at(2, 6)]],
  ["off the grid", plain, [at(1, 0.5), at(2, 6)]],
  ["is not ready before 1", withFirst({ release: 1 }), [at(1, 0), at(2, 6)]],
  ["after its deadline 3", withFirst({ deadline: 3 }), [at(1, 1), at(2, 6)]],
  ['before "2" ends', withFirst({ after: [2] }), [at(1, 0), at(2, 6)]],
  ["idle is false", { ...plain, idle: false }, [at(1, 0), at(2, 4)]],
  ["pinned start", withFirst({ pin: { start: 1 } }), [at(1, 0), at(2, 6)]],
  ["pinned machine", withFirst({ pin: { machine: "M2" } }, { machines: 2 }), [on(1, 0, "M1", 0), on(2, 0, "M1", 6)]],
  ["runs into a break", { ...plain, ...night }, [at(1, 2), at(2, 20)]],
  ["runs into a break", withFirst({ pausable: false }, night), [at(1, 0), at(2, 20)]],
  ["is free only at 4", { ...plain, machines: [{ id: "M", availableFrom: 4 }] }, [at(1, 0), at(2, 9)]],
  ['cannot run on machine "drill"', shop, [on(1, 0, "drill", 0)]],
  ["has no row for operation 1", shop, inTurn.slice(0, 3)],
  ["is not ready before 2", shop, inTurn.with(1, on(1, 1, "drill", 1))],
  ["two factories", { ...shop, factories: 2 }, inTurn.with(1, on(1, 1, "drill", 2, { factory: 2 }))],
  ["in another order", { ...shop, permutation: true }, overtaking],
])("finds the fault: %s", (fault, problem, schedule) => {
  expect(check(problem, { schedule })).toEqual({
    valid: false,
    feasible: false,
    cost: null,
    fault: expect.stringContaining(fault),
  });
});

test("finds false claims about a feasible schedule", () => {
  const schedule = [at(1, 0), at(2, 9)];
  expect(check(plain, { schedule, cost: 10 })).toMatchObject({ valid: false, feasible: true, cost: 11 });
  expect(check(plain, { schedule, lowerBound: 12 }).fault).toContain("lower bound 12 is above");
  expect(check(plain, { schedule: [schedule[1]], rejected: [1] }).fault).toContain("has no rejectCost");
});
