import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, solve } from "../src/index.ts";
import { Random } from "../src/model/random.ts";
import { explain, replan } from "../src/planning/index.ts";
import { plants } from "./support/plants.js";
import { holds } from "./support/problems.js";
import { bruteForceRules } from "./support/rule-brute-force.js";
import { randomRuleProblem } from "./support/rule-problems.js";

const LIMIT = { workLimit: 40 };
const DAYS = { timeZone: "Europe/Berlin", shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }] };
const kindsOf = ({ reasons }) => reasons.map(({ kind }) => kind);
const sumOf = (items, field) => items.reduce((sum, item) => sum + (item[field] ?? 0), 0);
const rulePlants = (options) => fc.noBias(fc.nat()).map((seed) => randomRuleProblem(new Random(seed), options));
const planOf = (...rows) => ({
  schedule: rows.map(([job, start, machine, rest]) => ({ job, start, machine, ...rest })),
});

/** The time of each kind of reason. */
function timesOf({ reasons }) {
  const times = {};
  for (const { kind, time = 0 } of reasons) times[kind] = (times[kind] ?? 0) + time;
  return times;
}

async function explained(problem, plan, job, limits = { workLimit: 0 }) {
  return (await explain(problem, plan, { ...limits, job })).jobs[0];
}

async function addsUp(problem, plan) {
  const { cost, parts, jobs } = await explain(problem, plan, { workLimit: 15 });
  expect(sumOf(parts, "cost")).toBeCloseTo(plan.cost, 7);
  const off = plan.schedule.filter(({ earliness, tardiness }) => earliness + tardiness > 0).map(({ job }) => job);
  expect(new Set(jobs.map(({ job }) => job))).toEqual(new Set([...off, ...plan.rejected]));
  for (const { reasons, earliness = 0, tardiness = 0, onTime, ...job } of jobs) {
    expect(reasons.length).toBeGreaterThan(0);
    expect(sumOf(reasons, "time")).toBeCloseTo(earliness + tardiness, 7);
    expect(sumOf(job.parts, "cost")).toBeCloseTo(job.cost, 7);
    if (job.cost !== 0) expect(reasons.filter(({ text }) => text.includes("costs it nothing"))).toEqual([]);
    if (onTime && onTime.cost !== null) expect(sumOf(onTime.parts, "cost")).toBeCloseTo(onTime.cost - cost, 7);
  }
  // The checker alone says what the changeovers cost.
  const free = JSON.parse(JSON.stringify(problem), (key, value) =>
    /^(initialC|c)osts$/.test(key) ? undefined : value,
  );
  const changeovers = parts.find(({ name }) => name === "changeovers")?.cost ?? 0;
  expect(check(free, { ...plan, cost: null, lowerBound: null }).cost).toBeCloseTo(cost - changeovers, 7);
}

describe("the times and the costs add up", () => {
  test.each([
    ["without plant rules", plants({ most: 6 })],
    ["under all plant rules", rulePlants({ fewest: 3, most: 12 })],
  ])("%s", (_, arbitrary) =>
    holds(arbitrary, 50, async (problem) => {
      const plan = await solve(problem, { workLimit: 10 });
      if (plan.cost !== null) await addsUp(problem, plan);
    }),
  );

  test("after replanning", () =>
    holds(fc.tuple(rulePlants({ fewest: 3, most: 9 }), fc.nat(6), fc.nat(2)), 30, async ([problem, now, freeze]) => {
      const old = await solve(problem, { workLimit: 10 });
      const plan = old.cost === null ? old : await replan(problem, old, { now, freeze, workLimit: 10 });
      if (plan.cost !== null) await addsUp(problem, plan);
    }));
});

