// Work against capacity, of a plan and of the orders alone.
import { describe, expect, test } from "vitest";
import { chartLanes } from "../src/charts/index.ts";
import { check, solve } from "../src/index.ts";
import { Random } from "../src/model/random.ts";
import { load } from "../src/planning/index.ts";
import { openSheets } from "../src/tables/files/open.ts";
import { planFiles, readPlan } from "../src/tables/index.ts";
import { randomRuleProblem } from "./support/rule-problems.js";

const column = ({ rows }, id, figure) => rows.filter((row) => row.id === id).map((row) => row[figure]);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const total = (found, id, ...figures) => sum(figures.flatMap((figure) => column(found, id, figure)));
const planOf = (...rows) => ({
  schedule: rows.map(([job, machine, start, more]) => ({ job, machine, start, ...more })),
});

describe("the load of a plan", () => {
  test("counts work and changeovers where they run, pauses aside", () => {
    const problem = {
      machines: [{ id: "M", availableFrom: 1, breaks: [[8, 12]] }],
      setups: {
        times: [
          [0, 3],
          [0, 0],
        ],
      },
      jobs: [
        { id: "A", duration: 5 },
        { id: "B", duration: 9 },
      ],
    };
    expect(load(problem, planOf(["A", "M", 1], ["B", "M", 13]), { period: 10 })).toEqual({
      bottleneck: "M",
      bottleneckShare: 0.68,
      workCentres: [],
      rows: [
        { id: "M", kind: "machine", from: 0, to: 10, available: 7, work: 5, setup: 2 },
        { id: "M", kind: "machine", from: 10, to: 20, available: 8, work: 7, setup: 1 },
        { id: "M", kind: "machine", from: 20, to: 30, available: 10, work: 2, setup: 0 },
      ],
    });
  });

  test("follows the plant's clock, and its shifts beyond the end of the plan", () => {
    const problem = { planStart: "2026-03-28 06:00", timeZone: "Europe/Berlin", jobs: [{ id: "A", duration: "42 h" }] };
    const days = load(problem, planOf(["A", "M1", 0]));
    expect(column(days, "M1", "available")).toEqual([18 * 60, 23 * 60, 24 * 60]);
    expect(column(days, "M1", "work")).toEqual([18 * 60, 23 * 60, 60]);
    expect(days.rows[2].fromDate).toBe("2026-03-30T00:00:00+02:00");
    expect(load(problem, planOf(["A", "M1", 0]), { period: "1 d" }).rows[0].toDate).toBe("2026-03-29T06:00:00+02:00");
    const shifts = [{ days: "Mon-Fri", from: "06:00", to: "14:00" }];
    const short = { ...problem, shifts, holidays: ["2026-04-03"], jobs: [{ id: "A", duration: "1 h" }] };
    const weeks = load(short, planOf(["A", "M1", 47 * 60]), { period: "week" });
    expect(column(weeks, "M1", "available")).toEqual([0, 32 * 60]);
  });

  test("counts a batch once, and an unlimited machine is neither a bottleneck nor in a work centre", () => {
    const problem = {
      machines: [{ id: "oven", batchCapacity: 2 }, { id: "kiln" }, { id: "plater", unlimited: true }],
      jobs: ["A", "B", "C", "D"].map((id) => ({ id, duration: id === "A" ? 3 : 8 })),
    };
    const found = load(problem, planOf(["A", "oven", 0], ["B", "oven", 0], ["C", "plater", 0], ["D", "plater", 1]), {
      period: 10,
    });
    expect(found.rows.map(({ available, work }) => [available, work])).toEqual([
      [10, 8],
      [10, 0],
      [10, 16],
    ]);
    expect(found.bottleneck).toBe("oven");
    expect(found.workCentres).toMatchObject([{ machines: ["oven", "kiln"], rows: [{ available: 20, work: 8 }] }]);
  });

  test("a tool is the bottleneck if it is scarce in working hours, and not because it stays mounted", () => {
    const cap = (id) => ({ id, duration: 2, family: "cap", uses: { mould: 1 } });
    const problem = {
      resources: [{ id: "mould", kind: "tool" }],
      machines: ["P", "Q"].map((id) => ({ id, breaks: [[4, 20]] })),
      jobs: [cap("A"), cap("B")],
    };
    const shared = load(problem, planOf(["A", "P", 0], ["B", "Q", 2]), { period: 20 });
    expect([shared.bottleneck, shared.bottleneckShare, total(shared, "mould", "work")]).toEqual(["mould", 1, 4]);
    const mounted = load(problem, planOf(["A", "P", 0], ["B", "P", 20]), { period: 22 });
    expect([mounted.bottleneck, total(mounted, "mould", "work")]).toEqual(["P", 22]);
  });

  test("takes rows that replanning has kept from before the plan start, with their pauses", () => {
    const shifts = [{ days: "Mon-Fri", from: "06:00", to: "14:00" }];
    const problem = {
      planStart: "2026-03-30 06:00",
      shifts,
      resources: [{ id: "crew", kind: "crew", shifts }],
      jobs: [{ id: "A", duration: "5 h", uses: { crew: 1 } }],
    };
    const plan = { schedule: [{ job: "A", startDate: "2026-03-27 12:00" }], replan: { now: 0, frozenUntil: 0 } };
    const found = load(problem, plan);
    for (const id of ["M1", "crew"]) {
      expect(column(found, id, "work")).toEqual([120, 0, 0, 180]);
      expect(column(found, id, "available")).toEqual([120, 0, 0, 480]);
    }
  });

  test("leaves out of a past changeover what had no room, as it followed a job that is gone", () => {
    const problem = {
      jobs: ["A", "B"].map((id) => ({ id, duration: 4 })),
      setups: {
        times: [
          [0, 5],
          [5, 0],
        ],
      },
    };
    const plan = { ...planOf(["A", "M1", 0], ["B", "M1", 6]), replan: { now: 7, frozenUntil: 7 } };
    expect(load(problem, plan, { period: 10 }).rows).toMatchObject([{ available: 10, work: 8, setup: 2 }]);
  });

  test("adds up over the periods and stays within capacity, for random plants", async () => {
    const random = new Random(18);
    let plans = 0;
    for (let count = 0; count < 120; count++) {
      const problem = randomRuleProblem(random, { most: 10, share: 0.45 });
      const result = await solve(problem, { workLimit: 3 });
      if (!result.schedule.length) continue;
      plans++;
      const found = load(problem, result, { period: random.whole(1, 14) / 2 });
      const expected = new Map();
      const add = (key, amount) => expected.set(key, (expected.get(key) ?? 0) + amount);
      for (const { machine, bars } of chartLanes(problem, result)) {
        const workOf = ({ row }) => {
          const job = problem.jobs.find(({ id }) => id === row.job);
          const { duration } = job.operations?.[row.operation] ?? job;
          return duration[machine] ?? duration;
        };
        for (const [k, bar] of bars.entries()) {
          if (bar.batch && bar.batch === bars[k - 1]?.batch) continue;
          const work = Math.max(...(bar.batch ? bars.filter(({ batch }) => batch === bar.batch) : [bar]).map(workOf));
          add(`${machine} work`, work);
          add(`${machine} setup`, bar.setup);
          for (const { resource, amount } of bar.crews) add(`${resource} work`, amount * work);
          for (const { resource, amount } of [...bar.setters, ...bar.tools])
            add(`${resource} setup`, amount * bar.setup);
          for (const { resource, amount } of bar.tools)
            add(`${resource} held`, amount * (bar.row.end - bar.setupStart));
        }
      }
      const context = JSON.stringify(problem);
      const whole = load(problem, result, { period: 1e6 });
      for (const { id, kind, available, work, setup } of found.rows) {
        if (kind !== "unlimited") expect(work + setup, context).toBeLessThan(available + 1e-6);
        const own = (figure) => expected.get(`${id} ${figure}`) ?? 0;
        expect(total(found, id, "setup"), context).toBeCloseTo(own("setup"), 7);
        expect(total(found, id, "work"), context).toBeCloseTo(
          kind === "tool" ? total(whole, id, "work") : own("work"),
          7,
        );
        if (kind === "tool") expect(total(found, id, "work", "setup"), context).toBeGreaterThan(own("held") - 1e-6);
      }
      expect(JSON.stringify(load(problem).rows), context).not.toContain("null");
    }
    expect(plans).toBeGreaterThan(60);
  });
});

