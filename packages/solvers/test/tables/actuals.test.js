// What tables say of work that is under way or finished, as the problem states it.
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { validate } from "../../src/model/validate.ts";
import { planFiles, readPlan } from "../../src/tables/index.ts";
import { jobsOf, problemOf, reading } from "./support.js";

const START = { planStart: "2027-03-01 06:00" };
const table = (...rows) => rows.join("\n");
const NOT_STARTED = { started: false };

/** Those of the jobs, or of their steps. The problem must be valid. */
function actualsOf(content, further) {
  const problem = problemOf(content, START, further);
  validate(problem);
  return problem.jobs.map(({ actual, operations }) => operations?.map((step) => step.actual) ?? actual);
}

async function startsOf(problem) {
  const { schedule } = await solve(problem, { workLimit: 10, threads: 1 });
  return schedule.map(({ job, startDate }) => `${job} ${startDate.slice(11, 16)}`);
}

describe("started work", () => {
  test("has its actual start, on the machine that it runs on", () => {
    const orders = table(
      "Order,Machine,Hours,Actual Start,Actual Machine",
      'A,"M1, M2",4,2027-03-01 05:00,M2',
      "B,M1,2,2027-02-28 22:00,",
      "C,M1,1,-,",
    );
    expect(actualsOf(orders)).toEqual([
      { started: true, machine: "M2", start: "2027-03-01 05:00" },
      { started: true, machine: "M1", start: "2027-02-28 22:00" },
      NOT_STARTED,
    ]);
  });

  test("may run on a machine that was not meant for it", () => {
    const [job] = jobsOf("Order,Machine,Hours,Started,Current Machine\nA,M1,4,yes,M2", START);
    expect(job).toMatchObject({ duration: { M2: "4 h" }, actual: { started: true, machine: "M2" } });
  });

  test.each(["In Progress", "WIP", "Started", "REL PCNF", "in Arbeit", "En curso", "En cours", "Em produção"])(
    "is known by the status %s",
    (status) => {
      expect(actualsOf(`Order,Status,Hours\nA,${status},1\nB,Released,1`)).toEqual([{ started: true }, NOT_STARTED]);
    },
  );

  test.each(["Not Started", "Queued", "Nicht begonnen", "No iniciada", "Ready for production"])(
    "is ruled out by the status %s",
    (status) => {
      const { problem, warnings } = reading(`Order,Status,Hours,Due\nA,${status},1,2027-03-02`, START);
      expect([problem.jobs[0].actual, warnings]).toEqual([NOT_STARTED, []]);
    },
  );

  test.each(["Actual Start", "Qty Done", "% Complete"])("is ruled out by an empty column %s", (header) => {
    expect(actualsOf(`Order,Qty,Hours,${header}\nA,10,1,`)).toEqual([NOT_STARTED]);
  });

  test("is not told by a status of open and closed", () => {
    expect(actualsOf("Order,Status,Hours\nA,Released,1\nB,Open,1\nC,Closed,1")).toEqual([undefined, undefined]);
  });

  test("may have started at 0 among plain numbers", () => {
    expect(jobsOf("job,p,d,actual start\nA,4,9,0\nB,1,9,").map(({ actual }) => actual)).toEqual([
      { started: true, start: 0 },
      NOT_STARTED,
    ]);
  });
});

describe("what is left", () => {
  const leftOf = (problem) => validate(problem).problem.jobs.map(({ duration }) => duration);

  test("is the duration, and is not shortened again", () => {
    const problem = problemOf("Order,Qty,Qty Done,Min per Piece\nA,100,75,2", START);
    expect(problem.jobs[0]).toMatchObject({ duration: "50 min", actual: { started: true, remaining: "50 min" } });
    expect(leftOf(problem)).toEqual([50]);
  });

  test("is exact where it differs by machine", () => {
    const rates = { "rates.csv": "Product,Machine,Rate (pcs/h)\nCap,M1,70\nCap,M2,30" };
    const problem = problemOf("Order,Product,Qty,Qty Done\nA,Cap,100,33", START, rates);
    const { problem: rest, history } = validate(problem);
    expect(rest.jobs[0].operations[0].duration).toEqual({ M1: 58, M2: 134 });
    expect(history.progress.get("A")).toMatchObject([{ isStarted: true, isWhole: false }]);
  });

  test("leaves the start to the old plan, if it is all that is known", () => {
    const orders = "Order,Hours,Remaining Hours\nA,4,1\nB,2,";
    expect(actualsOf(orders)).toEqual([{ remaining: "1 h" }, { remaining: "2 h" }]);
  });
});

