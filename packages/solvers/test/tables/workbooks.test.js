// What a workbook holds beside its values: formulas, totals, hidden sheets, its epoch and its formats.
import { describe, expect, test } from "vitest";
import { inspectTables, openTable } from "../../src/tables/index.ts";
import { fixture, jobsOf, notesOf, problemOf, reading } from "./support.js";
import { workbook } from "./workbooks.js";

const START = { planStart: "2027-03-01" };
const HEADER = ["Order", "Duration (h)", "Due Date"];
const sample = (name) => fixture(`cells/${name}.xlsx`);
const fieldOf = (field, ...input) => jobsOf(...input).map((job) => job[field]);
const orders = (rows, properties) => workbook([{ rows: [HEADER, ...rows] }], properties);

describe("formulas saved as 0", () => {
  const AWAITS = '<calcPr fullCalcOnLoad="1"/>';
  const row = (id, value) => [id, { formula: "1+1", value }, "2027-03-02"];

  test("have no value if the workbook awaits calculation", () => {
    expect(() => jobsOf(sample("formula-saved-as-zero"), START)).toThrow(/row 2, column D.*without a saved value/);
    const due = ["A", { formula: "1+1", value: 2 }, { formula: "TODAY()", value: 0, format: "yyyy-mm-dd" }];
    expect(() => jobsOf(orders([due], AWAITS), START)).toThrow(/column C.*without a saved value/);
  });

  test("are 0 if it does not, or if the column has other values", () => {
    expect(fieldOf("duration", orders([row("A", 0)]), START)).toEqual(["0 min"]);
    expect(fieldOf("duration", orders([row("A", 0), row("B", 2)], AWAITS), START)).toEqual(["0 min", "2 h"]);
  });

  test("do not matter in a total", () => {
    const rows = [
      ["A", 2, "2027-03-02"],
      ["All", { formula: "SUM(B2:B2)", value: 0 }],
    ];
    expect(fieldOf("id", orders(rows, AWAITS), START)).toEqual(["A"]);
  });
});

describe("totals", () => {
  const ORDERS = "Order,Duration (h),Due Date\nA,2,2027-03-02\nB,3,2027-03-03\n";

  test.each(["total-hours-row", "total-numeric", "table-total-count", "subtotals"])("in %s are skipped", (name) => {
    const { problem, notes, warnings } = reading(sample(name), name === "total-numeric" ? {} : START);
    expect(problem.jobs.map(({ id }) => id)).toEqual(["A", "B"]);
    expect([notes.join(), warnings]).toEqual([expect.stringContaining("the total in row 4"), []]);
  });

  test.each([
    "Total hours,5,",
    "Gesamtergebnis,5,2",
    "Zwischensumme:,5,",
    "Summe KW 9,5,",
    "Total général,5,",
    "Sous-total,5,",
    "Suma total,5,",
    "Total geral,5:00,",
    "Soma,5 h,2027-03-03",
    "** Total **,5,",
    "*,5,",
    ",5,",
    ",5,Total",
  ])("%s is one", (row) => expect(fieldOf("id", ORDERS + row, START)).toEqual(["A", "B"]));

  test.each([
    "Total rebuild,5,2027-03-04",
    "Total rebuild,4,",
    "Total,4,2027-03-04",
    "TotalEnergies,4,",
    "Summer 1,6,",
  ])("%s is a job", (row) => expect(jobsOf(ORDERS + row, START)).toHaveLength(3));

  test("are known by the sums of each group, under either decimal mark", () => {
    const rows = ["A;1,5;2027-03-02", "B;1.000;2027-03-02", "Total M1;1.001,5;", "C;4;2027-03-02", "M2 Ergebnis;4;"];
    expect(fieldOf("id", ["Order;Duration (min);Due Date", ...rows].join("\n"), START)).toEqual(["A", "B", "C"]);
    expect(fieldOf("id", "job,p,d\nA,2,4\nB,3,9\nTotal,5,13")).toEqual(["A", "B"]);
  });

  test.each(["SUM($B$2:$B$3)", "SUBTOTAL(109,Orders[Duration (h)])", "_xlfn.AGGREGATE(9,3,B2:B3)"])(
    "are known by %s under any label, in an editor too",
    (formula) => {
      const content = orders([
        ["A", 2, "2027-03-02"],
        ["B", 3],
        ["Razem", { formula, value: 5 }],
      ]);
      const { problem } = inspectTables([structuredClone(openTable({ content }))], START);
      expect(problem.jobs.map(({ id }) => id)).toEqual(["A", "B"]);
    },
  );

  test("a sum along a job's own row makes no total", () => {
    expect(jobsOf(orders([["A", { formula: "SUM(D2:E2)", value: 2 }]]), START)).toHaveLength(1);
  });

  test("a customer named Total and the stars of changeovers make none", () => {
    expect(jobsOf("Customer,Order,p\nx,A,2\nTotal,B,2")).toHaveLength(2);
    const changeovers = { "changeovers.csv": "From,To,Time\na,b,10\nb,a,10\n*,*,20" };
    expect(problemOf("job,p,family\nA,1,a\nB,1,b\nC,1,c", {}, changeovers).setups.times[0]).toEqual([0, 10, 20]);
  });

  test("a label without the sums leaves a job, with a warning", () => {
    expect(reading(`${ORDERS}Total hours,9,`, START).warnings).toEqual([expect.stringMatching(/row 4.*like a total/)]);
  });

  test("a last row that only looks like one is a job, with a warning", () => {
    const { problem, warnings } = reading(`${ORDERS}Razem,5,`, START);
    expect([problem.jobs.length, warnings]).toEqual([3, [expect.stringMatching(/row 4.*sums of the rows above/)]]);
  });
});

