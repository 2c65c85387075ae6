// The checker on each plant rule: a plan that keeps it, with its cost worked out, and one that breaks it.
import { describe, expect, test } from "vitest";
import { scheduleOfStart } from "../src/engine/inputs.ts";
import { check } from "../src/index.ts";
import { compile } from "../src/model/compile.ts";
import { validate } from "../src/model/validate.ts";
import cases from "./support/plant-cases.json" with { type: "json" };

const on = (job, machine, start, more) => ({ job, machine, start, ...more });
const job = (id, duration, more) => ({ id, duration, ...more });
const plant = (jobs, { A, B, ...more } = {}) => ({
  machines: [
    { id: "A", ...A },
    { id: "B", ...B },
  ],
  jobs,
  ...more,
});
const tool = (more) => [{ id: "mould", kind: "tool", ...more }];
const crew = (more) => [{ id: "hands", kind: "crew", ...more }];
const mould = { uses: { mould: 1 } };
const hands = { uses: { hands: 1 } };

/** Job X runs 4 on A and then `second.duration` on B. */
const chain = (first, second, more, settings) => {
  const operations = [
    { id: "10", machine: "A", duration: 4, ...first },
    { id: "20", machine: "B", duration: 3, ...second },
  ];
  return plant([{ id: "X", operations, ...more }], settings);
};
const chainAt = (first, second) => [on("X", "A", first, { operation: 0 }), on("X", "B", second, { operation: 1 })];

/** Each line is a name, a problem, a feasible schedule and its cost, and an infeasible schedule and its fault. */
function holdEach(lines) {
  test.each(lines)("%s", (_, problem, kept, cost, broken, fault) => {
    expect(check(problem, { schedule: kept })).toEqual({ valid: true, feasible: true, cost });
    const verdict = check(problem, { schedule: broken });
    expect(verdict).toMatchObject({ valid: false, feasible: false, cost: null });
    expect(verdict.fault).toContain(fault);
  });
}

test.each(cases)("the stored schedule of $name has the stored optimum", ({ problem, schedule, rejected, optimum }) => {
  expect(check(problem, { schedule, rejected, cost: optimum })).toMatchObject({ valid: true });
});

describe("tools", () => {
  const red = { ...mould, family: "red", setup: 1 };
  const lending = plant([job("X", 2, red), job("Y", 2, red), job("Z", 2, mould)], { resources: tool() });
  const [first, lent] = [on("X", "A", 1, { setupStart: 0 }), on("Z", "B", 3)];
  const pair = (more, settings) => plant([job("X", 3, more), job("Y", 2, more)], { resources: tool(), ...settings });
  holdEach([
    [
      "one machine at a time",
      pair(mould),
      [on("X", "A", 0), on("Y", "B", 3)],
      0,
      [on("X", "A", 0), on("Y", "B", 2)],
      'tool "mould" is overloaded at 2: its capacity is 1, but 2 is taken by job "X" on machine "A", job "Y" on machine "B"',
    ],
    [
      "held through a pause",
      pair(mould, { A: { breaks: [[1, 5]] } }),
      [on("X", "A", 0), on("Y", "B", 7)],
      0,
      [on("X", "A", 0), on("Y", "B", 2)],
      "overloaded at 2",
    ],
    [
      "held from the start of the changeover",
      pair({ ...mould, setup: { B: 1 } }),
      [on("X", "A", 0), on("Y", "B", 9, { setupStart: 3 })],
      0,
      [on("X", "A", 0), on("Y", "B", 9, { setupStart: 2 })],
      '"B" (for its changeover)',
    ],
    [
      "mounted within a family, unless remounted",
      lending,
      [first, lent, on("Y", "A", 6, { remount: true, setupStart: 5 })],
      0,
      [first, lent, on("Y", "A", 6)],
      'job "Y" on machine "A" (kept mounted)',
    ],
    [
      "a remount brings the own setup back",
      lending,
      [first, on("Y", "A", 3), on("Z", "B", 5)],
      0,
      [first, lent, on("Y", "A", 6, { remount: true })],
      'job "Y" has no setupStart, but its changeover of 1 on machine "A" needs tool "mould"',
    ],
    [
      "work does not pause for a tool",
      pair(mould, { resources: tool({ periods: [[3, 4, 0]] }) }),
      [on("X", "A", 0), on("Y", "B", 4)],
      0,
      [on("X", "A", 1), on("Y", "B", 9)],
      "overloaded at 3: its capacity then is 0",
    ],
  ]);
});

