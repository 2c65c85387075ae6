// Variants of a plant, and the comparison of two plans.
import { describe, expect, test } from "vitest";
import { check, solve } from "../src/index.ts";
import { diff, load, whatIf } from "../src/planning/index.ts";
import { changedProblem } from "../src/planning/what-if/changed-problem.ts";
import { planFiles, readPlan } from "../src/tables/index.ts";
import { example } from "./tables/support.js";

const planOf = (starts) => ({ schedule: Object.entries(starts).map(([job, start]) => ({ job, start })) });
const variant = (name, ...changes) => ({ name, changes });
const add = (id) => ({ kind: "add", id });
const down = (id, from, to, count) => ({ kind: "breakdown", id, from, to, count });
const shift = (from, to, more) => ({ kind: "shift", from, to, ...more });
const LIMITS = { workLimit: 200 };

const LINE = {
  machines: [{ id: "M", breaks: [[4, 8]] }],
  jobs: [
    { id: "A", duration: 4, due: 4, tardyWeight: 3 },
    { id: "B", duration: 4, due: 8, tardyWeight: 1, deadline: 20 },
  ],
};

describe("what if", () => {
  test("does not sell the gain of searching again as that of a variant", async () => {
    const variants = [variant("night", shift(4, 8)), variant("twin", add("M")), variant("short", down("M", 0, 1))];
    const before = structuredClone(LINE);
    const found = await whatIf(LINE, planOf({ B: 0, A: 8 }), variants, LIMITS);
    expect(found.present).toEqual({ cost: 24, late: 1, lateness: 8, rejected: 0 });
    expect(found.unchanged).toMatchObject({ cost: 4, difference: { cost: -20 }, nowOnTime: ["A"], nowLate: ["B"] });
    expect(found.variants).toMatchObject([
      { cost: 0, late: 0, difference: { cost: -4, late: -1, lateness: -4 }, nowOnTime: ["B"], moved: ["B", "A"] },
      { cost: 0, difference: { cost: -4 }, nowOnTime: ["B"], nowLate: [] },
      { cost: 20, late: 2, lateness: 10, difference: { cost: 16 }, nowLate: ["A"] },
    ]);
    for (const { problem, result } of found.variants) expect(check(problem, result).valid).toBe(true);
    expect(LINE).toEqual(before);
  });

  test("keeps what has started, and gives the reason of a variant without a plan", async () => {
    const variants = [variant("twin", add("M")), variant("long", down("M", 8, 30))];
    const found = await whatIf(LINE, planOf({ B: 0, A: 8 }), variants, { ...LIMITS, now: 1 });
    expect([found.unchanged.cost, found.unchanged.moved, found.variants[0].cost]).toEqual([24, [], 15]);
    const again = await whatIf(LINE, found.unchanged.result, variants.slice(0, 1), LIMITS);
    expect(again.variants[0].cost).toBe(15);
    const [broken] = (await whatIf(LINE, planOf({ A: 0, B: 8 }), [variant("all", down("M", 0, 30))], LIMITS)).variants;
    expect([broken.cost, broken.reason]).toEqual([undefined, expect.stringContaining('"B"')]);
  });

  test("solves anew what replanning refuses, and then refuses its options", async () => {
    const problem = { ...LINE, factories: 2, jobs: [...LINE.jobs, { id: "C", duration: 4, due: 4 }] };
    const asked = [problem, await solve(problem, LIMITS), [variant("night", shift(4, 8))]];
    expect((await whatIf(...asked, LIMITS)).variants[0]).toMatchObject({ cost: 0, difference: { cost: -4 } });
    await expect(whatIf(...asked, { freeze: 2 })).rejects.toThrow(/freeze is 2, but a problem with several factories/);
  });

  test("compares with a problem of another plan start and unit", async () => {
    const jobs = [{ id: "A", duration: "2 h", due: "2026-03-30 07:00", tardyWeight: 1 }];
    const problem = { planStart: "2026-03-30 06:00", jobs };
    const other = { planStart: "2026-03-30", jobs: [{ ...jobs[0], duration: "2 h 30 s" }] };
    const found = await whatIf(problem, planOf({ A: 0 }), [{ name: "slower", problem: other }], LIMITS);
    expect(found.variants[0]).toMatchObject({ lateness: 60.5, difference: { lateness: 0.5 }, moved: [] });
  });

  test("takes plant rules, repeats under a work limit, and each plan is valid for its problem", async () => {
    const problem = JSON.parse(example("moulding.json"));
    const plan = await solve(problem, { workLimit: 50 });
    const variants = [
      variant(
        "more",
        add("press 120 t"),
        add("setters"),
        add("mould tub"),
        shift("22:00", "06:00", { days: "Mon-Fri" }),
      ),
      variant("mould", down("mould tub", "2027-03-02", "2027-03-03")),
      variant("setter", down("setters", "2027-03-02", "2027-03-02")),
    ];
    const run = () => whatIf(problem, plan, variants, { ...LIMITS, now: "2027-03-01 12:00", moveCost: 1 });
    const [found, again] = [await run(), await run()];
    expect(again.variants.map(({ result }) => result.schedule)).toEqual(
      found.variants.map(({ result }) => result.schedule),
    );
    for (const { problem: own, result, cost } of found.variants)
      expect(check(own, result)).toMatchObject({ valid: true, cost });
    const tub = load(found.variants[1].problem, found.variants[1].result).rows.filter(({ id }) => id === "mould tub");
    expect([tub[1].work, tub[2].work, found.variants[1].difference.cost > 0]).toEqual([0, 0, true]);
    const { rows } = load(found.variants[2].problem, found.variants[2].result);
    expect(rows.filter(({ id }) => id === "setters")[1]).toMatchObject({ available: 0, setup: 0 });
  });

  test.each([
    [[], /the list of variants is \[\]; it must be a list of 1 to 50/],
    [[variant("x")], /variant "x": it changes nothing/],
    [[variant("x", add("M")), variant("x", add("M"))], /the name "x" is taken twice/],
    [[variant("x", add("N"))], /variant "x": the addition: "N" is no machine, crew or tool; did you mean "M"/],
    [[variant("x", { kind: "add", like: "M" })], /changes\[0\]: unknown field "like"/],
    [[variant("x", { kind: "buy" })], /kind is "buy"; it must be "shift", "add" or "breakdown"/],
    [[variant("x", shift(0, 3))], /works in those hours already/],
    [[variant("x", shift("06:00", "14:00", { days: "Sat" }))], /has no planStart/],
    [[variant("x", down("M", 5, 5))], /not after its beginning/],
    [[variant("x", down("M", 5, 6, 1))], /is one machine; leave the count out/],
    [[{ name: "x", problem: { planStart: "2026-03-30", jobs: [] } }], /only one of its problem and the present one/],
  ])("refuses bad variants (%#)", async (variants, message) => {
    await expect(whatIf(LINE, planOf({ A: 0, B: 8 }), variants, LIMITS)).rejects.toThrow(message);
  });
});