describe("hidden sheets", () => {
  test("are left out, with a note", () => {
    expect(fieldOf("id", sample("hidden-old-sheet"), START)).toEqual(["NEW1", "NEW2"]);
    expect(notesOf(sample("hidden-old-sheet"), START)).toContain('sheet "Old orders": hidden');
    expect(problemOf(sample("hidden-shifts"), START).shifts).toEqual([{ days: "Mon-Fri", from: "06:00", to: "14:00" }]);
  });

  test("are read when they are named", () => {
    expect(fieldOf("id", sample("hidden-old-sheet"), { ...START, sheets: { jobs: "old orders" } })).toEqual(["OLD1"]);
    const alone = workbook([{ name: "Old", state: "veryHidden", rows: [HEADER] }]);
    expect(() => jobsOf(alone)).toThrow(/"Old" is hidden.*--sheet/);
  });
});

test("days count from 1904 under any format", () => {
  const days = ["2027-03-01 12:00", "2027-03-01", "2027-03-01 12:00", "2027-03-01"];
  expect(fieldOf("due", sample("dates-1904"), START)).toEqual(days);
  expect(fieldOf("duration", sample("dates-1904"), START)).toEqual(["26 h", "90 min", "30 h", "90 s"]);
});

test("a strict workbook's times are read without their noise", () => {
  expect(jobsOf(sample("strict-times"), START)).toEqual([
    { id: "A", duration: "90 min", due: "2027-03-01 08:30" },
    { id: "B", duration: "27 h", due: "2027-03-02" },
    { id: "C", duration: "150 min", due: "2027-03-02 12:00" },
  ]);
  const rows = ["1899-12-31T01:30:00Z", "P1DT2H", "T00:20"].map((value, k) => [k, { type: "d", value }, "2027-03-02"]);
  expect(fieldOf("duration", orders(rows), START)).toEqual(["90 min", "26 h", "20 min"]);
});

test("a time cell under a header of minutes and seconds is read as it shows", () => {
  const timed = (value, format) =>
    workbook([
      {
        rows: [
          ["Duration (mm:ss)", "Due"],
          [{ value, format }, "2027-03-02"],
        ],
      },
    ]);
  expect(fieldOf("duration", timed(45 / 1440, "mm:ss"), START)).toEqual(["45 min"]);
  expect(fieldOf("duration", timed(12.5 / 24, "h:mm"), START)).toEqual(["750 s"]);
  expect(() => jobsOf(timed(45 / 24, "[h]:mm:ss"), START)).toThrow(
    'taken for hours, against its header; write it as "0:45:00"',
  );
});

test("computed durations are rounded up with a note, and lose their noise without one", () => {
  expect(fieldOf("duration", sample("quantity-over-rate"), START)).toEqual(["429 min", "416 min"]);
  expect(
    notesOf(sample("quantity-over-rate"), START).match(/"Duration \(h\)".* rounded up to whole minutes/g),
  ).toHaveLength(1);
  expect(fieldOf("duration", sample("end-minus-start"), START)).toEqual(["150 min"]);
  expect(notesOf(sample("end-minus-start"), START)).not.toContain("rounded");
});

test("holidays from midnight to midnight close both days", () => {
  expect(problemOf(sample("holiday-midnights"), START).holidays).toEqual([["2027-03-02", "2027-03-03"]]);
  const stop = { "holidays.csv": "From,To\n2027-03-02 06:00,2027-03-03 00:00" };
  const { machines } = problemOf("Duration,Due\n1 h,2027-03-02", START, stop);
  expect(machines[0].breaks).toEqual([["2027-03-02 06:00", "2027-03-03 00:00"]]);
});