test("under plant rules, the price of being on time and its proofs agree with brute force", () =>
  holds(rulePlants({ fewest: 2, most: 3 }), 60, async (drawn) => {
    const [first] = drawn.jobs;
    const due = [first.due].flat().at(-1);
    if (!(due >= 0) || first.operations?.some((step) => step.due !== undefined)) return;
    const withFirst = (terms) => ({ ...drawn, jobs: drawn.jobs.with(0, { ...first, due: [-1, due], ...terms }) });
    const plan = await solve(withFirst(), LIMIT);
    const id = String(first.id ?? 1);
    if (!plan.schedule.some(({ job, tardiness }) => job === id && tardiness > 0)) return;
    const { onTime } = await explained(withFirst(), plan, id, { workLimit: 400 });
    const deadline = Math.min(due, first.deadline ?? Infinity);
    const least = bruteForceRules(withFirst({ deadline, rejectCost: undefined }));
    expect(["optimal", "infeasible"]).toContain(onTime.status);
    if (onTime.status === "infeasible") expect(least).toBe(Infinity);
    else expect(onTime.cost).toBeLessThanOrEqual(least + 1e-9);
  }));

describe("plant rules", () => {
  const late = { due: 4, tardyWeight: 1 };

  test.each([
    ["tool", "mould"],
    ["crew", "fitters"],
  ])("an idle machine waits for a %s", async (kind, id) => {
    const jobs = ["A", "B"].map((job) => ({ id: job, duration: 4, uses: { [id]: 1 }, ...late }));
    const problem = { machines: 2, resources: [{ id, kind }], jobs };
    const { reasons } = await explained(problem, planOf(["A", 0, "M1"], ["B", 4, "M2"]), "B");
    expect(reasons).toEqual([{ kind, text: `${kind} "${id}" is taken by "A": 4`, time: 4, jobs: ["A"], resource: id }]);
  });

  test("a tool that is free too briefly leaves no free time", async () => {
    const jobs = ["A", "B"].map((id) => ({ id, duration: 4, uses: { mould: 1 }, ...late }));
    const problem = { machines: 2, resources: [{ id: "mould", kind: "tool" }], jobs };
    expect(timesOf(await explained(problem, planOf(["A", 2, "M1"], ["B", 6, "M2"]), "B"))).toEqual({ tool: 6 });
  });

  test("work pauses for its crew, and a changeover waits for its own", async () => {
    const resources = [
      { id: "setters", kind: "crew", periods: [[0, 10, 0]] },
      { id: "hands", kind: "crew", periods: [[12, 14, 0]] },
    ];
    const jobs = [{ id: "A", duration: 3, setup: 1, setupUses: { setters: 1 }, uses: { hands: 1 }, due: 3 }];
    const { reasons } = await explained({ resources, jobs }, planOf(["A", 11, "M1", { setupStart: 10 }]), "A");
    expect(reasons.map(({ text }) => text)).toEqual([
      'crew "setters", which its changeover needs, is away: 10',
      'crew "hands" is away: 2',
      'machine "M1" is being changed over: 1',
    ]);
  });

  const dough = (id, terms) => ({
    id,
    due: 9,
    tardyWeight: 1,
    operations: [
      { id: "mix", machine: "mixer", duration: 1, minWait: 3, ...terms },
      { id: "bake", machine: "oven", duration: 5 },
    ],
  });
  const baked = (job, mix, bake) => [
    [job, mix, "mixer", { operation: 0 }],
    [job, bake, "oven", { operation: 1 }],
  ];

  test("dough that may not wait is mixed late because of the oven", async () => {
    const problem = { jobs: [dough("rye"), dough("wheat", { maxWait: 3 })] };
    const { reasons } = await explained(problem, planOf(...baked("rye", 0, 4), ...baked("wheat", 5, 9)), "wheat");
    expect(reasons).toMatchObject([
      { kind: "maxWait", operationId: "mix" },
      { kind: "busy", operationId: "bake", time: 4, jobs: ["rye"] },
      { kind: "busy", operationId: "mix", time: 1, jobs: ["rye"] },
    ]);
  });

  test("the step at which time is lost is named, and an overlap is no wait", async () => {
    const operations = [
      { id: "print", machine: "press", duration: 8, transferShare: 0.25 },
      { id: "fold", machine: "folder", duration: 2 },
    ];
    const problem = {
      jobs: [
        { id: "A", operations, due: 8 },
        { id: "B", duration: { press: 3 } },
      ],
    };
    const plan = planOf(["B", 0, "press"], ["A", 3, "press"], ["A", 9, "folder", { operation: 1 }]);
    expect((await explained(problem, plan, "A")).reasons.map(({ text }) => text)).toEqual([
      'at operation "print", machine "press" is taken by "B": 3',
    ]);
  });

  test("a batch waits for its last member and stays for its longest", async () => {
    const jobs = [
      { id: "A", duration: 2, due: 2 },
      { id: "B", duration: 5, release: 4 },
    ];
    const problem = { machines: [{ id: "oven", batchCapacity: 2 }], jobs };
    expect((await explained(problem, planOf(["A", 4], ["B", 4]), "A")).reasons).toMatchObject([
      { kind: "batch", time: 4, jobs: ["B"] },
      { kind: "batch", time: 3, jobs: ["B"] },
    ]);
  });

  test("a link counts with its shortest wait", async () => {
    const jobs = [
      { id: "A", duration: 2 },
      { id: "B", duration: 1, due: 1, after: [{ job: "A", minWait: 5 }] },
    ];
    expect(timesOf(await explained({ jobs }, planOf(["A", 0], ["B", 7]), "B"))).toEqual({ minWait: 5, predecessor: 2 });
  });

  test("costs are itemised, and no reason calls a job free that pays", async () => {
    const job = { ...dough("rye", { waitWeight: 10 }), tardyWeight: 0, earlyWeight: 1, completionWeight: 2 };
    const problem = {
      machines: [{ id: "mixer" }, { id: "oven", costRate: 3 }],
      makespanWeight: 1,
      setups: { initialCosts: [4, 0] },
      jobs: [job, { id: "off", duration: 9, completionWeight: 9, rejectCost: 6 }],
    };
    const { cost, parts, jobs } = await explain(
      problem,
      { ...planOf(...baked("rye", 0, 6)), rejected: ["off"] },
      LIMIT,
    );
    const named = (list) => Object.fromEntries(list.map(({ name, cost }) => [name, cost]));
    expect(cost).toBe(82);
    expect(named(parts)).toEqual({ orders: 22, rejections: 6, waiting: 20, changeovers: 8, running: 15, makespan: 11 });
    expect(named(jobs[0].parts)).toEqual({ waiting: 20, completion: 22 });
    expect(jobs[0].reasons[0].text).toBe("its cost is not for this lateness, which has no price");
    expect(named(jobs[0].onTime.parts)).toEqual({ orders: -4, waiting: -20, makespan: -2 });
  });
});