describe("a change of the plant", () => {
  const monday = Date.parse("2026-03-30");
  const changed = (problem, ...changes) => {
    const time = problem.planStart ? monday : 0;
    return changedProblem(problem, variant("x", ...changes), { first: time, now: time, last: time });
  };
  const early = { days: "Mon-Fri", from: "06:00", to: "14:00" };
  const PLANT = {
    planStart: "2026-03-30",
    timeZone: "Europe/Berlin",
    shifts: [
      { ...early, machines: ["P"] },
      { ...early, machines: ["Q"] },
    ],
    resources: [
      { id: "crew", kind: "crew", capacity: 2, shifts: [early] },
      { id: "mould", kind: "tool" },
    ],
    jobs: [
      {
        id: "A",
        operations: [
          { machine: "P", duration: "1 h", setup: { P: "5 min" } },
          { machine: "Q", duration: "1 h" },
        ],
      },
      { id: "B", duration: { Q: "1 h" }, release: "2026-04-07" },
    ],
  };
  /** From Monday to the next. */
  const hours = (problem, id) =>
    load(problem, null, { period: "day" })
      .rows.filter((row) => row.id === id)
      .slice(0, 8)
      .map(({ available }) => available / 60);

  test("gives a further machine the durations, setups and shifts of its model, and not its breakdown", () => {
    const problem = changed(PLANT, down("P", "2026-03-31", "2026-03-31"), add("P"));
    expect(problem.jobs[0].operations).toEqual([
      { duration: { P: "1 h", "P (2)": "1 h" }, setup: { P: "5 min", "P (2)": "5 min" } },
      PLANT.jobs[0].operations[1],
    ]);
    expect(hours(problem, "P")).toEqual([8, 0, 8, 8, 8, 0, 0, 8]);
    expect(hours(problem, "P (2)")).toEqual([8, 8, 8, 8, 8, 0, 0, 8]);
  });

  test("gives the whole plant a further shift, without doubling a crew where shifts overlap", () => {
    const weekly = changed(PLANT, shift("12:00", "16:00", { days: "Fri-Sat" }));
    expect(hours(weekly, "Q")).toEqual([8, 8, 8, 8, 10, 4, 0, 8]);
    expect(hours(weekly, "crew")).toEqual([16, 16, 16, 16, 20, 8, 0, 16]);
    const once = changed(PLANT, shift("22:00", "02:00", { date: "2026-04-04", for: ["P", "crew"] }));
    expect(["P", "Q", "crew"].map((id) => hours(once, id).slice(5, 7))).toEqual([
      [2, 2],
      [0, 0],
      [4, 4],
    ]);
    expect(() => changed(PLANT, shift("6", "14:00", { days: "Sat" }))).toThrow(/^the shift: from is "6"/);
    expect(() => changed(PLANT, shift("06:00", "14:00", { date: "2026-03-28" }))).toThrow(
      /it is over at Sat 2026-03-28/,
    );
  });

  test("adds to a resource and takes from it", () => {
    expect(hours(changed(PLANT, add("crew")), "crew")).toEqual([24, 24, 24, 24, 24, 0, 0, 24]);
    const less = changed(
      PLANT,
      down("crew", "2026-03-31", "2026-04-01 10:00", 1),
      down("mould", "2026-04-02 18:00", "2026-04-03"),
    );
    expect(hours(less, "crew")).toEqual([16, 8, 12, 16, 16, 0, 0, 16]);
    expect(hours(less, "mould")).toEqual([24, 24, 24, 18, 0, 24, 24, 24]);
    const numeric = {
      resources: [
        {
          id: "crew",
          kind: "crew",
          capacity: 2,
          periods: [
            [2, 4, 1],
            [4, 8, 0],
          ],
        },
      ],
      jobs: [],
    };
    const periodsWith = (change) => changed(numeric, change).resources[0].periods;
    expect(periodsWith(add("crew"))).toEqual([
      [2, 4, 2],
      [4, 8, 0],
    ]);
    expect(periodsWith(shift(3, 6))).toEqual([
      [2, 4, 1],
      [6, 8, 0],
    ]);
    expect(periodsWith(down("crew", 1, 3, 1))).toEqual([
      [1, 2, 1],
      [2, 3, 0],
      [3, 4, 1],
      [4, 8, 0],
    ]);
  });
});

