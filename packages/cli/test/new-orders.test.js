// New orders beside a problem, in every mix of tables and JSON, and predecessors that have left the tables.
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadWithNewOrders } from "../src/io/input.ts";
import { workspace } from "./support.js";

const { cwd, punctual, write } = workspace();
const PLAN_START = "2027-03-01 06:00";
const A = { id: "A", duration: { M1: "2 h" }, due: "2027-03-02" };
const N = { id: "N", duration: { M1: "30 min" }, due: "2027-03-03", after: ["A"] };
const JSON_FILE = { planStart: PLAN_START, jobs: [A] };
const TABLE = "Order,Machine,Hours,Due\nA,M1,2,2027-03-02";
const NEW_TABLE = "due,after,minutes,machine,job\n2027-03-03,A,30,M1,N";

function load(first, added) {
  const isTable = typeof first === "string";
  const [file, newFile] = [first, added].map((own, k) =>
    join(cwd, write(`${k}.${typeof own === "string" ? "csv" : "json"}`, own)),
  );
  return loadWithNewOrders(file, newFile, { quiet: true, planStart: isTable ? PLAN_START : undefined });
}

test.each([
  ["tables and a table", TABLE, NEW_TABLE],
  ["tables and JSON", TABLE, [N]],
  ["JSON and a table", JSON_FILE, NEW_TABLE],
  ["JSON and a list", JSON_FILE, [N]],
  ["JSON and one job", JSON_FILE, N],
  ["JSON and a problem", JSON_FILE, { format: 1, planStart: PLAN_START, jobs: [N] }],
])("%s give one problem", async (_, first, added) => {
  expect(await load(first, added)).toMatchObject({
    problem: { planStart: PLAN_START, jobs: [A, N] },
    newJobs: ["N"],
    warnings: [],
  });
});

test.each([
  [JSON_FILE, { planStart: "2027-03-05", machines: 2, jobs: [N] }, "differs from the problem in planStart, machines"],
  [JSON_FILE, [A], 'there is a job "A" already'],
  [JSON_FILE, TABLE, 'there is a job "A" already'],
  [JSON_FILE, [3], "it must hold a job"],
  [{ ...JSON_FILE, setups: { times: [[0]] } }, [N], "setups go by job"],
  [{ ...JSON_FILE, setups: { families: ["red"] } }, NEW_TABLE, "cannot refer to the setups"],
  [JSON_FILE, "Order,Hours,Setup (min)\nN,1,5", "it states setups beside its jobs"],
  [{ jobs: [{ duration: 2 }] }, NEW_TABLE, "it has dates"],
  ["Order,Hours,Setup (min),Due\nA,1,5,2027-03-02", [N], "give the new jobs in a table"],
])("what cannot be joined is refused %#", async (first, added, message) => {
  await expect(load(first, added)).rejects.toThrow(message);
});

test("new jobs without ids are numbered on, and a machine of their own is a doubt", async () => {
  const { newJobs, warnings } = await load({ jobs: [{ duration: 2 }] }, { duration: { M7: 1 } });
  expect([newJobs, warnings]).toEqual([["2"], [expect.stringContaining('only the new jobs name "M7"')]]);
});

test("check lets a predecessor be gone only after a replanning", () => {
  const orders = "job,p,d,after\nB,2,5,A";
  const plan = { schedule: [{ job: "B", start: 3 }] };
  const replanned = write("replanned.json", { ...plan, replan: { now: 1, frozenUntil: 1 } });
  expect(punctual(`check - ${replanned}`, orders)).toMatchObject({ status: 0, stdout: "feasible, cost 0\n" });
  expect(punctual(`check - ${write("first.json", plan)} --quiet`, orders)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('row 2, column D "after" is "A", but "A" is not in the jobs'),
  });
});