describe("dates", () => {
  const week = { ...DAYS, planStart: "2026-03-02" };

  test("a job that is a minute late says that the alternative is a night early", async () => {
    const problem = { ...week, jobs: [{ duration: "1 h", due: "2026-03-04 06:00" }] };
    const [job] = (await explain(problem, undefined, LIMIT)).jobs;
    expect([job.tardiness, job.reasons]).toEqual([
      1,
      [
        {
          kind: "alternative",
          time: 1,
          text: expect.stringContaining("Tue 2026-03-03 14:00, 16 h early, at a cost of 16"),
        },
      ],
    ]);
  });

  test("free time is counted in the shifts, however far the date is", async () => {
    const dueAt = (due) => ({
      planStart: "2026-03-02",
      shifts: DAYS.shifts,
      jobs: [{ duration: "1 h", due, tardyWeight: 1 }],
    });
    const plan = planOf(["1", 360]);
    const { reasons } = await explained(dueAt("2026-03-27 12:00"), plan, 1);
    expect(reasons).toContainEqual({
      kind: "free",
      time: 157 * 60,
      text: expect.stringMatching(/157 h of working time$/),
    });
    const far = await explained(dueAt("2086-03-27 12:00"), plan, 1, LIMIT);
    expect(sumOf(far.reasons, "time")).toBe(far.earliness);
    expect(timesOf(far).free).toBeLessThan(270 * 8 * 60);
    expect(far.onTime).toMatchObject({ status: "unknown", reason: "its date lies too far ahead to plan for" });
  });

  test("a long breakdown is a break, and the shifts after it are known", async () => {
    const machines = [{ id: "M1", breaks: [["2026-03-02 07:00", "2026-04-17 14:00"]] }];
    const problem = { ...week, machines, jobs: [{ duration: "3 h", due: "2026-03-02 09:00" }] };
    const job = await explained(problem, { schedule: [{ job: 1, startDate: "2026-03-02 06:00" }] }, 1);
    expect(job.text).toContain("ends at Mon 2026-04-20 08:00");
    expect(timesOf(job)).toEqual({ break: (46 * 24 + 4) * 60, weekend: 48 * 60, shift: 16 * 60, duration: 120 });
  });
});