describe("steps", () => {
  const ROUTINGS = { "routings.csv": "Product,Step,Machine,Hours\nPin,10,Saw,1\nPin,20,Mill,2\nRod,10,Saw,1" };

  test("that have not started stay, although a later one has", async () => {
    const orders = table("Order,Step,Machine,Hours,Status", "A,10,Saw,1,Queued", "A,20,Mill,1,Running");
    expect(actualsOf(orders)).toEqual([[NOT_STARTED, { started: true, machine: "Mill" }]]);
    expect(await startsOf(problemOf(orders, START))).toHaveLength(2);
  });

  test("do not all run because each row repeats the status of the order", () => {
    const rows = [
      "A,10,Saw,1,In Process,Completed",
      "A,20,Mill,1,In Process,Pending",
      "B,10,Saw,2,Not Started,Pending",
    ];
    const header = "Order,Step,Machine,Hours,Order Status,Operation Status";
    expect(actualsOf(table(header, ...rows))).toEqual([[{ remaining: "1 h" }], [NOT_STARTED]]);
  });

  test("take what the routings of their order say", () => {
    const routings = table("Order,Op,Machine,Hours,Actual Start", "A,10,Saw,1,2027-03-01 05:30", "A,20,Mill,2,");
    expect(actualsOf("Order,Status\nA,Started", { "routings.csv": routings })).toEqual([
      [{ started: true, machine: "Saw", start: "2027-03-01 05:30" }, NOT_STARTED],
    ]);
  });

  test("of a product cannot take the actual start of the order, unless there is only one", () => {
    const orders = table(
      "Order,Product,Due,Actual Start",
      "A,Pin,2027-03-02,2027-03-01 05:00",
      "B,Pin,2027-03-02,",
      "C,Rod,2027-03-02,2027-03-01 04:00",
    );
    expect(actualsOf(orders, ROUTINGS)).toEqual([
      [{ remaining: "1 h" }, { remaining: "2 h" }],
      [NOT_STARTED, NOT_STARTED],
      [{ started: true, machine: "Saw", start: "2027-03-01 04:00" }],
    ]);
    expect(reading(orders, START, ROUTINGS).warnings).toEqual([
      expect.stringContaining('"Actual Start" does not say which step of "A" is running'),
    ]);
  });
});

