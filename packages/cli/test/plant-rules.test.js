// A plan with plant rules on the terminal.
import { expect, test } from "vitest";
import { workspace } from "./support.js";

const { punctual, write } = workspace();

test("the table has what the plant needs to run the plan, and the cost its parts", () => {
  const operations = [
    { id: "press", machine: "P", duration: 2, setup: 1, uses: { "mould\u001b": 1 }, setupUses: { setters: 2 } },
    { id: "cure", machine: "oven", duration: 4, minWait: 1 },
  ];
  const file = write("plant.json", {
    resources: [
      { id: "mould\u001b", kind: "tool" },
      { id: "setters", kind: "crew", capacity: 2 },
    ],
    machines: [{ id: "P" }, { id: "oven", batchCapacity: 2, costRate: 3 }],
    jobs: [{ id: "A", due: 6, operations }],
  });
  expect(punctual(`solve ${file} --work-limit 10 --threads 1`).stdout.split("\n").slice(2)).toEqual([
    "cost: orders 2, running 12",
    "",
    "job  operation  machine  batch  changeover  start  end  complete  due  early  late  cost  tools        changeover by",
    "A    press      P                        0      1    3                                 0  mould\\u001b  setters (2)",
    "A    cure       oven         1                  3    7         8    6            2     2",
    "",
  ]);
});
