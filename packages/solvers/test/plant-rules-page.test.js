// Each example of docs/plant-rules.md has the optimum that the page states, and the plan that it shows reaches it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, solve } from "../src/index.ts";
import { readPlan } from "../src/tables/index.ts";

const page = readFileSync(new URL("../../../docs/plant-rules.md", import.meta.url), "utf8");
const examples = page
  .split(/^#+ /m)
  .filter((section) => section.includes("```json"))
  .map((section) => ({
    title: section.split("\n")[0],
    problem: JSON.parse(/^```json\n(.*?)^```$/ms.exec(section)[1]),
    plan: Array.from(section.matchAll(/^\| (?!-)(.*)\|$/gm), ([, cells]) => cells.replaceAll("|", ",")).join("\n"),
    optimum: Number(/^The optimum is (\d+)/m.exec(section)[1]),
  }));

test("the page has its examples", () => expect(examples).toHaveLength(16));

test.each(examples)("$title: the plan shown has the cost stated", ({ problem, plan, optimum }) => {
  const { result, notes } = readPlan(plan, problem);
  expect(check(problem, result)).toEqual({ valid: true, feasible: true, cost: optimum });
  expect(notes.join()).not.toContain("out of date");
});

test.each(examples)("$title: solving proves that cost", async ({ problem, optimum }) => {
  expect(await solve(problem, { workLimit: 100 })).toMatchObject({ status: "optimal", cost: optimum });
});