describe("two plans", () => {
  test("differ in cost, lateness and moves", () => {
    expect(diff(LINE, planOf({ B: 0, A: 8 }), planOf({ A: 0, B: 8 }))).toEqual({
      compared: 2,
      first: { cost: 24, late: 1, lateness: 8, rejected: 0 },
      second: { cost: 4, late: 1, lateness: 4, rejected: 0 },
      difference: { cost: -20, late: 0, lateness: -4, rejected: 0 },
      nowOnTime: ["A"],
      nowLate: ["B"],
      nowRejected: [],
      moved: [
        { job: "B", from: { machine: "M", start: 0 }, to: { machine: "M", start: 8 } },
        { job: "A", from: { machine: "M", start: 8 }, to: { machine: "M", start: 0 } },
      ],
      onlyInFirst: [],
      onlyInSecond: [],
    });
  });

  test("of different days are compared by their dates, for the orders that both have", async () => {
    const job = (id, due) => ({ id, duration: "4 h", due, earlyWeight: 1, tardyWeight: 2 });
    const kept = [job("A", "2026-03-31 10:00"), job("B", "2026-04-01 10:00")];
    const monday = { planStart: "2026-03-30 06:00", jobs: [job("done", "2026-03-30 10:00"), ...kept] };
    const tuesday = {
      planStart: "2026-03-31 06:00",
      jobs: [...kept, { ...job("rush", "2026-03-31 10:00"), tardyWeight: 9 }],
    };
    const [old, fresh] = [await solve(monday), await solve(tuesday)];
    const { result: fromCsv } = readPlan((await planFiles(monday, old)).csv(), tuesday);
    for (const first of [old, fromCsv]) {
      expect(diff(tuesday, first, fresh)).toMatchObject({
        compared: 2,
        first: { cost: null, fault: expect.stringContaining('"done"'), late: 0 },
        difference: { cost: null, late: 1, lateness: 240 },
        nowLate: ["A"],
        moved: [{ job: "A", from: { start: 0 }, to: { start: 240, startDate: "2026-03-31T10:00:00Z" } }],
        onlyInFirst: ["done"],
        onlyInSecond: ["rush"],
      });
    }
    expect(diff(tuesday, old, old).warnings).toEqual([expect.stringContaining('not compared for "done"')]);
  });

  test("have the same steps where finished ones have left the orders", async () => {
    const operations = ["saw", "mill"].map((machine) => ({ machine, duration: 2 }));
    const [monday, tuesday] = [0, 1].map((done) => ({
      jobs: [{ id: "A", due: 3, operations: operations.slice(done) }],
    }));
    const old = await solve(monday, { workLimit: 20 });
    const fresh = {
      schedule: [{ job: "A", operation: 0, machine: "mill", start: 2, end: 4 }],
      replan: { now: 2, frozenUntil: 2 },
    };
    for (const problem of [monday, tuesday])
      expect(diff(problem, old, fresh)).toMatchObject({ moved: [], first: { lateness: 1 } });
  });

  test("may reject an order", () => {
    const problem = { jobs: [{ id: "A", duration: 2, due: 1, rejectCost: 5 }] };
    expect(diff(problem, planOf({ A: 0 }), { schedule: [], rejected: ["A"] })).toMatchObject({
      difference: { cost: 4, late: -1, rejected: 1 },
      nowRejected: ["A"],
      moved: [{ job: "A", to: null }],
    });
    expect(() => diff(problem, planOf({ A: 0 }), {})).toThrow(/^the second plan: /);
  });
});