describe("finished work", () => {
  test("holds up the next step for its wait", async () => {
    const orders = table(
      "Order,Step,Machine,Hours,Cure Time (h),Max Wait (h),Actual End,Due",
      "A,10,Primer,1,4,9,2027-03-01 05:00,2027-02-26",
      "A,20,Coat,1,,,,2027-02-26",
    );
    const problem = problemOf(orders, START);
    expect(await startsOf(problem)).toEqual(["A 09:00"]);
    expect(validate(problem).history.waits).toMatchObject([{ job: "A", end: -60, maxWait: 540 }]);
  });

  test("does so from the routings too", async () => {
    const routings = table(
      "Order,Op,Machine,Hours,Wait (h),Actual End",
      "A,10,Saw,1,3,2027-03-01 05:00",
      "A,20,Mill,1,,",
    );
    expect(await startsOf(problemOf("Order,Due\nA,2027-02-26", START, { "routings.csv": routings }))).toEqual([
      "A 08:00",
    ]);
  });

  test("holds up the jobs that wait for it, by its own wait and that of the link", async () => {
    const orders = table("Order,Hours,Cure Time (h),Actual End,Due", "A,1,2,2027-03-01 05:00,", "B,1,,,2027-02-26");
    const links = { "links.csv": "Predecessor,Successor,Lag (h)\nA,B,3" };
    expect(await startsOf(problemOf(orders, START, links))).toEqual(["B 10:00"]);
  });

  const CHANGEOVERS = { "changeovers.csv": "From (min),red,white\nred,0,45\nwhite,10,0" };
  const painted = (last) =>
    table(
      "Order,Machine,Family,Hours,Actual End,Due",
      `A,M1,${last},1,2027-03-01 05:00,`,
      "B,M1,white,1,2027-03-01 03:00,",
      "C,M1,white,1,,2027-02-26",
    );

  test("leaves its machine set up for the family that ended last", async () => {
    const problem = problemOf(painted("red"), START, CHANGEOVERS);
    expect(problem.jobs.map(({ id }) => id)).toEqual(["C", "A"]);
    expect(await startsOf(problem)).toEqual(["C 06:45"]);
  });

  test("of a family that the changeovers lack gives a warning", async () => {
    const { problem, warnings } = reading(painted("green"), START, CHANGEOVERS);
    expect(warnings).toEqual([expect.stringContaining('lack the family of the finished "A"')]);
    expect(await startsOf(problem)).toEqual(["C 06:00"]);
  });

  test("that has no bearing is not in the problem", () => {
    expect(jobsOf("Order,Hours,After,Actual End\nA,1,,2027-02-26\nB,2,A,", START)).toEqual([
      { id: "B", duration: "2 h" },
    ]);
  });

  test("without an end cannot hold anything up, and a note says so", () => {
    const { notes } = reading("Order,Step,Machine,Hours,Wait (h),Status\nA,1,M1,1,4,Done\nA,2,M2,1,,Open", START);
    expect(notes.join()).toContain("the wait after it is taken to be over");
  });

  test("does not renumber the jobs of a table without ids", () => {
    expect(jobsOf("p,d,status,after\n1,5,closed,\n2,5,open,\n3,5,open,2")).toMatchObject([
      { id: "2" },
      { id: "3", after: ["2"] },
    ]);
  });
});

describe("jobs that have left the export", () => {
  test("stay in the links if that is allowed", () => {
    const orders = "job,p,d,after\nB,1,5,A\nC,1,5,X B";
    const links = { "links.csv": "Predecessor,Successor,Lag\nY,B,2\nY,Z,1" };
    const { problem, absent } = reading(orders, { allowAbsent: true }, links);
    expect(problem.jobs.map(({ after }) => after)).toEqual([
      ["A", { job: "Y", minWait: 2 }],
      ["X", "B"],
    ]);
    expect(absent).toEqual(["A", "X", "Y", "Z"]);
    expect(() => reading(orders)).toThrow('"A" is not in the jobs');
  });

  test.each(["csv", "xlsx"])("an old plan in %s keeps the ids and the ends of its steps", async (kind) => {
    const steps = ["A,0010,Saw,1,0,10,2027-02-26", "A,0020,Mill,2,0,10,2027-02-26"];
    const header = "Order,Step,Machine,Hours,Qty Done,Qty,Due";
    const monday = problemOf(table(header, ...steps), START);
    const files = await planFiles(monday, await solve(monday, { workLimit: 5 }));
    const tuesday = problemOf(table(header, steps[1]), START);
    expect(tuesday.jobs[0].operations).toMatchObject([{ id: "0020" }]);
    const { result, notes } = readPlan(await files[kind](), tuesday, { isOld: true });
    expect(result.schedule).toMatchObject([
      { operation: 0, operationId: "0010", endDate: "2027-03-01 07:00" },
      { operation: 1, operationId: "0020", endDate: "2027-03-01 09:00" },
    ]);
    expect(notes.join()).not.toMatch(/out of date|worked out again/);
  });

  test("an end that an edited start has overtaken is not passed on", () => {
    const problem = { jobs: [{ id: "A", duration: 2 }] };
    const { result, notes } = readPlan("Order,Start,End\nA,7,2", problem, { isOld: true });
    expect(result.schedule).toEqual([{ job: "A", start: 7 }]);
    expect(notes.join()).toContain("the end is before the start in row 2");
  });
});
