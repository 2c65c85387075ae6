// Tables through the built command, and the guide's commands with what they print.
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pageOf, workspace } from "./support.js";

const { cwd, punctual, read } = workspace("examples/paint-line");

test("the guide's commands print what it shows", () => {
  const guide = pageOf("docs/guide.md");
  let printed = "";
  for (const [, language, block] of guide.matchAll(/^```(\w+)\n(.*?)\n```/gms)) {
    if (language === "csv")
      expect(["orders.csv", "changeovers.csv", "orders-tuesday.csv"].map(read).join("")).toContain(block);
    if (language === "text") for (const part of block.split("...")) expect(printed).toContain(part);
    if (language !== "sh") continue;
    // A work limit in place of the default time limit keeps the proofs independent of the machine's speed.
    const limit = /--work-limit| check /.test(block) ? "" : " --work-limit 5000";
    const { status, stdout, stderr } = punctual(block.replace("npx punctual ", "") + limit);
    expect(status, stderr).toBe(0);
    printed = stderr + stdout;
  }
  expect(read("plan.html")).toContain("158.75");
});

test("the template is solved with no flag but a limit, starts a solve, and is never overwritten", () => {
  expect(punctual("template new.xlsx").status).toBe(0);
  const { cost } = JSON.parse(punctual("solve new.xlsx --out new.csv --work-limit 10 --json").stdout);
  const again = punctual("solve - --start new.csv --work-limit 0 --json", fs.readFileSync(join(cwd, "new.xlsx")));
  expect(JSON.parse(again.stdout).cost).toBe(cost);
  expect(punctual("template new.xlsx")).toMatchObject({ status: 2, stderr: expect.stringContaining("it exists") });
});

test("convert maps a column and prints the mapping", () => {
  const { stdout, stderr } = punctual(
    'convert - --column "duration=Dauer in Tagen"',
    '"job";"Dauer in Tagen";"d"\nA;1,5;3',
  );
  expect(JSON.parse(stdout)).toEqual({ format: 1, jobs: [{ id: "A", duration: 1.5, due: 3 }] });
  expect(stderr).toBe('standard input: jobs, 1 row: "job" as id, "Dauer in Tagen" as duration, "d" as due\n');
});

test.each([
  ["solve -", /^error: 2 bad cells:\n {2}standard input, row 2, column A "p".*\n {2}.*row 3, column B "d".*\n$/],
  ["solve orders.csv --table shifts.csv --out shifts.csv", /would overwrite/],
  ["solve ../paint-line.json --plan-start 2027-01-01", /--plan-start applies only to a problem in CSV/],
])("%s is refused", (line, message) => {
  expect(punctual(line, "p,d\nx,1\n1,y")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
