// export, compare and solution files in the built command.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { spreadProblem } from "../../solvers/test/support/problems.js";

const COMMAND = fileURLToPath(new URL("../../../node_modules/.bin/punctual", import.meta.url));
const cwd = fs.mkdtempSync(join(tmpdir(), "punctual-mip-"));
afterAll(() => fs.rmSync(cwd, { recursive: true }));

const punctual = (line, input) => spawnSync(COMMAND, line.split(" "), { cwd, input, encoding: "utf8" });
const write = (name, text) => fs.writeFileSync(join(cwd, name), text);

write("p.json", JSON.stringify({ jobs: ["A", "B"].map((id, k) => ({ id, duration: 2 + k, due: 3 })) }));
write("hard.json", JSON.stringify(spreadProblem(25)));
write("p.sol", "finish(A) 3\nfinish(B) 6\nbefore(A,B) 1\n");

test("export writes the format of the file's ending, or standard output", () => {
  const { status, stdout } = punctual("export p.json --model manne");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Minimize$[\s\S]*^End\n$/m)]);
  expect(punctual("export p.json --model mip-manne --out m.mps")).toMatchObject({ status: 0, stdout: "" });
  expect(fs.readFileSync(join(cwd, "m.mps"), "utf8")).toBe(punctual("export p.json --model manne --as mps").stdout);
});

test("check keeps a solution's times, and --start its order", () => {
  expect(punctual("check p.json p.sol --model manne")).toMatchObject({ status: 0, stdout: "feasible, cost 3\n" });
  expect(punctual("check p.json - --model manne", "finish(A) 3\nfinish(B) 3\n").status).toBe(1);
  const result = JSON.parse(punctual("solve p.json --start p.sol --model manne --target 3 --json").stdout);
  expect([result.schedule.map(({ job }) => job), result.warnings]).toEqual([["A", "B"], undefined]);
});

test.each([
  ["export p.json", /--model/],
  ["export p.json --model imq", /^error: there is no model "imq"/],
  ["export p.json --model img --out m.txt", /\.lp and \.mps/],
  ["check p.json p.sol", /p\.sol.*--model/],
  ["check p.json p.sol --model br", /^error: p\.sol: it has no variable of the model "br"/],
  ["solve p.json --model br", /--start/],
  ["compare", /files or --generate/],
  ["compare p.json --param begin=1", /did you mean "start"/],
])("punctual %s is bad usage", (line, message) => {
  expect(punctual(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("compare shows each formulation beside auto", () => {
  const { status, stdout } = punctual("compare p.json --models manne,mip-time-indexed --time-limit 60");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^method +rows +columns +LP bound +LP gap % .* nodes +seconds\nauto /);
  expect(stdout).toMatch(/^mip-manne +\d+ +\d+ +0 +100\.0 +\S+ +2 +0\.0 +1 of 1 /m);
});

test("compare takes means over a generated family, and says why a model is left out", () => {
  const family = "--generate nogueira --with jobs=3 --count 2 --models wagner,time-indexed";
  const { methods, instances } = JSON.parse(punctual(`compare ${family} --lp-only --time-limit 60 --json`).stdout);
  expect(instances.map(({ name }) => name.at(-1))).toEqual(["1", "2"]);
  expect(methods).toMatchObject([
    { method: "auto", proved: 2, cost: (instances[0].bestCost + instances[1].bestCost) / 2 },
    { method: "mip-wagner", taken: 2, lpSolved: 2, lpGap: expect.closeTo(100, 0), cost: null },
    { method: "mip-time-indexed", taken: 0, refusal: expect.stringContaining("setup times") },
  ]);
});

test("Ctrl-C ends a comparison with the figures so far", async () => {
  const child = spawn(COMMAND, "compare hard.json --models wagner --time-limit 1000 --json".split(" "), { cwd });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await setTimeout(3000);
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(JSON.parse(output).format).toBe(1);
});
