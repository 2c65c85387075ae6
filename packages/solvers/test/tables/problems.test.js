// What headers and further tables mean.
import { afterEach, expect, test, vi } from "vitest";
import { solve } from "../../src/index.ts";
import { writeWorkbook } from "../../src/tables/files/write-workbook.ts";
import { inspectTables, openTable, template } from "../../src/tables/index.ts";
import { jobsOf, notesOf, problemOf, reading } from "./support.js";

afterEach(() => vi.useRealTimers());

test.each([
  "job,p,d,alpha,beta",
  "J,p_j,d_j,α,β",
  "Order,Processing Time,Due Date,Earliness Penalty,Tardiness Penalty",
  "ORDER_NO,PROCESSING_TIME,DUE_DATE,EARLY_COST,LATE_COST",
  "id,duration,due,earlyWeight,tardyWeight",
  "Job #,Run time (min),Due (min),Holding cost (€/min),Late penalty per minute",
])("the headers %s", (header) => {
  expect(problemOf(`${header}\nA,4,10,1,3`)).toEqual({
    jobs: [{ id: "A", duration: 4, due: 10, earlyWeight: 1, tardyWeight: 3 }],
  });
});

test("columns can be mapped and set aside, and the rest is carried through", () => {
  const table = "Auftrag,Dauer,Due,Weight,Weight (kg),__proto__\nA,4,10,7,8,x";
  const columns = [
    ["id", "auftrag"],
    ["Dauer", "duration"],
    ["details", "Weight"],
  ];
  expect(jobsOf(table, { columns })).toEqual([
    { id: "A", duration: 4, due: 10, details: { Weight: "7", "Weight (kg)": "8", "__proto__ 2": "x" } },
  ]);
  expect(() => jobsOf(table, { columns: [["duration", "Daur"]] })).toThrow('did you mean "Dauer"');
  expect(() => jobsOf(table, { columns: [["durtion", "Dauer"]] })).toThrow('did you mean "duration"');
});

test("every field of a job", () => {
  const header = "Job,p,Machine,Release,Due From,Due,Deadline,After,Pin Machine,Pin Start,Pausable,Reject Cost";
  const { machines, jobs } = problemOf(`${header}\nA,2,"X, Y"\nB,3,y,1,5,8,20,a,Y,4,no,9`);
  expect(machines).toEqual([{ id: "X" }, { id: "Y" }]);
  expect(jobs).toEqual([
    { id: "A", duration: { X: 2, Y: 2 } },
    {
      id: "B",
      duration: { Y: 3 },
      release: 1,
      due: [5, 8],
      deadline: 20,
      after: ["A"],
      pin: { machine: "Y", start: 4 },
      pausable: false,
      rejectCost: 9,
    },
  ]);
});

test("a column for each machine", () => {
  expect(jobsOf("Job,Duration on X,Duration on Y\nA,2,\nB,3,4").map((job) => job.duration)).toEqual([
    { X: 2 },
    { X: 3, Y: 4 },
  ]);
  expect(jobsOf("Job,X,Y\nA,-,1", {}, { "machines.csv": "Machines\nMachine\nX\nY" })[0].duration).toEqual({ Y: 1 });
});

const COLOURED = "Job,p,d,Shade\nA,1,5,red\nB,1,5,White";

test.each([
  ",Red,White,Blue\nWhite,1,,\nRed,-,3,",
  "Changeovers\nFrom/To;Red;White\nRed;0;3\nWhite;1;0",
  ",Red,White,Remarks\nRed,0,3,rinse\nWhite,1,0,",
  "From,To,Time\nRed,White,3\nWhite,Red,1",
  "From,To,Time\nRed,White,3\n*,*,1",
])("changeovers as %j, under any file name and any header of the family", (table) => {
  const { setups, jobs } = problemOf(COLOURED, {}, { "x.csv": table });
  expect(setups).toEqual({
    families: ["Red", "White"],
    times: [
      [0, 3],
      [1, 0],
    ],
  });
  expect(jobs.map((job) => job.family)).toEqual(["Red", "White"]);
});