describe("the load that the orders ask for", () => {
  test("has each step as late as its dates allow, and overdue work at the start", () => {
    const operations = [
      { machine: "saw", duration: 4, minWait: 8 },
      { machine: "lathe", duration: 4 },
    ];
    const jobs = [
      { id: "routed", operations, due: [0, 30] },
      { id: "overdue", duration: { saw: 8 }, due: -5 },
      { id: "undated", duration: { saw: 7 } },
      { id: "released", duration: { lathe: 6 }, release: 17, due: 10 },
    ];
    const found = load({ jobs }, undefined, { period: 10 });
    expect(column(found, "saw", "work")).toEqual([15, 4, 0]);
    expect(column(found, "lathe", "work")).toEqual([0, 3, 7]);
    expect(found.bottleneck).toBe("saw");
  });

  test("shares work by speed, and spares a machine that is full", () => {
    const free = { id: "free", duration: { P: 3, Q: 6 }, due: 10 };
    expect(load({ jobs: [free] }, null, { period: 10 }).rows.map(({ work }) => work)).toEqual([2, 2]);
    const full = load({ jobs: [free, { duration: { P: 10 }, due: 10 }] }, null, { period: 10 });
    expect(full.rows.map(({ work }) => work)).toEqual([10, 6]);
  });

  test("has one changeover for each family, and full batches", () => {
    const jobs = ["red", "white", "red", "white"].map((family) => ({ family, duration: 2, setup: 1, due: 50 }));
    const setups = {
      families: ["red", "white"],
      times: [
        [0, 3],
        [5, 0],
      ],
    };
    expect(total(load({ jobs, setups }), "M1", "setup")).toBe(1 + 1 + 3);
    const machines = [{ id: "M1", initialFamily: "white" }];
    expect(total(load({ jobs, setups, machines }), "M1", "setup")).toBe(1 + 5);
    const trays = Array.from({ length: 6 }, () => ({ duration: 10, size: 2, due: 40 }));
    expect(total(load({ machines: [{ id: "oven", batchCapacity: 4 }], jobs: trays }), "oven", "work")).toBe(30);
  });

  test("lays shifts out to a far due date, and takes 9999 for none", () => {
    const jobs = ["2026-09-06", "9999-12-31"].map((due) => ({ duration: "10 h", due, tardyWeight: 1 }));
    const problem = { planStart: "2026-03-30", shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }], jobs };
    const busy = load(problem, null, { period: "day" }).rows.filter(({ work }) => work > 0);
    expect(busy.map(({ fromDate, work }) => [fromDate.slice(5, 10), work / 60])).toEqual([
      ["03-30", 8],
      ["03-31", 2],
      ["09-03", 2],
      ["09-04", 8],
    ]);
    expect(load({ jobs: [] })).toMatchObject({ bottleneck: null, rows: [{ work: 0 }] });
  });
});

