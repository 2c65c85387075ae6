// Warnings reach every plan file, and nothing that a plan carries keeps it from being read back.
import Papa from "papaparse";
import readXlsxFile from "read-excel-file/node";
import { expect, test } from "vitest";
import { ganttChart } from "../../src/charts/index.ts";
import { check, solve } from "../../src/index.ts";
import { inspectTables, openTable, planFiles, readPlan } from "../../src/tables/index.ts";
import { fixture, problemOf, reading } from "./support.js";

const DOUBTFUL = "Duration (min)\tDue\n1.200\t2027-03-27";
const START = { planStart: "2027-03-01" };

const sheetsOf = async (bytes) =>
  Object.fromEntries((await readXlsxFile(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));

async function expectReadBack(problem, result) {
  const files = await planFiles(problem, result);
  for (const content of [files.csv(), await files.xlsx()]) {
    const plan = readPlan(content, problem);
    expect(check(problem, plan.result)).toMatchObject({ valid: true, cost: result.cost });
    expect(plan.notes.join()).not.toMatch(/out of date|differs|was made|skipped/);
  }
}

test("strict reading refuses what would be a warning, and nothing else", () => {
  const strict = { ...START, strict: true };
  expect(() => reading(DOUBTFUL, strict)).toThrow(/^--strict refuses.*\n {2}the point in numbers/);
  const { error, warnings } = inspectTables([openTable({ content: DOUBTFUL })], strict);
  expect([error, warnings.length]).toEqual([expect.stringContaining("--strict"), 1]);
  expect(reading(DOUBTFUL, { ...strict, decimal: "comma" }).warnings).toEqual([]);
});

test("each plan file holds the warnings as text, and still reads back", async () => {
  const warnings = ['=1+1, "<b>"; due; start', `${"long ".repeat(60)}end`];
  const problem = { jobs: [{ id: "A", duration: 2, due: 3 }] };
  const result = { ...(await solve(problem)), warnings };
  const files = await planFiles(problem, result);
  expect(Papa.parse(files.csv(), { header: true }).data[0].Warnings).toBe(`'${warnings.join(" | ")}`);
  expect((await sheetsOf(await files.xlsx())).Warnings.flat()).toEqual(["Warning", ...warnings]);
  for (const text of [files.html(), ganttChart(problem, result)])
    expect(text).toMatch(/Warning.*&#60;b&#62;.*long end</s);
  await expectReadBack(problem, result);
});

test("text too long for a cell is cut, with a warning", async () => {
  const problem = { jobs: [{ id: "A", duration: 2, details: { Note: "x".repeat(40_000) } }] };
  const files = await planFiles(problem, await solve(problem));
  const heard = [];
  const { Plan, Warnings } = await sheetsOf(await files.xlsx((warning) => heard.push(warning)));
  expect(heard).toEqual([expect.stringContaining('"Note" of "A" is cut to the 32,767 characters')]);
  expect([Plan[1].at(-1).length, Warnings[1]]).toEqual([32_767, heard]);
  expect(files.csv()).toContain("x".repeat(40_000));
});

test("an id that was cut reads back", async () => {
  const problem = { jobs: [{ id: "x".repeat(40_000), duration: 2 }] };
  await expectReadBack(problem, await solve(problem));
});

test("a carried column that looks like the start is not taken for it", async () => {
  const problem = problemOf(fixture("cells/start-day.csv"));
  await expectReadBack(problem, await solve(problem));
});

test.each([{}, START])("a plan reads back whatever it carries, with %j", async (dating) => {
  const titles = [
    "Start (h)",
    "start",
    "End Days",
    "Order No.",
    "Order (min)",
    "Machine €",
    "Step h",
    "Operation",
    "Factory s",
  ];
  titles.push(
    "Status per day",
    "Plan start day",
    "Frozen until",
    "Remount (d)",
    "Changeover start min",
    "Due (dd/mm/yyyy)",
  );
  const values = ["Total", "13/01/2027", "2,5", "rejected", "Start"];
  const jobs = ["Total", "Sum 1", "Order", "*", "h"].map((id, k) => ({
    id,
    duration: dating.planStart ? "1 h" : 10.05,
    details: Object.fromEntries(titles.map((title) => [title, values[k]])),
  }));
  const problem = { ...dating, jobs };
  await expectReadBack(problem, await solve(problem, { workLimit: 5 }));
});