test("changeovers between jobs, with first setups and costs", () => {
  const further = { "setups.csv": ",1,2\nstart,5,6\n1,0,3\n2,1,0", "setup-costs.csv": ",1,2\n1,0,7\n2,8,0" };
  expect(problemOf("job,p,d\n1,2,1\n2,1,2", {}, further)).toMatchObject({
    setups: {
      families: ["1", "2"],
      times: [
        [0, 3],
        [1, 0],
      ],
      initialTimes: [5, 6],
      costs: [
        [0, 7],
        [8, 0],
      ],
    },
    jobs: [{ family: "1" }, { family: "2" }],
  });
});

test("a gap in the changeovers is not taken for 0, nor their unit for hours", () => {
  expect(() => problemOf(COLOURED, {}, { "c.csv": "From,To,Time\nRed,White,3" })).toThrow('from "White" to "Red"');
  const further = { "c.csv": ",a,b\na,0,15\nb,15,0" };
  expect(() => problemOf("Family,Hours,Due\na,1,2027-01-01", {}, further)).toThrow("has no unit");
  expect(problemOf("Family,Minutes,Due\na,1,2027-01-01\nb,1", {}, further).setups.times[0][1]).toBe("15 min");
});

test("a job's own setup time comes before it", async () => {
  const { schedule } = await solve(problemOf("job,setup,p,d\nA,2,1,0\nB,3,1,0\nC,3,1,0"));
  expect(schedule.map(({ end }) => end)).toEqual([3, 7, 11]);
});

test("routings by product, with steps out of order and a choice of machines", () => {
  const routings = "Product,Op,Machine,Time\nShaft,20,L1,3\nShaft,10,Saw,1\nShaft,20,L2,4\nGear,10,Saw,1";
  const { problem, notes } = reading("Order,Product,Due\nA,Shaft,9", {}, { "routings.csv": routings });
  expect(problem.jobs[0].operations).toEqual([{ machine: "Saw", duration: 1 }, { duration: { L1: 3, L2: 4 } }]);
  expect(notes.join()).toContain('no job takes the routings "Gear"');
  expect(() => problemOf("Order,Product\nA,Shafts", {}, { "routings.csv": routings })).toThrow('did you mean "Shaft"');
});

test("the rows of one job may have due dates of their own, but must agree on the rest", () => {
  const table = "Job,Step,Machine,p,d,r\nA,1,X,1,4,0\nA,2,Y,1,9,";
  expect(jobsOf(table)[0].operations.map(({ due }) => due)).toEqual([4, 9]);
  expect(() => jobsOf(`${table}2`)).toThrow("row 2 gives the same job another release");
});

test("shifts, holidays and settings, which options override", () => {
  const further = {
    "a.csv": "Days,Start,End\nMon to Wed; Fri,10 pm,6:00",
    "b.csv": "Holiday,Date\nNew Year,01.01.2027",
    "c.csv": "Plan start,27/12/2026\nTime zone,Europe/Rome\nMachines,2\nWeights per,day",
  };
  expect(problemOf("p,d\n1 h,2027-01-04", { timeZone: "Asia/Tokyo" }, further)).toEqual({
    planStart: "2026-12-27",
    timeZone: "Asia/Tokyo",
    weightsPer: "day",
    machines: 2,
    shifts: [{ days: "Mon-Wed, Fri", from: "22:00", to: "06:00" }],
    holidays: ["2027-01-01"],
    jobs: [{ duration: "1 h", due: "2027-01-04" }],
  });
  expect(() => problemOf("p\n1", {}, { "settings.csv": "Plan strat,1" })).toThrow('did you mean "plan start"');
  expect(() => problemOf("p,d\n1 h,2027-03-28 02:30", { timeZone: "Europe/Rome" })).toThrow(/row 2.*clocks skip/);
  expect(() => problemOf("p\n1", { timeZone: "Rome" })).toThrow('--time-zone is "Rome"');
  expect(() => problemOf("p\n1", {}, { "x.csv": "a,b\n1,2" })).toThrow("--table shifts=x.csv");
});

