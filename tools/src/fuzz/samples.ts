// Small valid inputs, which together use every field, kind of table and format.
import { readdirSync, readFileSync } from "node:fs";
import type { DatedProblem, Problem } from "@punctual/solvers";

const ROOT = new URL("../../../", import.meta.url);
const read = (path: string): Buffer => readFileSync(new URL(path, ROOT));

/** The jobs, machines and families that the samples refer to by name. */
export const SAMPLE_NAMES = ["A", "B", "M1", "M2", "red", "White", "Shaft", "Saw", "Customer", "04101"];

const step = (machine: string, duration: number, due?: number) => ({ machine, duration, due });
const square = <Entry>(within: Entry, between: Entry): Entry[][] => [
  [within, between],
  [between, within],
];

export const PROBLEMS: Problem[] = [
  JSON.parse(read("examples/paint-line.json").toString()),
  {
    format: 1,
    idle: true,
    penalty: "squared",
    timeStep: 0.5,
    jobs: [
      { id: "A", duration: 2.5, due: [4, 6], earlyWeight: 0.5, completionWeight: 1, details: { Customer: "Acme" } },
      { id: "B", duration: 3, release: 1, deadline: 40, rejectCost: 9, after: ["A"], pausable: false },
      { duration: 0, costCurve: [5, 9].map((time) => [time, time / 2]), pin: { start: 12 } },
    ],
  },
  {
    machines: [
      { id: "M1", availableFrom: 1, breaks: [[5, 7]], initialFamily: "red" },
      { id: "M2", breaks: [-90, 2].map((from) => [from, from + 1]) },
    ],
    setups: { families: ["red", "blue"], times: square(0, 2), costs: square(0, 1), initialTimes: [1, 2] },
    jobs: [
      { id: "A", duration: { M1: 4, M2: 6 }, due: 5, family: "red", pin: { machine: "M1" } },
      { id: "B", duration: 3, due: 4, family: "blue", tardyWeight: 2 },
      { id: "C", operations: [step("M1", 2, 3), { duration: { M2: 1 } }], due: 9, family: "red" },
    ],
  },
  {
    machines: 2,
    factories: 2,
    permutation: true,
    penalty: "count",
    jobs: ["A", "B", "C"].map((id, k) => ({ id, operations: [step("M1", 2 + k), step("M2", 3)], due: 6 })),
  },
  { quoteDue: { weight: 0.5 }, aggregate: "max", jobs: [{ id: "A", duration: 3 }, { duration: 4 }, { duration: 1 }] },
  {
    makespanWeight: 1,
    resources: [
      { id: "mould", kind: "tool" },
      { id: "setters", kind: "crew", capacity: 2, periods: [[3, 5, 0]] },
    ],
    machines: [
      { id: "M1", setupUses: { setters: 1 }, setups: { families: ["red", "blue"], forbidden: [["blue", "red"]] } },
      { id: "M2", batchCapacity: 3, costRate: 2, uses: { setters: 1 } },
      { id: "M3", unlimited: true },
    ],
    jobs: [
      { id: "A", duration: { M1: 2 }, due: 5, family: "red", setup: 1, uses: { mould: 1 }, minWait: 1 },
      {
        id: "B",
        family: "blue",
        operations: [
          { id: 10, machine: "M1", duration: 4, setup: { M1: 2 }, transferShare: 0.5, maxWait: 9, waitWeight: 1 },
          { machine: "M3", duration: 3, release: 2, after: [{ job: "A", minWait: 1 }] },
          { machine: "M2", duration: 1, size: 2, family: "red", pausable: false },
        ],
      },
    ],
  },
  {
    idle: false,
    setups: { times: square(0, 3), initialCosts: [1, 2] },
    jobs: ["A", "B"].map((id) => ({ id, duration: 4, due: 7, earlyWeight: 1, tardyWeight: 3 })),
  },
];

