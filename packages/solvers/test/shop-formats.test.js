import { expect, test } from "vitest";
import { readProblem } from "../src/formats/index.ts";

const step = (machine, duration, terms) => ({ machine: `M${machine}`, duration, ...terms });
const terms = (due, earlyWeight, tardyWeight) => ({ due, earlyWeight, tardyWeight });
const jobShop = {
  machines: 2,
  jobs: [
    { operations: [step(2, 3), step(1, 7)], due: 15 },
    { operations: [step(1, 1), step(2, 2)], due: 4 },
  ],
};
const flowShop = {
  machines: 2,
  permutation: true,
  jobs: [1, 2, 3, 4].map((job) => ({ operations: [step(1, job), step(2, 10 - job)], due: 15 })),
};
const TITLE = "number of jobs, number of machines, initial seed, upper bound and lower bound :";
const titled = (rows) => `${TITLE}\n4 2 87 12 11\nprocessing times :\n${rows}\n`;

test.each([
  [
    "baptiste-jitjss",
    "1 2\n1 3 9 0.5 1\t0 4 13 0.25 2\n",
    {},
    { machines: 2, jobs: [{ operations: [step(2, 3, terms(9, 0.5, 1)), step(1, 4, terms(13, 0.25, 2))] }] },
  ],
  [
    "beck-refalo-etjss",
    "1 2\n1 3 0 4 20 5 6\n",
    {},
    { machines: 2, jobs: [{ operations: [step(2, 3), step(1, 4)], ...terms(20, 5, 6) }] },
  ],
  [
    "dpfsp-tardiness",
    "1 2\n3\n0 5 1 6\nDuedate\n9\n",
    {},
    {
      machines: 2,
      factories: 3,
      permutation: true,
      jobs: [{ operations: [step(1, 5), step(2, 6)], due: 9, tardyWeight: 1 }],
    },
  ],
  [
    "pessoa-pwt",
    "1\n5\n2\n7\n",
    { fileName: "sets/wt1-4m-1.txt" },
    { machines: 4, jobs: [{ duration: 5, due: 7, tardyWeight: 2 }] },
  ],
  [
    "pessoa-pwt",
    "1\n5\n2\n7\n",
    { fileName: "wt1-4m-1.txt", machines: 2 },
    { machines: 2, jobs: [{ duration: 5, due: 7, tardyWeight: 2 }] },
  ],
  ["job-shop", "# a comment\n2 2\n1 3 0 7\n0 1 1 2\n", {}, jobShop],
  ["job-shop", "+++\ninstance a\n1 2\n0 1 1 1\n+++\ninstance b\n2 2\n1 3 0 7\n0 1 1 2\n", { instance: 2 }, jobShop],
  ["job-shop", "Nb of jobs, Nb of Machines, seeds\n2 2 8 9 12 11\nTimes\n3 7\n1 2\nMachines\n2 1\n1 2\n", {}, jobShop],
  ["taillard-flow-shop", "4 2\n1 2 3 4\n9 8 7 6\n", {}, flowShop],
  ["taillard-flow-shop", titled("1 1 1 1\n1 1 1 1") + titled("1 2 3 4\n9 8 7 6"), { instance: 2 }, flowShop],
])("%s is recognised and read", (name, text, options, problem) => {
  expect(readProblem(text, options)).toEqual({
    problem,
    note: expect.stringContaining(`read as ${name}`),
    benchmark: { format: name, instances: expect.any(Number) },
  });
});

test("a factor gives a classic shop its due dates", () => {
  expect(readProblem("1 2\n0 4 1 6\n", { dueFactor: [1.1, 1.3] }).problem.jobs[0].due).toEqual([11, 13]);
});

test.each([
  ["2 2\n1 3 0 7\n", {}, "line 2: the file ends after 1 of 2 jobs"],
  ["2 2\n1 3 0 7\n0 1 2 2\n", {}, "line 3: there is no machine 2; they run from 0 to 1"],
  ["1 2\n1 3 0 7\n0 1 1 2\n", {}, "line 3: the file goes on after its last job"],
  ["1 2\n3\n0 5 1 6\n9\n", {}, "where the word Duedate must come"],
  ["1\n5\n2\n7\n", { format: "pessoa-pwt" }, "give --machines"],
  ["1 2\n1 3 0 7\n", { machines: 2 }, "--machines does not apply to the format job-shop"],
])("%j is refused", (text, options, message) => expect(() => readProblem(text, options)).toThrow(message));

const SHOP = "2 2\n1 3 0 7\n0 1 1 2\n";
const routes = jobShop.jobs.map(({ operations }) => operations);
const makespanOf = (machines, steps) => ({
  machines,
  aggregate: "max",
  jobs: steps.map((operations) => ({ operations, completionWeight: 1 })),
});