test.each([
  [{ jobs: [{ duration: 5 }] }, "week", /period is "week"; the problem has no planStart/],
  [{ jobs: [{ duration: 5e9 }] }, 1, /more than the limit of 10,000 periods; choose a longer one/],
  [{ machines: 200, jobs: [{ duration: 9000 }] }, 1, /1,800,000 rows, and the limit is 1,000,000/],
  [{ planStart: "2026-03-30", jobs: [] }, "month", /period is "month", but it must be "day", "week" or a span/],
  [{ planStart: "2026-03-30", jobs: [] }, 8, /has no unit/],
])("refuses a bad period (%#)", (problem, period, message) => {
  expect(() => load(problem, null, { period })).toThrow(message);
});

test("refuses a plan that is not feasible", () => {
  const problem = { jobs: [{ id: "A", duration: 5, release: 2 }] };
  expect(() => load(problem, planOf(["A", "M1", 0]))).toThrow(/not feasible for this problem: job "A".*replan it/);
});

test("the report has the chart and the workbook the sheet, and names stay text", async () => {
  const name = "=<b>Load";
  const problem = { machines: [{ id: name }, { id: "Load" }], jobs: [{ id: "A", duration: { [name]: 3 }, due: 4 }] };
  const files = await planFiles(problem, await solve(problem));
  expect(files.html()).toContain("bottleneck: =&#60;b&#62;Load, busy for 75% of its hours");
  expect(files.html()).not.toContain("<b>Load");
  const workbook = await files.xlsx();
  const { rows } = openSheets(workbook, "", undefined, []).find((sheet) => sheet.name === "Load");
  expect(rows[0].cells).toEqual([
    "Resource",
    "Kind",
    "Period",
    "Available",
    "Work",
    "Changeovers",
    "Load",
    "Bottleneck",
  ]);
  expect(rows[2].cells.slice(0, 6)).toEqual([name, "machine", 1, 1, 1, 0]);
  const { result, notes } = readPlan(workbook, problem);
  expect([check(problem, result).cost, notes.join().includes("Load")]).toEqual([0, false]);
});