export const DATED_PROBLEMS: DatedProblem[] = [
  {
    planStart: "2027-03-26 06:00",
    timeZone: "Europe/Berlin",
    shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }],
    holidays: ["2027-03-29", ["2027-04-01", "2027-04-02"]],
    setups: { families: ["red", "blue"], times: square<string | 0>(0, "20 min"), initialTimes: ["5 min", 0] },
    jobs: [
      { id: "A", duration: "5 h", family: "red", due: "2027-03-26 11:00", tardyWeight: 8, earlyWeight: 1 },
      { id: "B", duration: "6:30", family: "blue", due: "2027-03-30", release: "2027-03-26", pausable: false },
    ],
  },
  {
    planStart: "2027-10-30",
    timeZone: "America/New_York",
    weightsPer: "day",
    timeStep: "15 min",
    machines: [{ id: "M1", availableFrom: "2027-10-30 08:00", breaks: [["2027-10-31", "2027-10-31"]] }, { id: "M2" }],
    shifts: [
      { days: ["Sat", "Sun-Thu"], from: "22:00", to: "06:00", machines: ["M1"] },
      { days: "Mon-Sun", from: "00:00", to: "24:00", machines: ["M2"] },
    ],
    jobs: [
      { id: "A", duration: { M1: "90 min", M2: "2 h" }, due: ["2027-10-31", "2027-11-07 12:00"], rejectCost: 5 },
      { id: "B", operations: [{ machine: "M1", duration: "1 h", due: "2027-11-01" }, { duration: "1 h 30 min" }] },
    ],
  },
  {
    planStart: "2027-03-01T06:00:00+01:00",
    penalty: "squared",
    jobs: [
      { id: "A", duration: "20 s", deadline: "2027-04-20", pin: { start: "2027-03-01 09:00" }, completionWeight: 1 },
      { id: "B", duration: "2 d", after: ["A"], costCurve: [1, 5].map((day) => [`2027-03-0${day} 12:00`, day]) },
    ],
  },
  { planStart: "2027-03-27 22:00", quoteDue: { weight: 1 }, jobs: [{ duration: "3 h" }, { duration: "45 min" }] },
];

/** Text tables by file name. The first holds the jobs. */
type Tables = Record<string, string>;

function exampleTables(folder: string): Tables {
  const further = readdirSync(new URL(`examples/${folder}`, ROOT)).filter((name) => !name.startsWith("orders"));
  const names = ["orders.csv", ...further.sort()];
  return Object.fromEntries(names.map((name) => [name, read(`examples/${folder}/${name}`).toString()]));
}

const EXPORTS = "packages/solvers/test/tables/fixtures/exports";
/** The numbers of those with quantities, progress, work centres, rosters, stages and plant rules. */
const PLANT_EXPORTS = ["02", "05", "06", "08", "10", "14", "19", "22", "23", "25", "26", "27", "30", "33", "34", "43"];

function exportTables(number: string): Tables {
  const folder = `${EXPORTS}/${readdirSync(new URL(EXPORTS, ROOT)).find((name) => name.startsWith(number))}`;
  const { args } = JSON.parse(read(`${folder}/expected.json`).toString()) as { args: string[] };
  const files = args
    .filter((name) => name.endsWith(".csv"))
    .map((name) => [name, read(`${folder}/${name}`).toString()]);
  return { ...Object.fromEntries(files), "settings.csv": "Plan start,2027-01-11 06:00\n" };
}