test("a plan starts today, unless all its due dates have passed", () => {
  vi.useFakeTimers({ now: new Date(2027, 0, 10, 15) });
  expect(problemOf("p,d\n1 h,2027-01-04\n1 h,2027-01-10").planStart).toBe("2027-01-10");
  expect(problemOf("p,d,r\n1 h,2027-01-04,2027-01-02 08:00").planStart).toBe("2027-01-02");
  expect(notesOf("p,d\n1 h,2027-02-01")).toContain("--plan-start");
});

test("of two sheets of jobs, the user chooses one, and the other is mentioned", async () => {
  const workbook = await writeWorkbook(
    ["May", "June"].map((name) => ({
      name,
      rows: [
        ["job", "p"],
        [name, 1],
      ],
    })),
  );
  expect(() => problemOf(workbook)).toThrow('"May" and "June" holds the jobs; name it with --sheet');
  const { problem, notes } = reading(workbook, { sheets: { jobs: "june" } });
  expect([problem.jobs[0].id, notes[0]]).toEqual(["June", expect.stringContaining('sheet "May": not used')]);
});

test("the template can be solved, and nothing in it goes unused", async () => {
  const { problem, notes, warnings } = reading(await template());
  expect(notes.join()).not.toContain("not used");
  expect(warnings).toEqual([]);
  expect(problem.resources.map(({ kind }) => kind).sort()).toEqual(["crew", "tool"]);
  expect(problem.jobs[5]).toMatchObject({ duration: { "Line 1": "6 h" }, after: [{ job: "00103", minWait: "1 h" }] });
  expect((await solve(problem, { workLimit: 10 })).schedule).toHaveLength(10);
});

test("the template's first sheet works alone, and any other can be deleted", async () => {
  const { sheets } = openTable({ content: await template() });
  const alone = inspectTables([{ sheets: sheets.slice(0, 1) }]);
  expect(alone.warnings).toEqual([]);
  expect((await solve(alone.problem, { workLimit: 10 })).schedule).toHaveLength(8);
  for (const gone of sheets.slice(1)) {
    const names = gone.name === "Shifts" ? ["Shifts", "Overtime"] : [gone.name];
    const { problem, error } = inspectTables([{ sheets: sheets.filter(({ name }) => !names.includes(name)) }]);
    expect(error, gone.name).toBeUndefined();
    expect((await solve(problem, { workLimit: 5 })).schedule.length, gone.name).toBeGreaterThan(7);
  }
});

test("an order with a routing may repeat the sum of its steps, and no other time", () => {
  const routings = { "routings.csv": "Job,Step,Machine,Duration\nA,1,M1,2\nA,2,M2,3" };
  expect(jobsOf("Job,Duration,Due\nA,5,9", {}, routings)[0].operations).toHaveLength(2);
  expect(() => jobsOf("Job,Duration,Due\nA,4,9", {}, routings)).toThrow("has a routing too, which takes another time");
});

test("the matrices of a job shop may have a margin and a row of totals", () => {
  const further = { "machines.csv": ",Job,O1,O2\n,A,Saw,Mill\n,B,Mill,Saw" };
  expect(jobsOf(",Job,O1,O2\n,A,2,3\n,B,4,1\n,Total,6,4", {}, further)).toMatchObject([
    { id: "A", operations: [{ machine: "Saw", duration: 2 }, { duration: 3 }] },
    { id: "B", operations: [{ machine: "Mill", duration: 4 }, { duration: 1 }] },
  ]);
});