describe("after replanning", () => {
  test("no changeover is put into the past", async () => {
    const jobs = [
      { id: "A", duration: 2, due: 2, family: "r" },
      { id: "B", duration: 2, due: 12, family: "w" },
    ];
    const problem = {
      setups: {
        families: ["r", "w"],
        times: [
          [0, 3],
          [3, 0],
        ],
      },
      jobs,
    };
    const plan = await replan(problem, planOf(["A", 0]), { now: 10, ...LIMIT });
    const job = await explained(problem, plan, "B", LIMIT);
    expect([timesOf(job), job.onTime.status]).toEqual([{ changeover: 3 }, "infeasible"]);
  });

  test("a plan is taken if check finds it feasible, also with a predecessor that has gone", async () => {
    const jobs = [
      { id: "B", duration: 2, due: 4, after: ["A"] },
      { id: "C", duration: 2, due: 4, tardyWeight: 5 },
    ];
    const plan = { ...planOf(["C", 2], ["B", 4]), replan: { now: 2, frozenUntil: 2 } };
    expect(check({ jobs }, plan).valid).toBe(true);
    expect((await explained({ jobs }, plan, "B", LIMIT)).onTime).toMatchObject({ status: "optimal", cost: 10 });
    expect((await explain({ jobs }, { ...plan, cost: 1 }, LIMIT)).cost).toBe(2);
  });

  test("what is done of work under way has no running cost", async () => {
    const problem = {
      machines: [{ id: "M1", costRate: 2 }],
      jobs: [{ id: "A", duration: 9, due: 6, actual: { start: 1 } }],
    };
    const plan = await replan(problem, planOf(["A", 0]), { now: 5, ...LIMIT });
    expect((await explain(problem, plan, LIMIT)).parts).toEqual([
      { name: "orders", cost: 4 },
      { name: "running", cost: 10 },
    ]);
  });

  test("work that is under way stays", async () => {
    const jobs = [
      { id: "A", duration: 9, due: 6, actual: { start: 1, remaining: 4 } },
      { id: "B", duration: 2, due: 7 },
    ];
    const plan = await replan({ jobs }, planOf(["A", 0], ["B", 9]), { now: 5, ...LIMIT });
    const told = (await explain({ jobs }, plan, LIMIT)).jobs.map((job) => [job.job, timesOf(job), job.onTime.status]);
    expect(told).toEqual([
      ["B", { busy: 4 }, "infeasible"],
      ["A", { kept: 3 }, "infeasible"],
    ]);
  });
});

