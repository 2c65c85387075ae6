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
