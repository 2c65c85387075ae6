// Load, variants and the comparison of plans through the built command, and the commands of their pages in the manual.
import { expect, test } from "vitest";
import { blocksOf, workspace } from "./support.js";

const { punctual, read, write } = workspace();

const saw = JSON.parse(blocksOf("docs/what-if.md", "json")[0]);
write("saw.json", saw);

test.each(["docs/load.md", "docs/what-if.md"])("the commands of %s print what it shows", (page) => {
  const printed = blocksOf(page, "sh").map((block) => {
    const runs = block
      .trim()
      .split("\n")
      .map((line) => punctual(line.replace("npx punctual ", "")));
    for (const { status, stderr } of runs) expect(status, stderr).toBe(0);
    return runs.at(-1).stdout;
  });
  expect(printed).toEqual(blocksOf(page, "text"));
});

test("a variant combines the changes after its name, may be a table, and is saved as a workbook", () => {
  write("fewer.csv", "Order,Duration,Due\ndoors,8 h,2026-03-26 14:00\n");
  const other = '--problem fewer.csv --plan-start "2026-03-26 06:00" --time-zone Europe/Berlin';
  const both = '--variant both --down "saw from 2026-03-27 06:00 to 2026-03-27 14:00" --add saw';
  const { stdout, stderr } = punctual(`what-if saw.json plan.json ${other} ${both} --json --save out --save-as xlsx`);
  expect(stdout, stderr).not.toBe("");
  expect(JSON.parse(stdout).variants).toMatchObject([
    { name: "fewer.csv", cost: 0, difference: { late: -1 } },
    { name: "both", late: 0, nowOnTime: ["panels"] },
  ]);
  expect(JSON.parse(read("out/2-both.problem.json")).machines).toEqual([
    { id: "saw", breaks: [["2026-03-27 06:00", "2026-03-27 14:00"]] },
    { id: "saw (2)" },
  ]);
  const { rows } = JSON.parse(punctual("load out/2-both.problem.json out/2-both.plan.xlsx --json").stdout);
  expect(rows.reduce((sum, { work }) => sum + work, 0)).toBe(22 * 60);
});

test("a wide load table comes in blocks that fit the line", () => {
  const jobs = Array.from({ length: 40 }, (_, k) => ({ duration: { [`machine ${k}`]: "5000 h" } }));
  write("wide.json", { planStart: "2026-03-30", jobs });
  const lines = punctual("load wide.json --period day").stdout.split("\n");
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(160);
  expect(lines.filter((line) => line.startsWith("machine 39"))).toHaveLength(7);
});

test.each([
  ["", /there is no variant; give one with --shift/],
  ["--shift Saturday", /It must be as in "Sat 06:00-14:00"/],
  ["--down saw", /It must be as in "press from/],
  ["--add sew", /variant "one more sew": .*did you mean "saw"\?/],
  ["--add saw --save-as csv", /give a folder with --save/],
  ["--add saw --save saw.json", /the folder cannot be made/],
  ["--problem variants/0-unchanged.problem.json --save variants", /would overwrite/],
])("what-if %s is refused", (flags, message) => {
  const { status, stderr } = punctual(`what-if saw.json plan.json ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
