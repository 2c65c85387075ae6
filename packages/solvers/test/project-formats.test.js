import { expect, test } from "vitest";
import { isTable, readProblem } from "../src/formats/index.ts";

const PATTERSON = "4 2\n3 5\n0 0 0 2 2 3\n4 2 0 1 4\n6 2 5 1 4\n0 0 0 0\n";
const STARS = "*".repeat(72);
const SINGLE_MODE = `${STARS}
file with basedata            : tiny.bas
${STARS}
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  10
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
${STARS}
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
${STARS}
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------
  1      1     0       0    0
  2      1     4       2    0
  3      1     6       2    5
  4      1     0       0    0
${STARS}
RESOURCEAVAILABILITIES:
  R 1  R 2
    3    5
${STARS}
`;
const WANTED_STARTS = `% a comment; with a semicolon
n_tasks = 4;
n_res = 2;
d = [0, 4, 6, 0];
rr = array2d(1..2, 1..4, [0, 2, 2, 0,
  0, 0, 5, 0]);
rc = [3, 5];
suc = [{2, 3}, {4}, {4}, {}];
t_max = 20;
deadline = array2d(1..4, 1..3, [1, 5, 4, 2, 0, 1, 7, 3, 0, 15, 1, 2]);
`;

const PROJECT = {
  machines: [{ id: "project", unlimited: true }],
  resources: [
    { id: "R1", kind: "crew", capacity: 3 },
    { id: "R2", kind: "crew", capacity: 5 },
  ],
  jobs: [
    { duration: 0 },
    { duration: 4, uses: { R1: 2 }, after: [1] },
    { duration: 6, uses: { R1: 2, R2: 5 }, after: [1] },
    { duration: 0, after: [2, 3] },
  ],
};

test.each([
  ["patterson", PATTERSON],
  ["patterson", PATTERSON.replace("2 2 3\n", "2 2\n3\n")],
  ["psplib-sm", SINGLE_MODE],
])("a project in the format %s asks for the makespan", (format, text) => {
  const problem = { ...PROJECT, makespanWeight: 1 };
  expect(readProblem(text)).toMatchObject({ problem, benchmark: { format } });
  expect(readProblem(text, { format: "psplib" }).problem).toEqual(problem);
});

test("wanted starts become due dates, and the last start a deadline", () => {
  const terms = [
    [1, 5, 4, 19],
    [6, 0, 1, 23],
    [13, 3, 0, 25],
    [15, 1, 2, 19],
  ].map(([due, earlyWeight, tardyWeight, deadline]) => ({ due, earlyWeight, tardyWeight, deadline }));
  const jobs = PROJECT.jobs.map((job, k) => ({ ...job, ...terms[k] }));
  expect(isTable(WANTED_STARTS, "a.dzn")).toBe(false);
  expect(readProblem(WANTED_STARTS).problem).toEqual({ ...PROJECT, jobs });
});

test.each([
  ["patterson", PATTERSON],
  ["psplib-sm", SINGLE_MODE.replace(/\*+\n$/, "*")],
  ["rcpsp-wet", WANTED_STARTS],
])("%s, cut short anywhere, is refused with a line", (format, text) => {
  for (let length = 1; length < text.trimEnd().length; length++) {
    expect(() => readProblem(text.slice(0, length), { format })).toThrow(/^line \d+: /);
  }
});

test.each([
  ["line 4: a successor of activity 2 is 9", PATTERSON.replace("0 1 4", "0 1 9")],
  ["line 5: the demand of activity 3 for resource 2 is 6", PATTERSON.replace("2 5", "2 6")],
  ["line 4: activity 2 does not list the 2 successors", PATTERSON.replace("0 1 4", "0 2 4")],
  ["line 7: the file goes on after its last activity", `${PATTERSON}0 0 0 0\n`],
  ["line 15: activity 2 has several modes", SINGLE_MODE.replace("2        1", "2        3")],
  ["line 9: only renewable resources", SINGLE_MODE.replace("0   N", "2   N")],
  ["line 4: d has 3 entries; it must have 4", WANTED_STARTS.replace("4, 6", "4")],
  ["line 3: n_res is not closed", WANTED_STARTS.replace("2;", "2")],
  ['line 7: "x" is not a number', WANTED_STARTS.replace("[3,", "[x,")],
])("%s", (message, text) => expect(() => readProblem(text)).toThrow(message));
