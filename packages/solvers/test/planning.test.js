import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, solve } from "../src/index.ts";
import { replan } from "../src/planning/index.ts";
import { PLANT_FEATURES, plants } from "./support/plants.js";
import { holds } from "./support/problems.js";

const LIMIT = { workLimit: 40 };
const REPLANNABLE = PLANT_FEATURES.filter((feature) => !["factories", "quote", "permutation"].includes(feature));
const isFlow = ({ jobs }) => jobs.every(({ operations }) => operations.map(({ machine }) => machine).join() === "A,B");
const replannable = (sizes) =>
  fc.oneof(
    { weight: 4, arbitrary: plants({ features: REPLANNABLE, ...sizes }) },
    {
      weight: 1,
      arbitrary: plants({ features: REPLANNABLE, always: ["permutation", "chains", "machines"], ...sizes }).filter(
        isFlow,
      ),
    },
  );
const small = (most) => fc.noBias(fc.nat(most));
const planOf = (rows, rest) => ({ schedule: rows.map(([job, start, machine]) => ({ job, start, machine })), ...rest });
const startsOf = ({ schedule }) => Object.fromEntries(schedule.map(({ job, start }) => [job, start]));
const keyOf = ({ job, operation, machine, start }) => `${job} ${operation} ${machine} ${start}`;
const DAYS = { timeZone: "Europe/Berlin", shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }] };

async function replanned(problem, plan, options) {
  const result = await replan(problem, plan, { ...LIMIT, ...options });
  if (result.cost !== null) expect(check(problem, result)).toEqual({ valid: true, feasible: true, cost: result.cost });
  expect([result.status, result.lowerBound]).toEqual([result.cost === null ? "unknown" : "feasible", null]);
  return result;
}

