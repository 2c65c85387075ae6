import { timeFormatOf } from "@punctual/solvers";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Fold } from "../src/chart/fold.ts";
import { Clock } from "../src/text/clock.ts";
import { inPageWords } from "../src/text/messages.ts";
import { abridged, tellingLetters } from "../src/text/names.ts";
import { boundText, excessText } from "../src/text/numbers.ts";
import { inPlannerWords } from "../src/text/planner-words.ts";
import { verdictOf } from "../src/text/verdict.ts";
import { gridOf, pastedEdits } from "../src/view/orders/grid-model.ts";

const numberIn = (text) => Number(text.replace(/[,%]/g, ""));

test.each([
  ["feasible", 1004, 1000, "At most 0.4% above the best possible"],
  ["feasible", 10_401, 10_000, "At most 4.1% above the best possible"],
  ["feasible", 150, 100, "At most 50% above the best possible"],
  ["feasible", 1e12 + 1, 1e12, "At most 0.000001% above the best possible"],
  ["feasible", 5, 0, "Feasible, not proved the best"],
  ["feasible", -5, -6, "Feasible, not proved the best"],
  ["feasible", 5, null, "Feasible"],
  ["optimal", 0, 0, "Optimal"],
  ["unknown", null, 3, "No plan found yet"],
  ["infeasible", null, null, "No plan is possible"],
])("the verdict on %s at %s over %s", (status, cost, lowerBound, title) => {
  expect(verdictOf({ status, cost, lowerBound }).title).toBe(title);
});

test("rounding never makes a claim stronger", () => {
  const amount = fc.integer({ min: 1, max: 1e9 });
  const holds = (bound, excess) => {
    expect(numberIn(excessText(bound + excess, bound))).toBeGreaterThanOrEqual((100 * excess) / bound);
    for (const value of [bound / 7919, -bound / 7919]) expect(numberIn(boundText(value))).toBeLessThanOrEqual(value);
  };
  fc.assert(fc.property(amount, amount, holds), { seed: 1, numRuns: 500 });
});

test.each(["Europe/Berlin", "America/St_Johns", "UTC"])("the clock reads as the library's does in %s", (timeZone) => {
  const result = { planStart: "2027-03-01T00:00:00Z", timeZone, timeUnit: "minute" };
  const [clock, { showTime }] = [new Clock(result), timeFormatOf(result)];
  for (let time = 0; time < 40 * 1440; time += 53) {
    expect(clock.timeText(time).slice(-5)).toBe(showTime(time).slice(-5));
    expect(clock.timeAt(clock.wallAt(time))).toBe(time);
  }
});

test("a fold narrows the closed stretches, and can be undone", () => {
  const fold = new Fold(Float64Array.of(10, 110, 120, 220));
  expect([0, 10, 110, 115, 230].map((time) => fold.positionOf(time))).toEqual([0, 10, 18, 23, 46]);
  for (const time of [-5, 60, 115, 300]) expect(fold.timeAt(fold.positionOf(time))).toBeCloseTo(time);
});

test("messages name the page's controls, not flags", () => {
  expect(inPageWords("add a unit, or give --decimal point or --decimal comma")).toBe(
    "add a unit, or set “Decimal mark”",
  );
  expect(inPageWords("weights per hour (--weights-per)")).toBe("weights per hour");
});

test("pasted cells fill the rows that there are, and then new ones", () => {
  const grid = gridOf({ rows: [1, 4].map((number) => ({ number, cells: ["x"] })) }, { faults: [] }, true);
  expect(pastedEdits('a\t"b\n""c"""\r\n\td\r\ne\r\n', grid, { row: 1, column: 1 }).map(Object.values)).toEqual([
    [4, 1, "a"],
    [4, 2, 'b\n"c"'],
    [5, 1, undefined],
    [5, 2, "d"],
    [6, 1, "e"],
  ]);
});

test.each([
  [["GW-27-4001", "GW-27-4002"], 4, ["…4001", "…4002"]],
  [["Order 1017 for Alder Drives", "Order 1018 for Alder Drives"], 6, ["Or…1017…", "Or…1018…"]],
  [["Alder frames", "Birch frames"], 5, ["Alder…", "Birch…"]],
  [
    ["North hall, welding cell 1", "North hall, welding cell 2", "South hall, welding cell 1"],
    12,
    ["North …cell 1", "North …cell 2", "South hall, …"],
  ],
])("shortened, %j can still be told apart", (names, count, expected) => {
  const telling = tellingLetters(names);
  expect(names.map((name, index) => abridged(name, telling[index], count))).toEqual(expected);
});

test.each([
  ["it may be left out for its rejectCost of 3.3333333333333335", "it may be left out for its price of 3.33"],
  ['"maxWait 1.23456" cannot go on within a maxWait', '"maxWait 1.23456" cannot go on within a longest wait'],
  ['"A" and "B" clash through longest waits (maxWait)', '"A" and "B" clash through longest waits'],
  ['the plan does not fit: "A" is late; correct it, or use replan', 'the plan does not fit: "A" is late'],
  ["it ends on 01.03.2027", "it ends on 01.03.2027"],
  ['at operation 0, and at operation "20"', 'at step 1, and at step "20"'],
])("a planner reads %j in plain words", (message, expected) => {
  expect(inPlannerWords(message)).toBe(expected);
});