describe("reasons", () => {
  test("every job that is off its date has one, and no plan found is below the optimum", () =>
    holds(plants({ most: 5 }), 30, async (problem) => {
      const plan = await solve(problem, LIMIT);
      const { jobs, conflict } = await explain(problem, plan, LIMIT);
      if (plan.status === "infeasible") expect(jobs.map(({ job }) => job)).toEqual(conflict);
      if (plan.cost === null) return;
      for (const { reasons, onTime } of jobs) {
        expect(reasons.length).toBeGreaterThan(0);
        if (plan.status === "optimal") expect(onTime?.cost ?? Infinity).toBeGreaterThanOrEqual(plan.cost - 1e-9);
      }
    }));

  test("the price of being on time is that of the best plan with a deadline", () => {
    const features = ["machines", "chains", "breaks", "releases", "deadlines", "precedence", "setups", "shapes"];
    return holds(plants({ features, fewest: 2, most: 5 }), 40, async (drawn) => {
      const [{ due, deadline = Infinity }] = drawn.jobs;
      const withFirst = (terms) => ({
        ...drawn,
        jobs: drawn.jobs.with(0, { ...drawn.jobs[0], due: [-1, due], ...terms }),
      });
      const plan = await solve(withFirst(), LIMIT);
      if (due < 0 || !plan.schedule.some(({ job, tardiness }) => job === "1" && tardiness > 0)) return;
      const [{ onTime }] = (await explain(withFirst(), plan, { job: 1, workLimit: 400 })).jobs;
      const { status, cost } = await solve(withFirst({ deadline: Math.min(due, deadline) }), LIMIT);
      expect(onTime).toMatchObject({ status, cost });
    });
  });

  test("a late job's reasons add up to its tardiness", async () => {
    const jobs = [
      { id: "A", duration: "7 h", family: "red", due: "2026-03-27 13:00", tardyWeight: 100 },
      { id: "B", duration: "2 h", family: "white", due: "2026-03-27 12:00" },
    ];
    const setups = {
      families: ["red", "white"],
      times: [
        [0, "30 min"],
        [0, 0],
      ],
    };
    const problem = { ...DAYS, planStart: "2026-03-27", holidays: ["2026-03-30"], jobs, setups };
    const [late] = (await explain(problem, await solve(problem, LIMIT), { ...LIMIT, job: "B" })).jobs;
    expect(Object.fromEntries(late.reasons.map(({ kind, time }) => [kind, time / 60]))).toEqual({
      busy: 3,
      changeover: 0.5,
      holiday: 24,
      weekend: 47,
      shift: 16,
    });
    expect(late.tardiness / 60).toBe(90.5);
    expect(late.onTime).toMatchObject({ status: "optimal", affected: [{ job: "A" }] });
  });

  test.each([
    [[{ duration: 2, due: 3, release: 2 }], ["release"], "infeasible"],
    [[{ duration: 2, due: -1 }], ["overdue"], "infeasible"],
    [[{ duration: 2, due: 3, after: [2] }, { duration: 2 }], ["predecessor"], "infeasible"],
    [
      [
        { duration: 2, due: 9 },
        { duration: 2, due: 9, earlyWeight: 5, tardyWeight: 5, deadline: 9 },
      ],
      ["room"],
      "optimal",
    ],
    [[{ duration: 2, due: 3, pin: { start: 0 } }], ["pin"], "unknown"],
  ])("the first of %j is explained by %j", async (jobs, kinds, status) => {
    const problem = { jobs: jobs.with(0, { earlyWeight: 1, tardyWeight: 2, ...jobs[0] }) };
    const [first] = (await explain(problem, undefined, { ...LIMIT, job: 1 })).jobs;
    expect([kindsOf(first), first.onTime.status]).toEqual([kinds, status]);
  });

  test("a late job that is due on a Sunday is put before the weekend", async () => {
    const jobs = [{ id: "A", duration: "2 h", due: "2026-03-29" }];
    const plan = { schedule: [{ job: "A", startDate: "2026-03-30 06:00" }] };
    const [{ onTime }] = (await explain({ ...DAYS, planStart: "2026-03-27", jobs }, plan, LIMIT)).jobs;
    expect(onTime).toMatchObject({ status: "optimal", cost: 34, reason: expect.stringContaining("ends before") });
  });

  test("an impossible problem names the orders that clash, with their dates", async () => {
    const jobs = ["A", "B"].map((id) => ({ id, duration: "5 h", deadline: "2026-03-29" }));
    const found = await explain(
      { ...DAYS, planStart: "2026-03-27", jobs: [{ duration: "1 h" }, ...jobs] },
      undefined,
      LIMIT,
    );
    expect(found.conflict).toEqual(["A", "B"]);
    expect(found.jobs[0].text).toBe("needs 5 h of work, must end by Mon 2026-03-30 00:00");
  });
});

test("solving again under a common job order goes on from the plan, even if no first draw fills the machines", async () => {
  const terms = [
    { due: 6, earlyWeight: 2, tardyWeight: 2, duration: 3, deadline: 12 },
    { due: -1, earlyWeight: 0, tardyWeight: 1, duration: 3 },
    { due: 5, earlyWeight: 1, tardyWeight: 2, duration: 1, deadline: 18, pin: { machine: "A" } },
    { due: 9, earlyWeight: 1, tardyWeight: 4, duration: 1 },
    { due: -1, earlyWeight: 2, tardyWeight: 3, duration: 1 },
  ];
  const problem = { jobs: terms, machines: ["A", "B", "C"].map((id) => ({ id })), permutation: true };
  const start = await solve(problem, { workLimit: 10 });
  expect((await solve(problem, { workLimit: 4, start })).cost).toBe(15);
});
