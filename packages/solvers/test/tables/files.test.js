// Files as people save them, and cells as they type them.
import { deflateRawSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { isTable } from "../../src/formats/index.ts";
import { Archive } from "../../src/tables/files/zip.ts";
import { example, fixture, jobsOf, notesOf, problemOf } from "./support.js";

const CLEAN = "Order,Duration,Due,Note\n007,1.5,1200,Größe €\nB,2,30,x\n";
const JOBS = [
  { id: "007", duration: 1.5, due: 1200, details: { Note: "Größe €" } },
  { id: "B", duration: 2, due: 30, details: { Note: "x" } },
];
const START = { planStart: "2026-01-01" };

describe("the same table", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "with a byte-order mark": Buffer.from(`\uFEFF${CLEAN}`),
      "in UTF-16 with tabs": Buffer.from(`\uFEFF${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
      "in big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
      "in Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
      "with mixed line ends": CLEAN.replace("\n", "\r").replace("\n", "\r\n"),
      "with semicolons": "Order;Duration;Due;Note\n007;1,5;1.200;Größe €\nB;2;30;x",
      "with thousands": 'Order,Duration,Due,Note\n007,1.5,"1,200",Größe €\nB,2,30,x',
      "with a sep= line": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
      "with a title and gaps": `Orders, week 12\n,,,\n\n${CLEAN.replace("\nB", "\n,,,\nB")}\n\n`,
      "with spaces and quotes": ' ORDER , duration,"Due" ,Note\n="007",\u00a01.5 ,1 200, "Größe €"\nB,2,30,x',
      "with a repeated header and a total": `${CLEAN}Order,Duration,Due,Note\nTotal,3.5,,\n`,
    }),
  )("%s", (_, content) => {
    expect(isTable(content)).toBe(true);
    expect(problemOf(content)).toEqual({ jobs: JOBS });
  });
});

test("what is skipped or assumed is said", () => {
  const notes = notesOf(Buffer.from(`Title\n${CLEAN.replace("€", "")}Total,3.5,,\n`, "latin1"));
  expect(notes).toMatch(/Windows-1252.*--encoding/);
  expect(notes).toContain('carried through: "Note"; skipped: the row above the header in row 2, the total in row 5');
  expect(jobsOf(Buffer.from("job,p\n\xa3\xf3d\x9f,1", "latin1"), { encoding: "windows-1250" })[0].id).toBe("Łódź");
});

test.each([
  '{"jobs": [], "name": "a"}',
  '[{"a": 1, "b": 2}]',
  "2\n1\t2\t3\n4\t5\t6",
  "ft02, a shop\n2 1\n0 3\n0 4",
  "",
])("%j is no table", (text) => expect(isTable(text)).toBe(false));

test.each([
  ["2026/3/27", "2026-03-27"],
  ["27/03/2026 2:30 PM", "2026-03-27 14:30"],
  ["3/27/26 14:30:00", "2026-03-27 14:30"],
  ["01.02.2026", "2026-02-01"],
  ["27-Mar-26", "2026-03-27"],
  ["Friday, March 27th, 2026 at 9am", "2026-03-27 09:00"],
  ["2026-03-27T14:30:00+01:00", "2026-03-27 14:30+01:00"],
  ["20260327", "2026-03-27"],
  ["46108.25", "2026-03-27 06:00"],
  ["2026-03-27 00:00:00", "2026-03-27"],
])("the date %s", (text, due) => expect(jobsOf(`p;d\n1 h;${text}`, START)[0].due).toBe(due));

test("a time of day may have a column of its own, and units a row", () => {
  const table = "Job,Duration,Due Date,Due Time\n,h,,\nA,2,2026-03-27,2:30 PM\nB,1,2026-03-27,";
  expect(jobsOf(table)).toEqual([
    { id: "A", duration: "2 h", due: "2026-03-27 14:30" },
    { id: "B", duration: "1 h", due: "2026-03-27" },
  ]);
});

test("day and month are told apart by another date or by the option, and never guessed", () => {
  const table = "p,d\n1 h,01/02/2026\n";
  expect(() => jobsOf(table)).toThrow(/row 2, column B "d" is "01\/02\/2026".*--date-order/);
  expect(jobsOf(table, { dateOrder: "mdy" })[0].due).toBe("2026-01-02");
  expect(jobsOf(`${table}1 h,13/02/2026`)[0].due).toBe("2026-02-01");
  expect(() => jobsOf(`${table}1 h,13/02/2026\n1 h,02/13/2026`)).toThrow(/row 4.*no date in the order dmy/);
});

test("1.234 is not guessed between semicolons, nor 1,234 anywhere", () => {
  expect(() => jobsOf("p;d\n1.234;2")).toThrow("--decimal");
  expect(() => jobsOf('p,d\n"1,234",2')).toThrow("--decimal");
  expect(jobsOf("p,d\n1.234,2")[0].duration).toBe(1.234);
  expect(jobsOf("p;d\n1.234;2", { decimal: "comma" })[0].duration).toBe(1234);
});

test("durations take their unit from the cell, the header or the option", () => {
  const durations = (header, options) =>
    jobsOf(`${header};d\n1,5;2026-03-27\n1:30;\n1 h 5 min;\n0,01;`, options).map((job) => job.duration);
  expect(durations("Duration [h]")).toEqual(["90 min", "90 min", "65 min", "36 s"]);
  expect(durations("Duration", { durationUnit: "minute" })).toEqual(["90 s", "90 min", "65 min", "0.6 s"]);
  expect(() => durations("Duration")).toThrow(/is "1,5", which has no unit.*--duration-unit.*Likewise row 5/);
});

test.each([
  ["job,p,d\nA,1,5,7", /row 2, column D is "7", beyond the last header/],
  ['job,p,d\n"A,1,5\nB,1,5', /row 2: .* opens a quote/],
  ["job,p,d\nA,1,5\nA,2,5", /row 3, column A "job" is "A", as in row 2/],
  ["job,p,d\nA,,5", /row 2, column B "p" is empty/],
  ["job,p,d,D\nA,1,2,3", /row 1, column D is "D", but column C gives the due too/],
  ["job,p,d\nA,90 min,5", /due dates are plain numbers/],
  ["job,p (h),d (days)\nA,1,5", /different units/],
  ["job,p,d\nA,1 h,2026-02-30", /calendar does not have/],
  ["job,p,after\nA,1,X", /"X" is not in the jobs/],
  ["job,points\nA,1", /headers are "job" and "points".*--column "duration=HEADER"/],
  ["job,p,beta\nA,1,1", /--column "due=HEADER"/],
  [",,\n", /empty/],
  [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0]), /old \.xls/],
  [fixture("steps.xlsx").subarray(0, 2000), /damaged or cut short/],
  [zipSync({ "content.xml": strToU8("<a/>") }), /no \.xlsx workbook/],
])("bad input %#", (content, message) => {
  expect(() => problemOf(content)).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringMatching(message) }),
  );
});

test("a column of bad cells gives a message of bounded length that counts them all", () => {
  expect(() => jobsOf(`job,p\n${Array.from({ length: 5000 }, (_, k) => `${k},x`).join("\n")}`)).toThrow(
    /^5,000 bad cells:\n.{100,3000} and 4,899 more$/,
  );
});

describe("workbooks that LibreOffice has saved", () => {
  test("dates, durations, padded ids, formulas and merged cells read as they show", () => {
    expect(jobsOf(fixture("steps.xlsx"))).toEqual([
      {
        id: "A",
        operations: [
          { machine: "Saw", duration: "90 min" },
          { machine: "Mill", duration: "26 h" },
        ],
        due: "2027-03-01 14:30",
        details: { "Note (step 1)": "größer 😀 <&>" },
      },
      { id: "000007", operations: [{ machine: "Mill", duration: "20 min" }], due: "2027-03-02", details: { Note: 2 } },
    ]);
  });

  test("all bad cells of all sheets are in one message", () => {
    const places = [
      'row 2, column B "Duration \\(h\\)" is "#DIV/0!"',
      'row 3, column C "Due Date" is "#N/A"',
      "is -1",
      '"soon"',
      'sheet "Shifts", row 2',
    ];
    expect(() => problemOf(fixture("bad-cells.xlsx"))).toThrow(new RegExp(`^5 bad cells:\n.*${places.join(".*\n.*")}`));
  });

  test("sheets are known by their names", () => {
    const problem = problemOf(example("presses.xlsx"));
    expect(problem).toMatchObject({
      planStart: "2027-03-22 06:00",
      timeZone: "Europe/Berlin",
      holidays: [["2027-03-26", "2027-03-29"]],
      shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }, { machines: ["P250", "P400"] }],
      machines: [{ initialFamily: "D-07", breaks: [["2027-03-24 06:00", "2027-03-24 09:00"]] }, {}, {}],
    });
    expect(problem.jobs[10]).toMatchObject({ id: "007311", duration: { P250: "1545 min", P400: "1545 min" } });
  });
});

describe("edited workbooks", () => {
  const SHEET = "xl/worksheets/sheet1.xml";
  const edited = (part, from, to) => {
    const parts = unzipSync(fixture("steps.xlsx"));
    return zipSync({ ...parts, [part]: strToU8(Buffer.from(parts[part]).toString().replace(from, to)) });
  };

  test("days may count from 1904", () => {
    expect(jobsOf(edited("xl/workbook.xml", 'date1904="false"', 'date1904="1"'))[1].due).toBe("2031-03-03");
  });

  test("a formula without a value is no empty cell", () => {
    expect(() => jobsOf(edited(SHEET, /(<c r="E4"[^>]*>)<v>\d+<\/v>/, "$1<f>E2+1</f>"))).toThrow(
      "without a saved value",
    );
  });

  test("cells far to the right cannot fill the memory", () => {
    const rows = '<row><c r="XFD9"><v>1</v></c></row>'.repeat(2000);
    expect(() => jobsOf(edited(SHEET, "</sheetData>", `${rows}</sheetData>`))).toThrow("more than 20,000,000 cells");
  });

  test("a small file that unpacks to too much is refused", () => {
    const packed = deflateRawSync(Buffer.alloc(2_000_001, " "));
    // Stored as it is and then marked as packed, it declares a size far below the true one.
    const archive = Buffer.from(zipSync({ "xl/workbook.xml": packed }, { level: 0 }));
    archive[archive.lastIndexOf("PK\x01\x02") + 10] = 8;
    expect(() => new Archive(archive, 2_000_000).text("xl/workbook.xml")).toThrow(
      "unpacks to more than the limit of 2 MB",
    );
  });
});
