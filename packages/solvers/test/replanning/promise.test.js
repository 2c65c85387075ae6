import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { promise } from "../../src/planning/index.ts";
import { bruteForceRules } from "../support/rule-brute-force.js";
import { expectChecked, holdsInPlants, LIMIT, planOf, spansOf, withoutLast } from "./support.js";

const LONGER = { workLimit: 400 };
const problem = {
  jobs: [
    { id: "tight", duration: 4, due: [0, 4], tardyWeight: 2 },
    { id: "loose", duration: 4, due: [0, 12] },
  ],
};
const plan = planOf([
  ["tight", 0],
  ["loose", 4],
]);

test("a new order takes the slack of another, and no more", async () => {
  const { orders, isEarliest, wish, result } = await promise(problem, plan, [{ id: "new", duration: 3 }], LONGER);
  expect([orders, isEarliest, wish]).toEqual([[{ job: "new", end: 7 }], true, undefined]);
  expect(spansOf(result)).toEqual(["tight 0-4", "new 4-7", expect.stringMatching(/loose (7|8)-/)]);
  expect((await promise(problem, plan, [{ id: "new", duration: 5 }], LONGER)).orders[0].end).toBe(13);
});

test("started and frozen work stays", async () => {
  const { orders } = await promise(problem, plan, [{ id: "new", duration: 3 }], { ...LONGER, now: 3, freeze: 2 });
  expect(orders[0].end).toBe(11);
});

test("a wished date comes with its price, and with who pays", async () => {
  const { orders, wish } = await promise(problem, plan, [{ id: "new", duration: 3, due: 3 }], LONGER);
  expect(orders).toEqual([{ job: "new", end: 7, wished: 3 }]);
  expect(wish).toMatchObject({ cost: 6, othersPay: 6, affected: [{ job: "tight", change: 6, tardiness: 3 }] });
  const impossible = await promise(problem, plan, [{ id: "new", duration: 3, due: 2 }], LONGER);
  expect(impossible.wish).toMatchObject({ status: "infeasible", cost: null });
});

test.each([
  [[], "one or more jobs"],
  [["tight"], "is in the plan already"],
  [["other"], "is no job that is left to do"],
])("the new orders %j are refused", (orders, message) =>
  expect(promise(problem, plan, orders)).rejects.toThrow(message),
);

test("under any rules no order gets later, and brute force finds no earlier date than a proved one", () =>
  holdsInPlants({ runs: 40, fewest: 3, most: 4, without: ["rejection", "pins"] }, async (whole) => {
    const before = withoutLast(whole);
    const old = before && (await solve(before, LIMIT));
    if (!old || old.cost === null) return false;
    const order = whole.jobs.at(-1);
    const { orders, isEarliest, wish, result } = await promise(before, old, [order], LONGER);
    if (result.cost === null) return false;
    for (const one of [result, wish?.result ?? []].flat()) expectChecked(whole, one);
    const completionIn = ({ schedule }, job) =>
      Math.max(...schedule.filter((row) => row.job === job.id).map(({ end }) => end)) +
      ((job.operations?.at(-1) ?? job).minWait ?? 0);
    const latestOf = (job) => (job.due === undefined ? 1e3 : Math.max(completionIn(old, job), ...[job.due].flat()));
    for (const job of before.jobs) expect(completionIn(result, job)).toBeLessThanOrEqual(latestOf(job));
    expect(completionIn(result, order)).toBe(orders[0].end);
    if (!isEarliest || orders[0].end === 0) return false;
    const limited = (job, limit) => ({ ...job, deadline: Math.min(job.deadline ?? limit, limit) });
    const jobs = [...before.jobs.map((job) => limited(job, latestOf(job))), limited(order, orders[0].end - 1)];
    expect(bruteForceRules({ ...whole, jobs }, { lastStart: 13 })).toBe(Infinity);
    return true;
  }));

test("a plan that only the exact method can make is brought home too", async () => {
  // On A the step needs more moulds than there are, but for no time, which the board does not consider.
  const plant = {
    resources: [{ id: "mould", kind: "tool" }],
    machines: [{ id: "A", uses: { mould: 1 } }, { id: "B" }, { id: "C" }],
    jobs: [{ id: "old", duration: { C: 2 } }],
  };
  const operations = [{ duration: { C: 1 } }, { duration: { A: 0, B: 2 }, uses: { mould: 1 } }];
  const { orders, result } = await promise(plant, planOf([["old", 0, "C"]]), [{ id: "new", operations }], LONGER);
  expectChecked({ ...plant, jobs: [...plant.jobs, { id: "new", operations }] }, result);
  expect(orders[0].end).toBe(1);
});
