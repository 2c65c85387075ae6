import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inspectTables, openTable, readTables } from "../../src/tables/index.ts";

const example = (name) => ({ name, content: readFileSync(new URL(`../../../../examples/${name}`, import.meta.url)) });
const inspect = (content, options) => inspectTables([openTable({ name: "jobs.csv", content })], options);

test.each([
  [["presses.xlsx"]],
  [["job-shop/orders.csv", "job-shop/routings.csv", "job-shop/shifts.csv", "job-shop/settings.csv"]],
])("the cells of %s read as the files do", (names) => {
  const files = names.map(example);
  const { problem, notes, warnings } = inspectTables(structuredClone(files.map((file) => openTable(file))));
  expect({ problem, notes, warnings }).toEqual(readTables(files));
});

test("bad cells come with their places, beside the use of each column", () => {
  const { problem, error, sheets } = inspect("Week 12\njob,p,d,note\nA,4,10,x\nB,-1,8\n");
  expect(problem).toBeUndefined();
  expect(error).toContain("row 4, column B");
  expect(sheets[0][0]).toMatchObject({
    role: "jobs",
    header: 2,
    uses: ["id", "duration", "due", undefined],
    faults: [{ row: 4, column: 1, message: 'is "-1", but it must be 0 or more; correct it' }],
  });
});

test("a table that lacks a column still tells its headers and fields", () => {
  const { error, sheets } = inspect("job,points,d\nA,4,10\n");
  expect(error).toContain("no column gives the duration");
  expect(sheets[0][0].uses).toEqual(["id", undefined, "due"]);
  expect(sheets[0][0].fields).toContain("duration");
  expect(inspect("job,points,d\nA,4,10\n", { columns: [["duration", "points"]] }).problem.jobs[0].duration).toBe(4);
});

test("rows that an editor has emptied are skipped", () => {
  const file = openTable({ content: "job,p,d\nA,4,10\nB,6,8\n" });
  file.sheets[0].rows[1].cells = [undefined, undefined];
  expect(inspectTables([file]).problem.jobs.map(({ id }) => id)).toEqual(["B"]);
  file.sheets[0].rows = [];
  expect(inspectTables([file]).error).toContain("is empty");
});