export const TABLES: Tables[] = [
  exampleTables("paint-line"),
  exampleTables("job-shop"),
  {
    "jobs.csv": "Job,p,r,d,Deadline,alpha,beta,Setup,After\nA,4,0,10,50,1,3,1,\nB,6,2,8,,2,1,2,A\nC,1.5,0,9,,0,4,1,\n",
  },
  {
    "jobs.csv":
      "Order;Duration (mm:ss);Due (dd/mm/yyyy);Late cost\nA;12:30;Di., 2. März 2027 14.30 Uhr;$-\n" +
      "B;1,5 Std.;03/03/2027 00:00;12,- €\nSumme B;;;12\nC;PT1H;00.00.0000;1.200\n",
    "shifts.csv": "Days;From;To\nMo-Do;6 Uhr;14h30\nsábado y domingo;06:00;12:00\n",
  },
  { "jobs.csv": "Job,Step,Machine,Duration,Due,Customer\nA,1,M1,2,9,x\nA,2,M2,3,9,y\nA,2,M1,4,,\nB,1,M2,1,4,x\n" },
  {
    "jobs.csv":
      "Order;Family;M1;M2;Due Date\n;;min;min;\nA;red;30;45;3/27/27 2:30 PM\nB;blue;-;1,5 h;28-Mar-27\nTotal;;30",
    "machines.csv": "Machine,Available From,Initial Family\nM1,2027-03-26 08:00,red\nM2,,\n",
    "changeovers.csv": "From,To,Time (min),Cost\nred,blue,10,1\nstart,red,5,\n*,*,20,2\n",
    "holidays.csv": "From,To,Machine\n2027-03-28,,\n2027-03-27 06:00,2027-03-27 08:00,M2\n",
    "settings.csv": "Plan start,2027-03-26\nTime zone,Europe/Berlin\nTime step,5 min\nFactories,1\nIdle,yes\n",
  },
  ...PLANT_EXPORTS.map(exportTables),
  {
    "jobs.csv":
      "Order,Step,Machine,Family,Hours,Qty,Qty Done,Wait (h),Actual Start,Actual End,Actual Machine,After,Due\n" +
      "A,10,M1,red,1,9,9,4,2027-03-01 03:00,2027-03-01 05:00,,,2027-03-02\nA,20,M2,red,2,9,0,,,,,,2027-03-02\n" +
      'B,10,"M1, M2",blue,3,8,2,,2027-03-01 05:10,,M1,C,2027-03-01\nC,10,M2,blue,1,5,5,1,,2027-03-01 04:00,,,2027-03-01\n',
    "changeovers.csv": "From (min),red,blue\nred,0,20\nblue,10,0\n",
    "settings.csv": "Plan start,2027-03-01 06:00\n",
  },
  {
    "jobs.csv":
      'Order,Qty,Approved Machines,Run Time,Speed,Due\nA,"1,200 pcs",M1/M2,45 s/pc,,2027-03-02\nB,90,M1,,30 pcs/h,2027-03-03\n',
    "shifts.csv":
      "Date,Start,Hours,Break Start,Break End\n2027-03-01,06:00,8,10:00,10:30\n2027-03-02,22:00,8,01:00,01:30\n",
    "settings.csv": "Plan start,2027-03-01\n",
  },
];

export const PROFILED_TABLE: [text: string, profile: object] = [
  "Week 9\nOrder;Effort;Wanted;Late cost\nA;90;13/03/2027;1,5\nB;1.200;01/04/2027 14:30;2\n",
  {
    profile: 1,
    headerRow: 2,
    columns: [
      ["duration", "Effort"],
      ["due", "Wanted"],
    ],
    durationUnit: "minute",
  },
];

export const PROFILE_FIELDS = {
  sheets: { jobs: "Orders" },
  encoding: "windows-1250",
  dateOrder: "dmy",
  decimal: "comma",
  weightsPer: "day",
  timeZone: "Europe/Berlin",
  machines: 2,
  idle: true,
};

const CELL_WORKBOOKS = ["subtotals", "hidden-shifts", "dates-1904", "strict-times", "quantity-over-rate"];

export const WORKBOOKS = [
  "examples/presses.xlsx",
  `${EXPORTS}/20-job-shop-matrices/shop.xlsx`,
  `${EXPORTS}/32-frepple-workbook/model.xlsx`,
  ...["steps", ...CELL_WORKBOOKS.map((name) => `cells/${name}`)].map(
    (name) => `packages/solvers/test/tables/fixtures/${name}.xlsx`,
  ),
].map(read);

const TAILLARD = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n3 2 87 12 11\n";

const SHOP = "2 2\n1 3 0 7\n0 1 1 2\n";