describe("crews", () => {
  const pair = (more, settings) => plant([job("X", 3, more), job("Y", 2, more)], { resources: crew(), ...settings });
  const evening = { resources: crew({ capacity: 2, periods: [[2, 6, 1]] }) };
  const both = (more) => plant([job("X", 3, { uses: { hands: 2 }, completionWeight: 1, ...more })], evening);
  const setting = pair({ setup: 2 }, { A: { setupUses: { hands: 1 } }, B: { setupUses: { hands: 1 } } });
  const shares = plant(
    [0.1, 0.2, 0.1].map((share, k) => job(k, 1, { uses: { hands: share } })),
    { resources: crew({ capacity: 0.3 }), A: { unlimited: true } },
  );
  holdEach([
    [
      "free during a pause",
      pair(hands, { A: { breaks: [[1, 5]] } }),
      [on("X", "A", 0), on("Y", "B", 2)],
      0,
      [on("X", "A", 0), on("Y", "B", 4)],
      'crew "hands" is overloaded at 5',
    ],
    [
      "work pauses while the crew is too small",
      both(),
      [on("X", "A", 0, { end: 7 })],
      7,
      [on("X", "A", 0, { end: 3 })],
      "so ends at 7, not at 3",
    ],
    [
      "work that may not pause waits for the crew",
      both({ pausable: false }),
      [on("X", "A", 6)],
      9,
      [on("X", "A", 0)],
      'starts at 0 and runs into a time when crew "hands" has fewer than the 2 that it needs',
    ],
    [
      "work never pauses for other work",
      pair(hands, evening),
      [on("X", "A", 0), on("Y", "B", 0)],
      0,
      [on("X", "A", 0), on("Y", "B", 1)],
      "its capacity then is 1, but 2 is taken",
    ],
    [
      "a machine's amounts add to the operation's",
      pair(hands, { resources: crew({ capacity: 2 }), A: hands }),
      [on("X", "A", 0), on("Y", "B", 3)],
      0,
      [on("X", "A", 0), on("Y", "B", 0)],
      "its capacity is 2, but 3 is taken",
    ],
    [
      "a setter is needed only for the changeover",
      setting,
      [on("X", "A", 9, { setupStart: 0 }), on("Y", "B", 4, { setupStart: 2 })],
      0,
      [on("X", "A", 9, { setupStart: 0 }), on("Y", "B", 4, { setupStart: 1 })],
      "overloaded at 1",
    ],
    [
      "a changeover pauses for its setter",
      plant([job("X", 1, { setup: 3, setupUses: { hands: 2 } })], evening),
      [on("X", "A", 7, { setupStart: 0 })],
      0,
      [on("X", "A", 6, { setupStart: 0 })],
      'machine "A" is free only at 7, after the setup from 0',
    ],
    [
      "fractions add up within a margin",
      shares,
      [on(0, "A", 0), on(1, "A", 0), on(2, "A", 1)],
      0,
      [on(0, "A", 0), on(1, "A", 0), on(2, "A", 0)],
      "but 0.4 is taken",
    ],
  ]);
});

