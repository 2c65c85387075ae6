// What a caller gets who shows a run while it goes on.
import { expect, test } from "vitest";
import { chartLanes } from "../src/charts/index.ts";
import { generate } from "../src/generators/index.ts";
import { check, solve } from "../src/index.ts";

const dated = {
  planStart: "2026-03-26 06:00",
  timeZone: "Europe/Berlin",
  shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }],
  setups: { families: ["red"], times: [[0]], initialTimes: ["20 min"] },
  jobs: [{ id: "doors", duration: "9 h", family: "red", due: "2026-03-26 11:00" }],
};

async function watch(problem) {
  const seen = [];
  const last = await solve(problem, { workLimit: 60, onSchedule: (result) => seen.push(result) });
  return { last, results: seen.map((result) => result()) };
}

test("onSchedule gives each better schedule as it was, also when it is asked for later", async () => {
  const problem = generate("rosa", { jobs: 300 });
  const { last, results } = await watch(problem);
  expect(results.length).toBeGreaterThan(1);
  for (const [index, result] of results.entries()) {
    expect(check(problem, result)).toMatchObject({ feasible: true, cost: result.cost });
    expect(result.cost).toBeLessThan(results[index - 1]?.cost ?? Infinity);
  }
  expect(results.at(-1).schedule).toEqual(last.schedule);
});

test("onSchedule gives dates for a dated problem", async () => {
  const { results } = await watch(dated);
  expect(results.at(-1).schedule[0].endDate).toBe("2026-03-27T07:20:00+01:00");
});

test("a caller who draws gets the lanes with breaks, changeovers and due dates in the result's numbers", async () => {
  const [lane] = chartLanes(dated, await solve(dated));
  expect(lane.breaks[0]).toEqual([480, 1440]);
  expect(lane.bars).toMatchObject([{ row: { job: "doors", start: 20 }, setup: 20, setupStart: 0, due: [300, 300] }]);
});
