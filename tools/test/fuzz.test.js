// A few cases of each target keep the fuzzer and its samples in working order. Nothing here is timed.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const FUZZ = fileURLToPath(new URL("../dist/fuzz/main.js", import.meta.url));

test("no case fails, and a good share of them gets past the readers", () => {
  const { status, stdout } = spawnSync(process.execPath, [FUZZ, "--cases", "6", "--no-timing"], { encoding: "utf8" });
  const lines = stdout.trim().split("\n");
  expect(lines).toEqual(Array(9).fill(expect.stringMatching(/^\w+: 6 cases .* 0 failed$/)));
  expect(lines.reduce((sum, line) => sum + Number(/(\d+) not refused/.exec(line)[1]), 0)).toBeGreaterThan(12);
  expect(status).toBe(0);
});