describe("waits", () => {
  const linked = (link) => plant([job("X", 2, { minWait: 1 }), job("Y", 1, { after: [{ job: "X", ...link }] })]);
  const linkedAt = (start) => [on("X", "A", 0), on("Y", "B", start)];
  holdEach([
    [
      "a shortest wait, and a price beyond it",
      chain({ minWait: 2, waitWeight: 3 }),
      chainAt(0, 8),
      6,
      chainAt(0, 5),
      'job "X" (operation "20") starts at 5, less than the minWait of 2 after operation "10" ends at 4',
    ],
    [
      "a longest wait",
      chain({ maxWait: 2 }),
      chainAt(0, 6),
      0,
      chainAt(0, 7),
      "starts at 7, more than the maxWait of 2 after",
    ],
    [
      "the last wait delays the completion, but not the operation's end",
      chain({}, { minWait: 2, due: 7 }, { due: 7, deadline: 9 }),
      chainAt(0, 4),
      2,
      chainAt(0, 5),
      'job "X" is complete, with its last minWait, at 10, after its deadline 9',
    ],
    [
      "overlap counts working time, rounded up",
      chain({ transferShare: 0.3, minWait: 1 }, { duration: 9 }, {}, { A: { breaks: [[1, 3]] } }),
      chainAt(0, 5),
      0,
      chainAt(0, 4),
      "has done its transferShare of 0.3 at 4",
    ],
    [
      "overlap does not overtake, and earns nothing",
      chain({ transferShare: 0.25, waitWeight: 5 }, { duration: 2 }),
      chainAt(0, 2),
      0,
      chainAt(0, 1),
      'ends at 3, before operation "10" ends at 4, which feeds it',
    ],
    [
      "a link counts from the completion",
      linked({ minWait: 2, waitWeight: 2 }),
      linkedAt(8),
      6,
      linkedAt(4),
      'less than the minWait of 2 after "X" is complete',
    ],
    ["a link's longest wait", linked({ maxWait: 0 }), linkedAt(3), 0, linkedAt(4), "more than the maxWait of 0"],
    [
      "a decimal grid",
      chain({ minWait: 0.1, maxWait: 0.3, waitWeight: 10 }),
      chainAt(0.1, 4.4),
      2,
      chainAt(0.1, 4.5),
      "maxWait of 0.3",
    ],
  ]);
});