export const BENCHMARKS: [text: string, options?: object][] = [
  [read("examples/tardiness.txt").toString()],
  ["2\n5 7 1 2\n3 4 2 2\n"],
  ["2\n5 3 7 1 2\n2 0 4 1 1\n"],
  ["2\n5 6\n1 2\n7 8\n", { fileName: "wt2-2m-1.txt" }],
  ["5 6 1\n2 7 8\n", { jobs: 2 }],
  [`${Array.from({ length: 375 }, (_, k) => 1 + (k % 9)).join(" ")}\n`],
  ["2\n2\n9 1 2\n4 2 2\n2\n2 3 4\n3 5 6\n"],
  [
    "Problem Size: 2\nProcess Times:\n5\n6\nWeights:\n1\n0\nDuedates:\n7\n8\n" +
      "Setup Times:\n-1 0 1\n-1 1 2\n0 1 3\n1 0 4\nEnd Problem Specification\n",
  ],
  ["2 2\n1 3 9 0.5 1 0 4 13 0.25 2\n0 2 4 1 1 1 2 8 1 1\n"],
  ["2 2\n1 3 0 4 20 5 6\n0 1 1 1 3 1 1\n"],
  ["2 2\n3\n0 5 1 6\n0 2 1 2\nDuedate\n9\n4\n"],
  ["+++\ninstance a\n2 2\n1 3 0 7\n0 1 1 2\n+++\ninstance b\n1 2\n0 1 1 1\n"],
  ["Nb of jobs, Nb of Machines, seeds\n2 2 8 9 12 11\nTimes\n3 7\n1 2\nMachines\n2 1\n1 2\n"],
  ["3 2\n1 2 3\n9 8 7\n"],
  [`${TAILLARD}processing times :\n1 2 3\n9 8 7\n`],
  [SHOP, { objective: "makespan" }],
  [SHOP, { objective: "weighted-tardiness" }],
  ["2 3 1.33\n2 2 1 5 3 4 1 2 7\n1 1 3 2\n"],
  ["2 2\n1 2 1 5 2 4\n2 1 2 3 1 1 1\n", { dueFactor: 1.3 }],
  ["3 2\n3 5\n0 0 0 2 2 3\n4 2 0 1 3\n6 2 5 0\n"],
  [
    "jobs (incl. supersource/sink ): 2\n- renewable : 1 R\nPRECEDENCE RELATIONS:\n1 1 1 2\n2 1 0\n***\n" +
      "REQUESTS/DURATIONS:\n1 1 4 2\n2 1 3 1\n***\nRESOURCEAVAILABILITIES:\nR 1\n2\n***\n",
  ],
  [
    "n_tasks = 2;\nn_res = 1;\nd = [ 4, 3 ];\nrr = array2d(1..1, 1..2, [ 2, 1 ]);\nrc = [ 2 ];\n" +
      "suc = [{ 2 }, {}];\nt_max = 20 ;\ndeadline = array2d(1..2, 1..3, [ 1, 5, 4, 2, 0, 1 ]);\n",
  ],
  [
    '{"base": "pair",\n"due": [ 9, 4 ],\n"weights": [ 4, 1 ]}\n',
    { shopNamed: () => ({ name: "pair.txt", content: SHOP }) },
  ],
];

export const SOLVED_PROBLEM: Problem = {
  jobs: [
    { id: "A", duration: 2, due: 2 },
    { id: "B", duration: 3, due: 5 },
  ],
};

/** A solution of `SOLVED_PROBLEM` in each solver's layout. */
export function solutionFiles(values: [name: string, value: number][]): string[] {
  const lines = (write: (name: string, value: number, index: number) => string): string =>
    values.map(([name, value], index) => `${write(name, value, index)}\n`).join("");
  const plain = lines((name, value) => `${name} ${value}`);
  const variables = lines((name, value) => `<variable name="${name}" value="${value}"/>`);
  return [
    `# Objective value = 0\n${plain}`,
    `Optimal - objective value 0\n${lines((name, value, k) => `${k} ${name} ${value} 0`)}`,
    `Status: INTEGER OPTIMAL\nNo. Column name Activity\n---\n${lines((name, value, k) => `${k + 1} ${name} * ${value}`)}`,
    `s mip 1 ${values.length} o 0\n${lines((_, value, k) => `j ${k + 1} ${value}`)}`,
    `Optimal\n# Primal solution values\nFeasible\nObjective 0\n# Columns ${values.length}\n${plain}`,
    `Index Lower Upper Primal Dual Name\n${lines((name, value, k) => `${k} 0 9 ${value} 0 ${name}`)}Model status: Optimal`,
    `<CPLEXSolution>\n<header primalFeasible="1"/>\n${variables}</CPLEXSolution>\n`,
  ];
}
