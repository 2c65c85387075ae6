// A profile of today's export reads tomorrow's, and says what is amiss with any other.
import { expect, test } from "vitest";
import { misfitOf, openTable, profileOf, readProfile, withProfile } from "../../src/tables/index.ts";
import { example, jobsOf, problemOf } from "./support.js";

const START = { planStart: "2027-03-01" };
const TODAY = "Order;Effort;Wanted;Late cost\nA;90;13/03/2027;1,5";
const OPTIONS = {
  ...START,
  columns: [
    ["duration", "Effort"],
    ["Due Date", "Wanted"],
  ],
  durationUnit: "min",
  strict: true,
};
const opened = (content) => [openTable({ content })];
const profile = profileOf(opened(TODAY), OPTIONS);

test("it holds the options and what the cells showed, but not the plan start", () => {
  expect({ ...profile, columns: Object.fromEntries(profile.columns) }).toEqual({
    profile: 1,
    columns: { id: "Order", duration: "Effort", due: "Wanted", tardyWeight: "Late cost" },
    dateOrder: "dmy",
    decimal: "comma",
    durationUnit: "minute",
  });
  expect(readProfile(JSON.stringify(profile))).toEqual(profile);
});

test("it reads an export with other titles and columns, and cells that do not tell their spelling", () => {
  const tomorrow = "Open orders\nNew;WANTED;Order;Late cost;Effort\nx;01/04/2027;B;2;1.200";
  const [job] = jobsOf(tomorrow, withProfile(profile, START));
  expect(job).toEqual({ id: "B", duration: "20 h", due: "2027-04-01", tardyWeight: 2, details: { New: "x" } });
});

test("a workbook of many tables reads alike with its profile", () => {
  const content = example("presses.xlsx");
  expect(problemOf(content, withProfile(profileOf(opened(content))))).toEqual(problemOf(content));
});

test("options override it, by field and by header", () => {
  const columns = [
    ["due", "Ship"],
    ["details", "late cost"],
  ];
  const merged = withProfile(profile, { columns, decimal: "point", dateOrder: undefined });
  expect(merged).toMatchObject({ decimal: "point", dateOrder: "dmy" });
  expect(Object.fromEntries(merged.columns)).toEqual({
    id: "Order",
    duration: "Effort",
    due: "Ship",
    details: "late cost",
  });
});

test("what does not fit is named", () => {
  expect(misfitOf(profile, opened(TODAY))).toBeUndefined();
  expect(misfitOf(profile, opened(TODAY.replace("Wanted", "Ship")))).toMatch(
    /no column "Wanted"; the headers are .*"Ship"/,
  );
  expect(misfitOf({ ...profile, headerRow: 1 }, opened(`Title\n${TODAY}`))).toContain("are in row 2 and not in row 1");
  expect(misfitOf({ profile: 1, sheets: { jobs: "Week 9" } }, opened(example("presses.xlsx")))).toContain(
    'no sheet "Week 9"',
  );
});

test.each([
  ["[]", /it is no profile/],
  ['{"jobs": []}', /it is no profile/],
  ['{"profile": 2}', /upgrade/],
  ['{"profile": 1,}', /line 1/],
  ['{"profile": 1, "header": 2}', /no field "header"; did you mean "headerRow"/],
  ['{"profile": 1, "headerRow": 0}', /headerRow is 0, but it must be a whole number/],
  ['{"profile": 1, "columns": {"due": "Ship"}}', /columns is .* as in \[\["due"/],
  ['{"profile": 1, "sheets": {"orders": "A"}}', /the kinds are jobs/],
  ['{"profile": 1, "timeZone": "BST"}', /timeZone is "BST".*Europe\/London/],
  ['{"profile": 1, "planStart": "2027-03-01"}', /wrong tomorrow.*--plan-start/],
])("%s is refused", (text, message) => expect(() => readProfile(text)).toThrow(message));