describe("changeovers", () => {
  const families = ["red", "white"];
  const colours = (settings, more) =>
    plant([job("X", 1, { family: "red" }), job("Y", 1, { family: "white", ...more })], settings);
  const setups = {
    families,
    times: [
      [0, 2],
      [0, 0],
    ],
    costs: [
      [0, 7],
      [0, 0],
    ],
  };
  const own = {
    families: ["white", "red"],
    times: [
      [0, 0],
      [4, 0],
    ],
    costs: [
      [0, 0],
      [1, 0],
    ],
  };
  const turn = (machine, start, more) => [on("X", machine, 0), on("Y", machine, start, more)];
  const forbidden = { families, forbidden: [["red", "white"]] };
  holdEach([
    [
      "a machine's own table",
      colours({ setups, A: { setups: own } }),
      turn("A", 5),
      1,
      turn("A", 3),
      'free only at 5, after job "X" and the setup',
    ],
    [
      "an empty table of its own",
      colours({ setups, A: { setups: {} } }),
      turn("A", 1),
      0,
      turn("B", 1),
      "free only at 3",
    ],
    [
      "an own setup adds to the table's",
      colours({ setups }, { setup: { A: 3 } }),
      turn("B", 3),
      7,
      turn("A", 5),
      "free only at 6",
    ],
    [
      "the initial family waives an own setup",
      plant([job("X", 1, { family: "red", setup: 2 })], { A: { initialFamily: "red" } }),
      [on("X", "A", 0)],
      0,
      [on("X", "B", 0)],
      "free only at 2",
    ],
    [
      "no family is like no other",
      plant([job("X", 1), job("Y", 1, { setup: 2 })]),
      turn("A", 3),
      0,
      turn("A", 1),
      "free only at 3",
    ],
    [
      "a forbidden succession",
      colours({ setups: forbidden }),
      [on("Y", "A", 0), on("X", "A", 1)],
      0,
      turn("A", 9),
      'job "Y" follows job "X" on machine "A" at 9, but family "white" is forbidden directly after "red"',
    ],
    [
      "a forbidden start",
      colours({ A: { setups: forbidden, initialFamily: "red" } }),
      turn("B", 1),
      0,
      [on("X", "B", 0), on("Y", "A", 0)],
      "follows the initialFamily",
    ],
    [
      "rows that tie count in job order",
      plant([job("X", 0, { family: "red" }), job("Y", 0, { family: "white" })], { setups: forbidden }),
      [on("Y", "A", 0), on("X", "A", 1)],
      0,
      [on("Y", "A", 0), on("X", "A", 0)],
      "is forbidden",
    ],
    [
      "a setupStart binds without any rule",
      colours({ setups }),
      turn("A", 4, { setupStart: 2 }),
      7,
      turn("A", 3, { setupStart: 2 }),
      "free only at 4",
    ],
    [
      "a setupStart waits for the machine",
      colours({ setups }),
      turn("A", 4, { setupStart: 1 }),
      7,
      turn("A", 4, { setupStart: 0 }),
      'starts its changeover at 0, but machine "A" is free only at 1',
    ],
    [
      "a setupStart is on the grid",
      colours({ setups }),
      turn("A", 4),
      7,
      turn("A", 4, { setupStart: 1.5 }),
      "changeover at 1.5, off the grid of 1",
    ],
    [
      "a setupStart needs a changeover",
      colours(),
      turn("A", 4),
      0,
      turn("A", 4, { setupStart: 1 }),
      "has the setupStart 1, but no changeover",
    ],
  ]);
});

describe("batch and unlimited machines", () => {
  const oven = (more, A) =>
    plant([job("X", 2, { size: 2, completionWeight: 1, ...more }), job("Y", 5), job("Z", 1)], {
      resources: crew(),
      A: { batchCapacity: 3, costRate: 10, ...hands, ...A },
    });
  const baked = (...starts) => starts.map((start, k) => on("XYZ"[k], "A", start));
  const drying = plant([job("X", 2, { setup: 5 }), job("Y", 3, { setup: 5 })], {
    A: { unlimited: true, costRate: 2, availableFrom: 1 },
  });
  holdEach([
    [
      "a batch ends with its longest, and pays and uses once",
      oven(),
      baked(0, 0, 5),
      65,
      baked(0, 0, 0),
      'job "Z" fills the batch at 0 on machine "A" to 4, above its batchCapacity of 3',
    ],
    ["batches do not overlap", oven(), baked(0, 2, 2), 72, baked(0, 0, 2), 'machine "A" is free only at 5'],
    [
      "a row's end is that of its batch",
      oven(),
      baked(0, 0, 5).with(0, on("X", "A", 0, { end: 5 })),
      65,
      baked(0, 0, 5).with(0, on("X", "A", 0, { end: 2 })),
      "so ends with its batch at 5, not at 2",
    ],
    [
      "a batch is of one family",
      oven({ family: "rye" }),
      baked(0, 2, 2),
      72,
      baked(0, 0, 5),
      'their families are none and "rye"',
    ],
    [
      "one row that may not pause binds its batch",
      oven({ pausable: false }, { breaks: [[3, 4]] }),
      baked(0, 2, 2),
      72,
      baked(0, 0, 6),
      "runs into a break",
    ],
    ["an unlimited machine has no changeovers", drying, baked(1, 1), 10, baked(0, 1), "free only at 1"],
  ]);
});

