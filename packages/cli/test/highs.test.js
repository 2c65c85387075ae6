// The built command, while HiGHS is in a call that would last for minutes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { time } from "@punctual/solvers";
import { generate } from "@punctual/solvers/generators";
import { expect, test } from "vitest";
import { COMMAND, workspace } from "./support.js";

const { cwd, write } = workspace();

async function solved(problem, flags, onStart = () => {}) {
  const child = spawn(COMMAND, ["solve", "-", "--json", ...flags], { cwd });
  let stdout = "";
  child.stdout.on("data", (chunk) => {
    stdout += chunk;
  });
  child.stdin.end(JSON.stringify(problem));
  onStart(child);
  expect(await once(child, "close")).toEqual([0, null]);
  return JSON.parse(stdout);
}

test("the command finds HiGHS", async () => {
  const result = await solved(generate("pereira-vasquez", { jobs: 5, longest: 9 }), ["--method", "pereira-vasquez"]);
  expect(result.status).toBe("optimal");
  expect(result.stats.iterations).toBeGreaterThan(0);
});

const LONG_CALLS = [
  ["pereira-vasquez", generate("pereira-vasquez", { jobs: 100 })],
  ["mip-manne", generate("rosa", { jobs: 40 })],
];

/** With a start there is a schedule however slow the machine is, so these tests only show that the run ends. */
async function startFlags(method, problem) {
  return ["--method", method, "--start", write(`${method}.json`, await time(problem))];
}

test.each(LONG_CALLS)("the time limit ends %s with a schedule", async (method, problem) => {
  expect((await solved(problem, [...(await startFlags(method, problem)), "--time-limit", "2"])).status).toBe(
    "feasible",
  );
});

test.each(LONG_CALLS)("Ctrl-C ends %s with a schedule", async (method, problem) => {
  const interrupt = (child) => setTimeout(() => child.kill("SIGINT"), 2500);
  const flags = [...(await startFlags(method, problem)), "--time-limit", "1000"];
  expect((await solved(problem, flags, interrupt)).status).toBe("feasible");
});
