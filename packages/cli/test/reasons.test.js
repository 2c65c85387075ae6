// Reasons and missed deadlines through the built command, and the commands of their page in the manual.
import { expect, test } from "vitest";
import { blocksOf, withoutSeconds, workspace } from "./support.js";

const { punctual, read, write } = workspace();

const PAGE = "docs/reasons.md";
const [caps, rush] = blocksOf(PAGE, "json").map((block) => JSON.parse(block));
write("caps.json", caps);
write("rush.json", rush);

test("the last command of each sample prints what the page shows", () => {
  const runs = blocksOf(PAGE, "sh").map((block) => {
    const lines = block.trim().split("\n");
    return lines.map((line) => punctual(line.replace("npx punctual ", ""))).at(-1);
  });
  expect(runs.map(({ stdout }) => withoutSeconds(stdout))).toEqual(blocksOf(PAGE, "text").map(withoutSeconds));
  expect(runs.map(({ status }) => status)).toEqual([0, 1]);
});

test("without the flag, a clash of deadlines points to it", () => {
  const { status, stdout } = punctual("solve rush.json");
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^infeasible: .*\n--miss-deadlines gives/)]);
  expect(punctual("time rush.json").stdout).not.toContain("--miss-deadlines");
});

test("each file marks a plan that breaks deadlines, and the next day starts from it", () => {
  const files = ["json", "csv", "xlsx", "html", "svg"].map((ending) => `best.${ending}`);
  const { status, stdout } = punctual(`solve rush.json --miss-deadlines --json --out ${files.join(" --out ")}`);
  const result = JSON.parse(stdout);
  expect([status, result.status, result.cost]).toEqual([1, "infeasible", null]);
  expect(JSON.parse(read("best.json"))).toEqual(result.bestEffort);
  for (const file of ["best.csv", "best.html", "best.svg"]) expect(read(file)).toContain("breaks a hard deadline");

  write("next.json", { ...rush, jobs: rush.jobs.with(0, { ...rush.jobs[0], deadline: "2027-03-02 08:00" }) });
  for (const file of files.slice(0, 3)) {
    const next = punctual(`replan next.json ${file} --now "2027-03-01 11:00" --work-limit 20 --json`);
    expect(JSON.parse(next.stdout).replan).toMatchObject({ started: ["doors", "frames"], moved: [] });
  }
});