test.each([{ objective: "makespan" }, { format: "jobshop-makespan" }])("%j asks for the makespan", (options) => {
  expect(readProblem(SHOP, options).problem).toEqual(makespanOf(2, routes));
});

test("weighted tardiness weighs the jobs by fifths", () => {
  const { jobs } = readProblem(`10 2\n${"0 4 1 7\n".repeat(10)}`, {
    objective: "weighted-tardiness",
    dueFactor: 1.3,
  }).problem;
  expect(jobs.map(({ tardyWeight }) => tardyWeight)).toEqual([4, 4, 2, 2, 2, 2, 2, 2, 1, 1]);
  expect(jobs[0]).toEqual({ operations: [step(1, 4), step(2, 7)], due: 14, tardyWeight: 4 });
});

const FLEXIBLE_JOBS = "2 2 1 5 3 4 1 2 7\n1 1 3 2\n";

// On three machines, a first job of nine numbers also looks like beck-refalo-etjss.
test.each(["2 3 1.33", "2\t3\t1", "2 3 1,33", "2 3", "A title\n# a comment\n2 3 1.33"])(
  "a flexible shop may begin with %j",
  (head) => {
    const steps = [[{ duration: { M1: 5, M3: 4 } }, { duration: { M2: 7 } }], [{ duration: { M3: 2 } }]];
    expect(readProblem(`${head}\n${FLEXIBLE_JOBS}`).problem).toEqual(makespanOf(3, steps));
  },
);

test("a factor dates a flexible job by its fastest machines", () => {
  const { jobs } = readProblem(`2 3\n${FLEXIBLE_JOBS}`, { dueFactor: 2 }).problem;
  expect(jobs.map(({ due }) => due)).toEqual([22, 4]);
});

test("a job shop that could be read as a flexible one stays a job shop", () => {
  expect(readProblem("1 2\n1 1 1 5\n").benchmark.format).toBe("job-shop");
});

test.each([
  ["1 2 1.5\n1 1 0 4\n", {}, "line 2: there is no machine 0; they run from 1 to 2"],
  ["1 2 1\n2 1 1 4 1 2\n", {}, "line 2: it ends where a duration of operation 2 must come"],
  ["1 2 1\n1 1 1 4 9\n", {}, "line 2: it goes on after operation 1"],
  ["1 2 1.5\n1 0\n", {}, "line 2: the number of machines of operation 1 is 0"],
  ["1 2 2\n1 2 1 4 1 5\n", {}, "line 2: operation 1 takes both 4 and 5 on machine 1"],
  ["1 2 1\n1 1 1 -4\n", {}, "line 2: a duration is -4"],
  ["1 2\n0 3 1 -4\n", {}, "line 2: a duration is -4"],
  ["2 2 1\n1 1 1 4\n", {}, "line 2: the file ends after 1 of 2 jobs"],
  [SHOP, { objective: "makespan", dueFactor: 1 }, "--due-factor does not apply to the makespan"],
  [SHOP, { format: "lawrence-twt" }, "give --objective weighted-tardiness"],
  ["1\n1 2 3\n", { objective: "makespan" }, "--objective does not apply to the format tanaka-wt"],
])("the shop %j with %j is refused", (text, options, message) => {
  expect(() => readProblem(text, options)).toThrow(message);
});

const DATES = { instance: "pair+1", base: "pair", due: [9, 4], weights: [4, 1] };
const readDates = (changes, content = SHOP) =>
  readProblem(JSON.stringify({ ...DATES, ...changes }), { shopNamed: (base) => ({ name: `${base}.txt`, content }) });

test("a file of due dates is joined with the shop that it names", () => {
  const jobs = routes.map((operations, job) => ({ operations, due: DATES.due[job], tardyWeight: DATES.weights[job] }));
  expect(readDates({}).problem).toEqual({ machines: 2, jobs });
  expect(() => readProblem(JSON.stringify(DATES))).toThrow('only the due dates of the shop "pair"');
  expect(() => readDates({}, "2 2\n1 3 0 7\n")).toThrow("its shop pair.txt: line 2: the file ends");
});

test.each([
  [{ due: [9] }, "due has 1 numbers, but the shop has 2 jobs"],
  [{ due: [9, "4"] }, 'due[1], of job 2, is "4"'],
  [{ weights: [-1, 1] }, "weights[0], of job 1, is -1"],
  [{ weights: undefined }, "weights is missing"],
  [{ base: "../pair" }, "without a folder"],
  [{ objective: "maximum lateness" }, 'it must be "total weighted tardiness"'],
])("due dates with %j are refused", (changes, message) => expect(() => readDates(changes)).toThrow(message));
