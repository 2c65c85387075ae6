// A planner's two days through the built command, and the commands of their pages in the manual.
import { expect, test } from "vitest";
import { blocksOf, withoutSeconds, workspace } from "./support.js";

const { punctual, write } = workspace();

const orders = JSON.parse(blocksOf("docs/dates.md", "json")[0]);
const rush = JSON.parse(blocksOf("docs/replanning.md", "json")[0]);
write("orders.json", orders);
write("today.json", { ...orders, jobs: [...orders.jobs, rush] });

test.each(["docs/dates.md", "docs/replanning.md"])("the commands of %s print what it shows", (page) => {
  const shown = blocksOf(page, "text");
  blocksOf(page, "sh").forEach((line, k) => {
    const { status, stdout, stderr } = punctual(line.replace("npx punctual ", ""));
    expect([status, stderr, withoutSeconds(stdout)]).toEqual([0, "", withoutSeconds(shown[k])]);
  });
});

test("a new plan passes check, and its reasons come as JSON", () => {
  expect(punctual("check today.json new-plan.json").status).toBe(0);
  const { jobs } = JSON.parse(punctual("explain today.json new-plan.json --json --work-limit 50").stdout);
  expect(jobs[0]).toMatchObject({ state: "late", onTime: { status: expect.any(String) } });
});

test("clashing orders end with status 1, and bad input with status 2", () => {
  const jobs = ["A", "B"].map((id) => ({ id, duration: "13 h", deadline: "2026-03-27" }));
  write("clash.json", { planStart: "2026-03-27", jobs });
  expect(punctual("explain clash.json")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("  B needs 13 h"),
  });
  const { status, stderr } = punctual('replan today.json plan.json --now "2026-03-29 02:30"');
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^error: .*now is "2026-03-29 02:30", a time that the clocks skip.*\n$/),
  ]);
});