describe("terms of single operations", () => {
  const assembly = chain({}, { after: ["Y"] });
  assembly.jobs.push(job("Y", 6));
  const byId = (operationId) => [
    { job: "X", operationId: 10, start: 0 },
    { job: "X", operationId, start: 4 },
  ];
  holdEach([
    [
      "a release",
      chain({}, { release: 6 }),
      chainAt(0, 6),
      0,
      chainAt(0, 5),
      '(operation "20") starts at 5, but is not ready before 6',
    ],
    ["a pin", chain({}, { pin: { start: 6 } }), chainAt(0, 6), 0, chainAt(0, 7), "has left its pinned start 6"],
    [
      "a link",
      assembly,
      [...chainAt(0, 6), on("Y", "B", 0)],
      0,
      [...chainAt(0, 9), on("Y", "A", 4)],
      'starts at 9, before "Y" ends at 10',
    ],
    [
      "pausable",
      chain({ pausable: true }, {}, { pausable: false }, { A: { breaks: [[1, 2]] }, B: { breaks: [[8, 9]] } }),
      chainAt(0, 5),
      0,
      chainAt(0, 6),
      'a break of machine "B"',
    ],
    ["a row names it by its id", chain(), byId("20"), 0, byId("30"), 'has no operation with the id "30"'],
  ]);

  test("a pin on any operation forbids rejection", () => {
    const { fault } = check(chain({}, { pin: { start: 6 } }, { rejectCost: 1 }), { schedule: [], rejected: ["X"] });
    expect(fault).toBe('job "X" is rejected, but is pinned');
  });
});

test("under the max, waits are a job's cost, and running and makespan costs come on top", () => {
  const problem = chain(
    { waitWeight: 2 },
    { minWait: 1 },
    { due: 9 },
    { aggregate: "max", makespanWeight: 100, A: { costRate: 1000 } },
  );
  problem.jobs.push(job("Y", 1, { rejectCost: 4 }));
  expect(check(problem, { schedule: chainAt(0, 6), rejected: ["Y"] }).cost).toBe(4 + 1 + 100 * 10 + 1000 * 4);
});

test("a start keeps its setupStart and its remount", () => {
  const red = { ...mould, family: "red", setup: 0.5 };
  const valid = validate(plant([job("X", 2, red), job("Y", 2, red), job("Z", 2, red)], { resources: tool() }));
  const schedule = [
    on("Z", "A", 7, { setupStart: 6, remount: true }),
    on("Y", "A", 3),
    on("X", "A", 1, { setupStart: 0 }),
  ];
  const start = scheduleOfStart(valid, compile(valid), { schedule });
  expect([...start.setupStarts]).toEqual([0, NaN, 60]);
  expect([...start.remounts]).toEqual([0, 0, 1]);
});

test("10,000 operations among hundreds of breaks and periods, each with another amount", () => {
  const count = 10_000;
  const daily = (from, ...rest) =>
    Array.from({ length: 800 }, (_, day) => [20 * day + from, 20 * day + from + 2, ...rest]);
  const jobs = Array.from({ length: count }, (_, k) => job(k, 1, { uses: { hands: (k + 1) / count } }));
  const problem = plant(jobs, { resources: crew({ periods: daily(18, 0) }), A: { breaks: daily(16), costRate: 1 } });
  const schedule = jobs.map((_, k) => on(k, "A", 20 * Math.floor(k / 16) + (k % 16)));
  expect(check(problem, { schedule }).cost).toBe(count);
});

test("a frozen first row is excused its changeover, since what it followed may be gone", () => {
  const setups = { families: ["red", "white"], forbidden: [["red", "white"]] };
  const jobs = [job("X", 2, { ...mould, family: "white", setup: 3 })];
  const problem = plant(jobs, { resources: tool(), A: { setups, initialFamily: "red" } });
  const frozenUntil = (time) => ({ schedule: [on("X", "A", 1)], replan: { now: 0, frozenUntil: time } });
  expect(check(problem, frozenUntil(2)).valid).toBe(true);
  expect(check(problem, frozenUntil(1)).valid).toBe(false);
});
