// A second table of jobs beside the tables of a plant.
import { expect, test } from "vitest";
import { validate } from "../../src/model/validate.ts";
import { problemOf, reading } from "./support.js";

const START = { planStart: "2027-03-01 06:00" };

/** The first table's jobs must stay as they are alone. */
function withNew(orders, content, further = {}, options = {}) {
  const both = reading(orders, { ...START, ...options, newJobs: { name: "new.csv", content } }, further);
  const { jobs } = problemOf(orders, { ...START, ...options }, further);
  expect(both.problem.jobs.slice(0, jobs.length)).toEqual(jobs);
  validate(both.problem);
  return { ...both, added: both.problem.jobs.slice(jobs.length) };
}

const ORDERS = "Order,Machine,Duration (min),Due Date\nA,M1,90,2027-03-02";

test("it may have other columns, words and units, and wait for the first", () => {
  const { added, newJobs, warnings } = withNew(ORDERS, "Dauer (h);Vorgänger;Auftrag;Maschine\n1,5;A;N;m1");
  expect(added).toEqual([{ id: "N", duration: { M1: "90 min" }, after: ["A"] }]);
  expect([newJobs, warnings]).toEqual([["N"], []]);
});

test("it shares the routings, work centres and changeovers", () => {
  const further = {
    "routings.csv": "Product,Step,Work Center,Min per Piece\nPin,1,Turning,2\nRod,1,Turning,3\nRod,2,Saw,1",
    "machines.csv": "Machine,Work Center\nL1,Turning\nL2,Turning\nSaw,",
    "changeovers.csv": "From (min),steel,brass\nsteel,0,20\nbrass,10,0",
  };
  const orders = "Order,Product,Family,Qty,Due\nA,Pin,steel,10,2027-03-02";
  const { added, problem } = withNew(orders, "pieces,metal,item,job\n20,brass,Rod,N", further);
  expect(added).toMatchObject([
    { family: "brass", operations: [{ duration: { L1: "1 h", L2: "1 h" } }, { machine: "Saw" }] },
  ]);
  expect(problem.setups.families).toEqual(["steel", "brass"]);
});

test("beside routings by order it may bring its own steps", () => {
  const routings = { "routings.csv": "Order,Step,Machine,Hours\nA,1,M1,1\nA,2,M2,1" };
  const { added } = withNew("Order,Due\nA,2027-03-02", "Order,Step,Machine,Minutes\nN,1,M2,5\nN,2,M1,7", routings);
  expect(added).toMatchObject([{ operations: [{ duration: "5 min" }, { duration: "7 min" }] }]);
});

test("its weights are converted to the span of the first", () => {
  const orders = "Order,Hours,Due,Late Cost\nA,1,2027-03-02,5";
  const { added, problem } = withNew(orders, "Order,Hours,Due,Late Cost per Day\nN,1,2027-03-02,48");
  expect([added[0].tardyWeight, problem.weightsPer]).toEqual([2, undefined]);
});

test("its priorities are on the scale of the first", () => {
  const rows = (...levels) => ["Order,Priority,Hours,Due", ...levels.map((one) => `${one},1,2027-03-02`)].join("\n");
  const { added } = withNew(rows("A,High", "B,Low"), rows("N,Urgent", "O,High", "P,Normal"));
  expect(added.map(({ tardyWeight }) => tardyWeight)).toEqual([4, 2, 1]);
});

test("the header row and the columns by position are those of the first", () => {
  const options = { headerRow: 2, columns: [["due", "@C"]] };
  const { added } = withNew("Week 9\nOrder,Hours,Key\nA,1,2027-03-02", "Hours,Due,Note\n2,2027-03-03,x", {}, options);
  expect(added).toEqual([{ id: "new 1", duration: "2 h", due: "2027-03-03", details: { Note: "x" } }]);
});

test("that it has not started says nothing of the first", () => {
  expect(withNew(ORDERS, "Order,Hours,Status\nN,1,Not Started").added[0].actual).toBeUndefined();
});

test("a machine that only it names is a doubt", () => {
  expect(withNew(ORDERS, "Order,Machine,Hours\nN,M11,1").warnings).toEqual([
    expect.stringContaining('new.csv: only the new jobs name "M11"'),
  ]);
});

test("a repeated id is refused", () => {
  expect(() => withNew(ORDERS, "Order,Hours\na,1")).toThrow(
    'new.csv, row 2, column A "Order" is "a", but the job "A" is in the first table already',
  );
});
