// What is said about one sheet alone, and the workbook that carries it.
import { expect, test } from "vitest";
import { inspectTables, openTable, readTables, standaloneSheets } from "../../src/tables/index.ts";
import { reading } from "./support.js";
import { workbook } from "./workbooks.js";

const ORDERS = "Order,Duration (h),Due Date\nA,2,2047-03-04\n";
const ANSWER_HEADERS = ["Sheet", "Question", "Answer", "Column"];

function file(name, content, answers) {
  const { sheets } = openTable({ name, content });
  return { name, sheets: sheets.map((sheet) => ({ ...sheet, answers })) };
}

/** Rows keep their numbers. */
function reread(files, options) {
  const sheets = standaloneSheets(files, options).map(({ name, rows }) => ({
    name,
    rows: Array.from({ length: rows.at(-1).number }, (_, at) =>
      Array.from(rows.find(({ number }) => number === at + 1)?.cells ?? []),
    ),
  }));
  return readTables([{ content: workbook(sheets) }]).problem;
}

test("two sheets hold shifts, each with columns and a header row of its own, and a third holds nothing", () => {
  const files = [
    file("orders.csv", ORDERS),
    file("a.csv", "Days,X,Y\nMon,06:00,14:00\n", {
      role: "shifts",
      columns: [
        ["from", "X"],
        ["to", "Y"],
      ],
    }),
    file("b.csv", "Days,From,To\nDays,X,X\nTue,15:00,07:00\n", {
      role: "shifts",
      headerRow: 2,
      columns: [
        ["from", "@C"],
        ["to", "@B"],
      ],
    }),
    file("holidays.csv", "Date\n2047-03-01\n", { role: "nothing" }),
  ];
  const { problem } = inspectTables(files);
  expect(problem.shifts.map(({ from, to }) => [from, to])).toEqual([
    ["06:00", "14:00"],
    ["07:00", "15:00"],
  ]);
  expect(problem.holidays).toBeUndefined();
  expect(reread(files)).toEqual(problem);
});

test("options go before answers, and a column that is gone is a doubt", () => {
  const files = (header) => [file("a.csv", "Job,p,X,Y\nA,1,5,6\n", { columns: [["due", header]] })];
  expect(inspectTables(files("X")).problem.jobs[0].due).toBe(5);
  expect(inspectTables(files("X"), { columns: [["due", "Y"]] }).problem.jobs[0].due).toBe(6);
  expect(inspectTables(files("Z")).warnings[0]).toContain('the column "Z" is gone');
});

test("the workbook keeps options over the settings, the spelling of a text file, and what a long name says", () => {
  const files = [
    file(
      "orders.csv",
      'Order,Family,Quantity,Rate (pcs/h),Due Date\nA,x,"12,000",6000,2047-03-04\nB,y,5,5,2047-03-04\n',
    ),
    file("settings.csv", "Name,Plant\nTime zone,Europe/London\n"),
    file("from the planning system in 2047, changeover costs.csv", "From,To,Cost\n*,*,7\n"),
  ];
  const options = { timeZone: "Europe/Berlin", machines: 2, openedOn: "2047-02-01" };
  const { problem } = inspectTables(files, options);
  expect(problem).toMatchObject({ name: "Plant", planStart: "2047-02-01", timeZone: "Europe/Berlin", machines: 2 });
  expect(reread(files, options)).toEqual(problem);
});

test("the workbook has no total that only a formula told, and keeps the days counted from 1904", () => {
  const rows = [
    ["Order", "Duration (h)", "Due Date"],
    ["A", "2 h", 50_000],
    ["Week", { value: 9, formula: "SUM(B2:B2)" }],
  ];
  const files = [openTable({ content: workbook([{ rows }], '<workbookPr date1904="1"/>') })];
  const options = { planStart: "2040-01-01" };
  const { problem } = inspectTables(files, options);
  expect(problem.jobs).toEqual([{ id: "A", duration: "2 h", due: "2040-11-22" }]);
  expect(reread(files, options)).toEqual(problem);
});

test.each([
  [["Holds", "parts"], "a sheet holds one of jobs"],
  [["Header row", 0], "the header row must be a whole number"],
  [["Column holds", "due"], "no column is named"],
  [["Colour", "red"], "the question must be one of"],
  [["Holds"], "the answer is empty"],
])("the answer %j is refused", (cells, rule) => {
  const content = workbook([
    {
      name: "Orders",
      rows: [
        ["Job", "p"],
        ["A", 1],
      ],
    },
    { name: "How to read", rows: [ANSWER_HEADERS, ["Orders", ...cells]] },
  ]);
  expect(() => readTables([{ content }])).toThrow(`sheet "How to read", row 2: ${rule}`);
});

test.each([
  ["Days,From,To\nMon,8,5", true],
  ["Days,From,To\nMon,8:00,4:30", true],
  ["Days,Time\nMon,8 to 5", true],
  ["Days,From,To\nMon,8,05:00", false],
  ["Days,From,To\nMon,8 am,5 pm", false],
  ["Days,From,To\nMon,22,6", false],
  ["Days,From,To\nMon,6,9", false],
])("the hours %j are questioned: %s", (shifts, isQuestioned) => {
  const { warnings } = reading(ORDERS, {}, { "shifts.csv": shifts });
  expect(warnings.filter((warning) => warning.includes("through the night"))).toHaveLength(Number(isQuestioned));
});
