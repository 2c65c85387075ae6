// Every export that the table reader is tested on, through the page's worker: its workbook, its profile, and its words.
import { readdirSync, readFileSync } from "node:fs";
import { readTables } from "@punctual/solvers/tables";
import { expect, test } from "vitest";
import { inPageWords } from "../src/text/messages.ts";
import { kindOf } from "../src/worker/export-kinds.ts";
import { openFiles } from "../src/worker/opening.ts";
import { workbookOf } from "../src/worker/workbook.ts";

const EXPORTS = new URL("../../solvers/test/tables/fixtures/exports/", import.meta.url);

function inputsOf(folder) {
  const { args } = JSON.parse(readFileSync(new URL(`${folder}/expected.json`, EXPORTS)));
  const names = args.filter((arg) => /\.(csv|tsv|xlsx)$/.test(arg));
  return names.map((name) => ({ name, content: readFileSync(new URL(`${folder}/${name}`, EXPORTS)) }));
}

const FOLDERS = readdirSync(EXPORTS).filter((folder) => inputsOf(folder).length > 0);

const csv = (name, content) => ({ name, content });
const open = (inputs, kinds) => openFiles({ inputs, choices: {}, kinds });

/** Flags and the names of fields, outside the user's own text. */
const jargonIn = (message) =>
  inPageWords(message)
    .replace(/"[^"]*"|\S+\.(csv|xlsx)/g, "")
    .match(/--\w+|\b[a-z]+[A-Z]\w+|\b[A-Z]{4,}\b/g) ?? [];

test.each(FOLDERS)(
  "%s is the same problem from its workbook and by its profile, in a planner's words",
  async (folder) => {
    const { source, reading } = await open(inputsOf(folder));
    const { problem } = readTables([{ content: workbookOf(source) }], { openedOn: "2001-01-01" });
    expect(problem).toEqual(JSON.parse(reading.problem));
    expect((await open(inputsOf(folder), [kindOf(source) ?? []].flat())).reading.problem).toBe(reading.problem);
    expect([...reading.notes, ...reading.warnings].flatMap(jargonIn)).toEqual([]);
  },
);

const ORDERS = csv("orders.csv", "Order,Duration (h),Due Date\nA,2,2047-03-04\n");

test.each([
  ["set “Decimal mark” to comma if it marks thousands, or else to point", [csv("a.tsv", "Job\tp\tDue\nA\t1.200\t5\n")]],
  ["no column gives tardiness penalty", [csv("a.csv", "Job,p,Due,Earliness Penalty\nA,1,5,1\n")]],
  ["say in its menu what it holds, or set it aside", [csv("a.csv", "Job,Duration (h),Key Date\nA,1,2047-03-04\n")]],
  ["say so under “Holds”", [ORDERS, csv("b.csv", "x,y\n1,2\n")]],
  ["say which under “Holds”", [ORDERS, csv("b.csv", "Date,From,To\n2047-03-04,06:00,14:00\n")]],
  ["regular ones too, with “Add a table”", [ORDERS, csv("overtime.csv", "Date,From,To\n2047-03-04,06:00,14:00\n")]],
  [
    "set the other's “Holds” to “Nothing”",
    [ORDERS, ...["machines.csv", "lines.csv"].map((name) => csv(name, "Machine\nM\n"))],
  ],
])("the remedy is: %s", async (remedy, inputs) => {
  const { error = "", warnings, notes } = (await open(inputs)).reading;
  const messages = [error, ...warnings, ...notes];
  expect(messages.map(inPageWords).join("\n")).toContain(remedy);
  expect(messages.flatMap(jargonIn)).toEqual([]);
});

test("the user's own words stay as they are, and a quotient is rounded", () => {
  expect(inPageWords('myOrders.csv: "rejectCost" as rejectCost, at 0.3333333333333333')).toBe(
    'myOrders.csv: "rejectCost" as cost of leaving out, at 0.3333',
  );
});

test("orders without due dates are not taken for a table of machines", async () => {
  expect((await open([csv("a.csv", "Order,Machine,Quantity\nA,Saw,5\n")])).furtherRoles).toBeUndefined();
  expect((await open([csv("a.csv", "Machine,Work Center\nSaw,Cutting\n")])).furtherRoles).toEqual(["machines"]);
});