describe("replanning", () => {
  test("with the same orders, nothing of an optimal plan moves", () =>
    holds(fc.tuple(replannable({ most: 6 }), small(9), small(3)), 30, async ([problem, now, freeze]) => {
      const plan = await solve(problem, LIMIT);
      // Without idle time, waiting for now may open a cheaper plan.
      if (plan.status !== "optimal" || problem.idle === false) return;
      const result = await replanned(problem, plan, { now, freeze });
      expect(result.cost).toBeCloseTo(plan.cost, 9);
      expect(result.replan.moved).toEqual([]);
    }));

  test("with other orders, work stays or is listed as moved, and nothing new starts in the past", () =>
    holds(fc.tuple(replannable({ fewest: 3, most: 7 }), small(9), small(3), small(3)), 40, async (drawn) => {
      const [problem, now, freeze, price] = drawn;
      const jobs = problem.jobs
        .slice(0, -1)
        .map((job, k) => ({ ...job, ...(k === freeze && { release: 0, pausable: true }) }));
      const plan = await solve({ ...problem, jobs }, LIMIT);
      if (plan.cost === null || problem.jobs.some(({ pin }) => pin?.start < now + freeze)) return;
      const moveCost = problem.aggregate === "max" ? 0 : price;
      const result = await replanned(problem, plan, { now, freeze, moveCost });
      if (result.cost === null) return;
      const [before, after] = [plan, result].map(({ schedule }) => new Set(schedule.map(keyOf)));
      const gone = plan.schedule.filter((row) => !after.has(keyOf(row)));
      expect(result.replan.moved).toHaveLength(gone.length);
      expect(result.replan.moveCost).toBe(moveCost * new Set(gone.map(({ job }) => job)).size);
      if (!result.warnings) expect(gone.filter(({ start }) => start < now + freeze)).toEqual([]);
      expect(result.schedule.filter((row) => row.start < now && !before.has(keyOf(row)))).toEqual([]);
      expect(result.replan.lowerBound ?? -Infinity).toBeLessThanOrEqual(result.cost + result.replan.moveCost + 1e-9);
    }));

  test("the bound and the proof agree with pinning each subset of the old jobs", () => {
    const features = ["machines", "unrelated", "breaks", "releases", "windows", "curves", "precedence", "shapes"];
    return holds(
      fc.tuple(plants({ features, fewest: 3, most: 4 }), small(4), small(4)),
      15,
      async ([problem, now, moveCost]) => {
        const plan = await solve({ ...problem, jobs: problem.jobs.slice(0, -1) }, LIMIT);
        let least = Infinity;
        for (let moving = 0; moving < 2 ** plan.schedule.length; moving++) {
          const staying = plan.schedule.filter((_, k) => !((moving >> k) & 1));
          if (plan.schedule.some((row) => row.start < now && !staying.includes(row))) continue;
          const jobs = problem.jobs.map((job, k) => {
            const { machine, start } = staying.find((row) => row.job === String(k + 1)) ?? {};
            return machine ? { ...job, pin: { machine, start } } : { ...job, release: Math.max(job.release ?? 0, now) };
          });
          const { cost } = await solve({ ...problem, jobs }, LIMIT);
          least = Math.min(least, (cost ?? Infinity) + moveCost * (plan.schedule.length - staying.length));
        }
        const { cost, replan: found } = await replanned(problem, plan, { now, moveCost });
        expect(found.lowerBound).toBeLessThanOrEqual(least + 1e-9);
        if (problem.machines.length === 1) expect(found.status).toBe("optimal");
        if (found.status === "optimal") expect(cost + found.moveCost).toBeCloseTo(least, 9);
      },
    );
  });

  const jobs = ["A", "B", "C"].map((id, k) => ({ id, duration: 4, due: 4 * k + 4, tardyWeight: 1 }));
  const old = planOf([
    ["A", 0],
    ["B", 4],
    ["C", 8],
  ]);
  const rush = { jobs: [...jobs, { id: "R", duration: 1, due: 5, tardyWeight: 1 }] };

  test.each([
    [{ now: 1 }, { A: 0, R: 4, B: 5, C: 9 }],
    [
      { now: 1, freeze: 4 },
      { A: 0, B: 4, R: 8, C: 9 },
    ],
    [
      { now: 1, moveCost: 10 },
      { A: 0, B: 4, C: 8, R: 12 },
    ],
    [{ now: 20.5 }, { A: 0, B: 4, C: 8, R: 21 }],
  ])("a rush order with %j gives %j", async (options, starts) => {
    expect(startsOf(await replanned(rush, old, options))).toEqual(starts);
  });

  test("an overrun pushes what cannot have started to now, with a warning", async () => {
    const result = await replanned({ jobs: jobs.with(0, { ...jobs[0], duration: 5 }) }, old, { now: 6, freeze: 9 });
    expect(startsOf(result)).toEqual({ A: 0, B: 6, C: 10 });
    expect(result.warnings[0]).toContain('"B" cannot have started');
  });

  test("a changeover under way is finished, and no other lies in the past", async () => {
    const setups = {
      times: [
        [0, 3],
        [3, 0],
      ],
    };
    const problem = {
      jobs: [
        { id: "A", duration: 2 },
        { id: "B", duration: 1, completionWeight: 1 },
      ],
      setups,
    };
    expect(
      startsOf(
        await replanned(
          problem,
          planOf([
            ["A", 0],
            ["B", 5],
          ]),
          { now: 4 },
        ),
      ).B,
    ).toBe(5);
    expect(startsOf(await replanned(problem, planOf([["A", 0]]), { now: 4 })).B).toBe(7);
  });

  test("a deadline that the kept work rules out is named, but not called infeasible", async () => {
    const result = await replanned({ jobs: [...jobs, { id: "R", duration: 1, deadline: 2 }] }, old, { now: 1 });
    expect(result).toMatchObject({ cost: null, conflict: ["R"], replan: { status: "infeasible" } });
  });

  test("finished work may have its pin and its deadline before today's plan start", async () => {
    const done = { id: "A", duration: "2 h", pin: { start: "2026-03-26 13:00" }, deadline: "2026-03-27" };
    const today = { ...DAYS, planStart: "2026-03-30", jobs: [done, { id: "B", duration: "1 h" }] };
    const { schedule } = await replanned(today, { schedule: [] }, { now: "2026-03-30 07:00" });
    expect(schedule.map(({ endDate }) => endDate)).toEqual(["2026-03-27T07:00:00+01:00", "2026-03-30T08:00:00+02:00"]);
  });

  test("a routed job stays part-way across a new plan start and a clock change", async () => {
    const operations = [
      { machine: "saw", duration: "10 h" },
      { machine: "paint", duration: "1 h" },
    ];
    const routed = { id: "A", operations, due: "2026-03-30 10:00" };
    const others = [
      { id: "done", duration: { paint: "1 h" }, due: "2026-03-27 07:00" },
      { id: "off", duration: { paint: "1 h" }, due: "2026-03-31" },
    ];
    const plan = await solve(
      { ...DAYS, planStart: "2026-03-27", jobs: [{ ...routed, pin: { start: "2026-03-27 06:00" } }, ...others] },
      LIMIT,
    );
    const today = { ...DAYS, planStart: "2026-03-30 06:00", jobs: [{ ...routed, due: "2026-03-30 12:00" }] };
    const result = await replanned(today, plan, { now: "2026-03-30 07:00" });
    expect(result.schedule.map(({ startDate }) => startDate)).toEqual([
      "2026-03-27T06:00:00+01:00",
      "2026-03-30T11:00:00+02:00",
    ]);
    expect(result.replan).toMatchObject({
      started: ["A"],
      finished: ["done"],
      cancelled: ["off"],
      moved: [{ operation: 1 }],
    });
    expect(check(today, { ...result, replan: undefined }).fault).toContain("before planStart");
    expect((await replanned(today, result, { now: "2026-03-30 08:00", freeze: "4 h" })).replan.moved).toEqual([]);
  });

  test.each([
    [rush, {}, "now is missing"],
    [rush, { now: "2026-03-30 07:00" }, "the problem has no planStart"],
    [{ ...rush, factories: 2 }, { now: 1 }, "factories is 2"],
    [{ ...rush, machines: 2 }, { now: 1 }, "has a row without a machine"],
    [{ planStart: "2026-03-27", jobs: [] }, { now: "2026-03-27" }, 'now is "2026-03-27", which has no time of day'],
    [{ planStart: "2026-03-27", jobs: [] }, { now: "2026-03-27 08:00", freeze: 8 }, "freeze is 8, which has no unit"],
  ])("bad input %# is refused", (problem, options, message) =>
    expect(replan(problem, old, options)).rejects.toThrow(message),
  );
});
