// The built command, run as a user runs it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { expect, test } from "vitest";
import { spreadProblem } from "../../solvers/test/support/problems.js";
import { COMMAND, workspace } from "./support.js";

const EXAMPLE = "examples/paint-line.json";
const { cwd, punctual, read, write } = workspace();

test("solve prints a verdict and a table, and nothing else", () => {
  const { status, stdout, stderr } = punctual(["solve", EXAMPLE]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^optimal: cost 9\n/);
  expect(stdout).toMatch(/doors +9 +13 +10 +3 +9\n/);
});

test("what --out saves passes check, starts a solve, and fails check once it is spoilt", () => {
  expect(punctual(["solve", EXAMPLE, "--out", "plan.json", "--out", "plan.svg"]).status).toBe(0);
  expect(read("plan.svg")).toMatch(/^<svg/);
  expect(punctual(["check", EXAMPLE, "plan.json"])).toMatchObject({ status: 0, stdout: "feasible, cost 9\n" });
  expect(
    JSON.parse(punctual(["solve", EXAMPLE, "--start", "plan.json", "--work-limit", "0", "--json"]).stdout).cost,
  ).toBe(9);
  const spoilt = punctual(["check", EXAMPLE, "-", "--json"], read("plan.json").replace('"cost": 9', '"cost": 8'));
  expect(spoilt.status).toBe(1);
  expect(JSON.parse(spoilt.stdout)).toMatchObject({ valid: false, cost: 9 });
});

test("time takes ids with spaces and escaped commas", () => {
  const problem = JSON.stringify({
    jobs: [
      { id: "a,b", duration: 2, due: 2 },
      { duration: 1, due: 1 },
    ],
  });
  expect(JSON.parse(punctual(["time", "-", "--json"], problem).stdout).cost).toBe(2);
  expect(JSON.parse(punctual(["time", "-", "--json", "--sequence", "2, a\\,b"], problem).stdout).cost).toBe(1);
});

test("generate takes a generator's parameters as flags, and solve a method's", () => {
  const { stdout } = punctual(["generate", "yau-pan-shi", "--jobs", "4", "--due-range", "0.4", "--seed", "5"]);
  expect(JSON.parse(stdout).name).toMatch(/jobs=4 .*dueRange=0.4 .*seed=5/);
  expect(punctual(["generate", "yau-pan"]).stderr).toMatch(/did you mean "yau-pan-shi"/);
  const flags = ["--method", "dp-bb", "--param", "nothing=1"];
  expect(punctual(["solve", write("drawn.json", stdout), ...flags]).stderr).toMatch(/has no parameter "nothing"/);
});

test("bound, methods and convert", () => {
  expect(JSON.parse(punctual(["bound", EXAMPLE, "--json"]).stdout).lowerBound).toBe(9);
  const list = JSON.parse(
    punctual(["methods", write("max.json", { jobs: [{ duration: 1 }], aggregate: "max" }), "--json"]).stdout,
  );
  const names = list.map(({ kind, name }) => `${kind} ${name}`);
  expect(names.slice(0, 4)).toEqual(["solve auto", "solve local-search", "time auto", "bound auto"]);
  expect(names).not.toContain("solve ssdp");
  expect(punctual(["methods"]).stdout).toMatch(/solve +ssdp +yes +Tanaka/);
  const { stdout, stderr } = punctual(["convert", write("wet.dat", "1\n5 7 1 2\n"), "--idle"]);
  expect(JSON.parse(stdout)).toEqual({
    format: 1,
    idle: true,
    jobs: [{ duration: 5, due: 7, earlyWeight: 1, tardyWeight: 2 }],
  });
  expect(stderr).toMatch(/wet.dat: read as tanaka-wet.*idle time allowed/);
});

test("no schedule exits with 1 and names the jobs", () => {
  const jobs = ["A", "B"].map((id) => ({ id, duration: 2, deadline: 3 }));
  for (const command of ["solve", "bound"]) {
    const { status, stdout } = punctual([command, write("clash.json", { jobs })]);
    expect(status).toBe(1);
    expect(stdout).toContain('infeasible: jobs "A" and "B"');
  }
});

test.each([
  [["solve", "absent.json"], "absent.json: it cannot be read: there is no such file"],
  [["solve", "."], "it is a folder"],
  [["solve", write("bad.json", { jobs: [{ id: "A", duration: -1 }] })], 'bad.json: job "A": duration is -1'],
  [["convert", "bad.json"], "duration is -1"],
  [["solve", "-"], "standard input: the file is empty"],
  [["check", "-", "-"], "only once"],
  [["solve", EXAMPLE, "--start", "bad.json"], "bad.json: the result: schedule is missing"],
  [["solve", EXAMPLE, "--time-limit", "soon"], "It must be a number, 0 or more"],
  [["solve", EXAMPLE, "--threads", "1.5"], "whole number"],
  [["solve", EXAMPLE, "--out", "plan.txt"], "writes .json, .csv, .xlsx, .html and .svg"],
  [["solve", "bad.json", "--out", "./bad.json"], "overwrite the problem"],
  [["solve", EXAMPLE, "--nonsense"], "unknown option"],
  [["solve"], "missing required argument"],
])("%j exits with 2 and one line", (args, message) => {
  const { status, stdout, stderr } = punctual(args, "");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^error: [^\n]*\n$/);
});

test("a write that fails half way leaves the old file whole and prints the result", () => {
  write("kept.json", "old");
  const problem = write("hundred.json", spreadProblem(100));
  const limited = `trap '' XFSZ; ulimit -f 1; exec "$0" time ${problem} --out kept.json`;
  const { status, stdout, stderr } = spawnSync("sh", ["-c", limited, COMMAND], { cwd, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toContain("kept.json: it cannot be written");
  expect(JSON.parse(stdout).schedule).toHaveLength(100);
  expect(read("kept.json")).toBe("old");
  expect(fs.readdirSync(cwd).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("an id cannot steer the terminal", () => {
  const { stdout } = punctual(["solve", write("escape.json", { jobs: [{ id: "\x1b[2J\nx", duration: 1 }] })]);
  expect(stdout).toContain("\\u001b[2J\\u000ax");
});

test("real workers give the same schedule twice under a work limit", () => {
  const args = ["solve", write("large.json", spreadProblem(700)), "--work-limit", "300", "--threads", "3", "--json"];
  const [first, second] = [0, 1].map(() => ({ ...JSON.parse(punctual(args).stdout), seconds: 0 }));
  expect(first.stats.threads).toBe(3);
  expect(first.warnings).toBeUndefined();
  expect(second).toEqual(first);
});

test("Ctrl-C prints the best schedule so far", async () => {
  const lines = spreadProblem(3000).jobs.map(
    (job) => `${job.duration} 0 ${job.due} ${job.earlyWeight} ${job.tardyWeight}`,
  );
  const child = spawn(
    COMMAND,
    ["solve", write("long.txt", `3000\n${lines.join("\n")}`), "--time-limit", "1000", "--json"],
    { cwd },
  );
  let stdout = "";
  child.stdout.on("data", (chunk) => {
    stdout += chunk;
  });
  // The note on how the file was read comes just before the solve.
  await once(child.stderr, "data");
  setTimeout(() => child.kill("SIGINT"), 1000);
  expect(await once(child, "close")).toEqual([0, null]);
  expect(JSON.parse(stdout).schedule).toHaveLength(3000);
});
