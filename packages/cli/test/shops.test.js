import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "./support.js";

const { cwd, punctual, read, write } = workspace();
mkdirSync(join(cwd, "due"));
write("pair.txt", "2 2\n1 3 0 7\n0 1 1 2\n");
write("choice.fjs", "1 2 2\n1 2 1 5 2 4\n");
write("due/pair+1.json", { base: "pair", due: [9, 9], weights: [4, 1] });
write("lost.json", { base: "other", due: [8, 9], weights: [4, 1] });

test.each([
  ["pair.txt --objective makespan", 10],
  ["choice.fjs", 4],
  ["due/pair+1.json", 4],
  ["lost.json --shop pair.txt", 8],
])("solve %s costs %i", (line, cost) => {
  const { stdout, stderr } = punctual(`solve ${line} --json --work-limit 20`);
  expect(JSON.parse(stdout).cost, stderr).toBe(cost);
});

test.each([
  ["lost.json", "name the shop's file with --shop"],
  ["pair.txt --shop pair.txt", "--shop applies only to a file of due dates"],
])("solve %s is refused", (line, message) => {
  expect(punctual(`solve ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a batch finds the best known cost of a file of due dates", () => {
  write("best.csv", "instance,best,proven\npair+1,4,1\n");
  expect(punctual("batch due --work-limit 20").status).toBe(0);
  expect(JSON.parse(read("batch.jsonl"))).toMatchObject({ instance: "pair+1", cost: 4, best: 4 });
});
