// The benchmark must catch wrong answers, and its three versions of each kernel must agree. Nothing here is timed.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const BENCH = fileURLToPath(new URL("../dist/bench.js", import.meta.url));
const bench = (...args) => spawnSync(process.execPath, [BENCH, ...args], { encoding: "utf8" });
const folder = mkdtempSync(join(tmpdir(), "punctual-set-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  [8, 0, "best known reached on 1 of 1"],
  [7, 1, "the bound 8 is above the known cost 7"],
  [9, 1, "the cost 8 is below the proved optimum 9"],
])("a set whose optimum of 8 is listed as %i exits with %i", (best, status, message) => {
  writeFileSync(join(folder, "pair.dat"), "2\n2 0 1\n4 0 1\n");
  writeFileSync(join(folder, "best.csv"), `instance,best,proven\npair,${best},1\n`);
  expect(bench(folder)).toMatchObject({ status, stdout: expect.stringContaining(message) });
});

test("generated instances need no folder", () => {
  expect(bench("released:12:2").stdout).toContain("proved 2 of 2");
});

const hasCompiler = spawnSync("c++", ["--version"]).status === 0;

test.skipIf(!hasCompiler)("WASM, TypeScript and C++ give the same answers (skipped without c++)", () => {
  const { status, stdout } = bench("kernels", "--shrink", "20");
  expect(stdout).not.toContain("WRONG");
  expect(stdout).toContain("dense-pass");
  expect(status).toBe(0);
});

test.skipIf(!hasCompiler)("the assignment kernel, munkres and C++ give the same answers (skipped without c++)", () => {
  expect(bench("assignment", "--shrink", "20")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Tardiness"),
  });
});
