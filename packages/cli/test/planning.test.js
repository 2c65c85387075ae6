// A planner's two days through the built command, and the commands of their pages in the manual.
import { expect, test } from "vitest";
import { blocksOf, withoutSeconds, workspace } from "./support.js";

const { punctual, write } = workspace();

const orders = JSON.parse(blocksOf("docs/dates.md", "json")[0]);
const [rush, running, enquiry] = blocksOf("docs/replanning.md", "json").map((block) => JSON.parse(block));
write("enquiry.json", enquiry);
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

test("a promise comes as JSON with a plan for all the orders, which passes check", () => {
  const { stdout } = punctual(
    "promise today.json new-plan.json enquiry.json --work-limit 100 --json --out promised.csv",
  );
  expect(JSON.parse(stdout).orders).toMatchObject([{ job: "sills", endDate: "2026-03-30T10:25:00+02:00" }]);
  write("all.json", { ...orders, jobs: [...orders.jobs, rush, enquiry] });
  expect(punctual("check all.json promised.csv").status).toBe(0);
  expect(punctual(`promise today.json new-plan.json ${write("none.json", [])}`).stderr).toContain(
    "none.json: it holds no",
  );
});

test("the manual's running order keeps its actual start", () => {
  write("running.json", { ...orders, jobs: [{ ...orders.jobs[0], ...running }, ...orders.jobs.slice(1)] });
  const { stdout } = punctual('replan running.json plan.json --now "2026-03-26 09:00" --work-limit 50');
  expect(stdout).toMatch(/^doors +Thu 2026-03-26 06:40 +Thu 2026-03-26 12:00 /m);
});

test("without an old plan, replan holds it too, and solve says that it does not", () => {
  const { stdout } = punctual('replan running.json --now "2026-03-26 09:00" --work-limit 50');
  expect(stdout).toMatch(/^doors +Thu 2026-03-26 06:40 +Thu 2026-03-26 12:00 /m);
  expect(punctual("solve running.json --work-limit 50").stderr).toContain("1 job is running");
});

test("a job whose first step is finished shows its due date", () => {
  const operations = [{ duration: 1, actual: { end: 1 } }, { duration: 2 }];
  write("rest.json", { jobs: [{ id: "A", due: 77, operations }] });
  expect(punctual("solve rest.json --work-limit 10").stdout).toMatch(/^A +75 +77 +77 /m);
});

test("replan offers the plan that misses a deadline least", () => {
  write("urgent.json", { ...orders, jobs: [...orders.jobs, { ...rush, deadline: "2026-03-26 10:00" }] });
  const line = 'replan urgent.json plan.json --now "2026-03-26 09:00" --work-limit 200';
  expect(punctual(line)).toMatchObject({ status: 1, stdout: expect.stringContaining("--miss-deadlines gives") });
  expect(punctual(`${line} --miss-deadlines`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('breaks a hard deadline: "rush" by 2 h 20 min'),
  });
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
