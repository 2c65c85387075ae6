// A planner's two days through the built command, and the commands of their pages in the manual.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const cwd = fs.mkdtempSync(join(tmpdir(), "punctual-planning-"));
afterAll(() => fs.rmSync(cwd, { recursive: true }));

// The machine's own zone must not matter.
const env = { ...process.env, TZ: "Pacific/Auckland" };
const punctual = (...args) => spawnSync(join(ROOT, "node_modules/.bin/punctual"), args, { cwd, env, encoding: "utf8" });
const blocks = (page, language) =>
  fs
    .readFileSync(join(ROOT, "docs", page), "utf8")
    .split(`\`\`\`${language}\n`)
    .slice(1)
    .map((rest) => rest.split("```")[0]);
const withoutSeconds = (text) => text.replace(/[\d.]+ s$/m, "");

const orders = JSON.parse(blocks("dates.md", "json")[0]);
const rush = JSON.parse(blocks("replanning.md", "json")[0]);
fs.writeFileSync(join(cwd, "orders.json"), JSON.stringify(orders));
fs.writeFileSync(join(cwd, "today.json"), JSON.stringify({ ...orders, jobs: [...orders.jobs, rush] }));

test.each(["dates.md", "replanning.md"])("the commands of %s print what it shows", (page) => {
  const shown = blocks(page, "text");
  blocks(page, "sh").forEach((line, k) => {
    const args = line
      .match(/"[^"]*"|\S+/g)
      .slice(2)
      .map((word) => word.replaceAll('"', ""));
    const { status, stdout, stderr } = punctual(...args);
    expect([status, stderr, withoutSeconds(stdout)]).toEqual([0, "", withoutSeconds(shown[k])]);
  });
});

test("a new plan passes check, and its reasons come as JSON", () => {
  expect(punctual("check", "today.json", "new-plan.json").status).toBe(0);
  const { jobs } = JSON.parse(
    punctual("explain", "today.json", "new-plan.json", "--json", "--work-limit", "50").stdout,
  );
  expect(jobs[0]).toMatchObject({ state: "late", onTime: { status: expect.any(String) } });
});

test("clashing orders end with status 1, and bad input with status 2", () => {
  const jobs = ["A", "B"].map((id) => ({ id, duration: "13 h", deadline: "2026-03-27" }));
  fs.writeFileSync(join(cwd, "clash.json"), JSON.stringify({ planStart: "2026-03-27", jobs }));
  expect(punctual("explain", "clash.json")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("  B needs 13 h"),
  });
  const { status, stderr } = punctual("replan", "today.json", "plan.json", "--now", "2026-03-29 02:30");
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^error: .*now is "2026-03-29 02:30", a time that the clocks skip.*\n$/),
  ]);
});
