import { expect, test } from "vitest";
import { ganttChart } from "../src/charts/index.ts";
import { solve, time } from "../src/index.ts";
import { spreadProblem } from "./support/problems.js";

/** How often the class is used outside the legend, which shows each once. */
const marks = (svg, kind) => svg.match(new RegExp(`class="${kind}[" ]`, "g")).length - 1;

test("draws due dates, windows, earliness, tardiness, setups and idle time", async () => {
  const problem = {
    jobs: [
      { duration: 4, due: 9, earlyWeight: 1, tardyWeight: 1 },
      { duration: 4, due: [10, 11], tardyWeight: 5 },
      { duration: 2, due: 11 },
    ],
    setups: {
      times: [
        [0, 2, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
    },
  };
  const svg = ganttChart(problem, await time(problem));
  const counts = ["due", "window", "earliness", "tardiness", "setup", "idle"].map((kind) => marks(svg, kind));
  expect(counts).toEqual([4, 1, 1, 1, 2, 1]);
});

test("users' text stays text", async () => {
  const problem = { name: '</title><script>"&', jobs: [{ id: "<b>\u0001\ud800", duration: 1 }] };
  const svg = ganttChart(problem, await solve(problem));
  expect(svg).toContain("&#60;/title&#62;&#60;script&#62;&#34;&#38;");
  expect(svg).toContain("&#60;b&#62;\uFFFD\uFFFD");
  expect(svg).not.toMatch(/<script|<b>/);
});

test.each([
  [{ jobs: [] }],
  [{ jobs: [{ duration: 0 }] }],
  [{ jobs: [{ duration: 2, deadline: 1 }] }],
  [spreadProblem(50_000)],
])("an empty, infeasible or huge schedule gives a small, finite drawing", async (problem) => {
  const svg = ganttChart(problem, await solve(problem, { workLimit: 5 }));
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  expect(svg.length).toBeLessThan(300_000);
});

test("machines get a row each, grouped by factory, and a job's operations share a row", async () => {
  const operations = ["saw", "drill"].map((machine) => ({ machine, duration: 2 }));
  const problem = { factories: 2, jobs: ["a", "b"].map((id) => ({ id, operations, due: 4 })) };
  const labels = Array.from(ganttChart(problem, await solve(problem)).matchAll(/class="(?:group )?end"[^>]*>([^<]*)/g));
  expect(labels.map(([, label]) => label)).toEqual([
    "Factory 1",
    "saw",
    "drill",
    "Factory 2",
    "saw",
    "drill",
    expect.stringMatching(/^[ab]$/),
    expect.stringMatching(/^[ab]$/),
  ]);
});
