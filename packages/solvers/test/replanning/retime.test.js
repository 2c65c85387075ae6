import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { retime } from "../../src/planning/index.ts";
import { expectChecked, holdsInPlants, LIMIT, planOf, replanned, spansOf } from "./support.js";

const problem = {
  machines: [{ id: "M1" }, { id: "M2" }],
  jobs: [
    { id: "A", duration: 3, due: 5, tardyWeight: 4 },
    { id: "B", duration: 2, due: 9, after: ["A"] },
    { id: "C", duration: { M1: 4 }, due: 6 },
  ],
};

test("rows keep their machines and their order, and get the best times", async () => {
  const result = await retime(
    problem,
    planOf([
      ["C", 0, "M1"],
      ["A", 1, "M1"],
      ["B", 0, "M2"],
    ]),
    LIMIT,
  );
  expect([spansOf(result), result.status, result.cost]).toEqual([["C 0-4", "A 4-7", "B 7-9"], "feasible", 10]);
});

test("a job that the plan lacks goes into a gap", async () => {
  const result = await retime(
    problem,
    planOf([
      ["C", 0, "M1"],
      ["B", 9, "M1"],
    ]),
    LIMIT,
  );
  expect([result.cost, result.schedule.find(({ job }) => job === "A").machine]).toEqual([0, "M2"]);
});

test("a job that is put before one that it waits for takes that along, with a warning", async () => {
  const result = await retime(
    problem,
    planOf([
      ["B", 0, "M2"],
      ["A", 5, "M2"],
      ["C", 0, "M1"],
    ]),
    LIMIT,
  );
  expect([result.cost, result.warnings]).toEqual([0, [expect.stringContaining("the order was changed")]]);
});

test("a machine that the job does not allow is refused", () =>
  expect(retime(problem, planOf([["C", 0, "M2"]]))).rejects.toThrow('job "C" cannot run on machine "M2"'));

test("in a replanned plan, started work stays", async () => {
  const old = planOf([
    ["C", 0, "M1"],
    ["A", 2, "M2"],
    ["B", 7, "M2"],
  ]);
  const result = await retime(problem, await replanned(problem, old, { now: 1 }), LIMIT);
  expect([spansOf(result)[0], result.replan.now]).toEqual(["C 0-4", 1]);
});

test("under any rules a shuffled plan keeps its machines, and an unchanged one gets no dearer", () =>
  holdsInPlants({ runs: 40, fewest: 3, most: 12, without: ["zeros"] }, async (plant, random) => {
    const plan = await solve(plant, { workLimit: 20 });
    if (plan.cost === null) return false;
    expect((await retime(plant, plan, LIMIT)).cost).toBeLessThanOrEqual(plan.cost + 1e-9);
    const schedule = plan.schedule.map(({ job, operation, machine, start }) => ({
      ...{ job, operation, machine },
      start: random.share() < 0.3 ? random.whole(0, 12) : start,
    }));
    const result = await retime(plant, { schedule, rejected: plan.rejected }, LIMIT);
    if (result.cost === null) return false;
    expectChecked(plant, result);
    const placesOf = (rows) => rows.map(({ job, operation, machine }) => `${job} ${operation} ${machine}`).sort();
    expect(placesOf(result.schedule)).toEqual(placesOf(schedule));
    return true;
  }));

test("a job keeps its factory, and under a common order goes by its first start", async () => {
  const operations = ["M1", "M2"].map((machine) => ({ machine, duration: 2 }));
  const jobs = ["A", "B", "C"].map((id) => ({ id, completionWeight: 1, operations }));
  const shop = { factories: 2, permutation: true, jobs };
  const rowsOf = (job, starts) => starts.map((start, operation) => ({ job, operation, factory: 2, start }));
  const result = await retime(shop, { schedule: [...rowsOf("A", [1, 2]), ...rowsOf("B", [0, 9])] });
  expectChecked(shop, result);
  const lasts = result.schedule.filter(({ operation }) => operation === 1);
  expect(lasts.map(({ job, factory, end }) => `${job} ${factory} ${end}`).sort()).toEqual(["A 2 6", "B 2 4", "C 1 4"]);
});
