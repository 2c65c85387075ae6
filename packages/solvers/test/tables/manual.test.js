// The examples of docs/spreadsheets.md are read without a warning, mean what the page says, and can be planned.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { readTables } from "../../src/tables/index.ts";

const PAGE = readFileSync(new URL("../../../../docs/spreadsheets.md", import.meta.url), "utf8");

/** Each begins with its orders. */
const EXAMPLES = [];
for (const [, name, content] of PAGE.matchAll(/^```csv (\S+)\n(.*?)^```$/gms)) {
  if (name === "orders.csv") EXAMPLES.push([]);
  EXAMPLES.at(-1).push({ name, content });
}

const durations = (...spans) => ({ jobs: spans.map((duration) => ({ duration })) });
const steps = (...machines) => ({ operations: machines.map((machine) => ({ machine })) });
const lathes = { "Lathe 1": "3 h", "Lathe 2": "3 h" };

/** In the order of the page. */
const MEANINGS = Object.entries({
  rates: { ...durations("90 min", "1 h", "86 min"), setups: { initialTimes: ["20 min", "10 min", "0 min"] } },
  cycles: durations("200 min", "250 min", "10 h"),
  progress: durations("1 h", "3 h"),
  running: {
    jobs: [
      { operations: [{ minWait: "4 h", actual: { end: "2027-03-01 05:00" } }, { actual: { started: false } }] },
      { operations: [{ actual: { started: true, start: "2027-03-01 05:00" } }] },
    ],
  },
  priorities: { jobs: [1, 4, 2].map((tardyWeight) => ({ tardyWeight })) },
  steps: { jobs: [steps("Saw", "Mill"), steps("Mill")] },
  stations: { jobs: [steps("Cut", "Weld", "Paint"), steps("Cut", "Paint"), steps("Cut", "Weld", "Paint")] },
  parents: { jobs: [{ after: ["Frame"] }, {}, { after: ["Cart"] }] },
  Odoo: { jobs: [{ due: "2027-03-01 15:00", operations: [{ duration: "45 min" }, { duration: "30 min" }] }, {}] },
  "work centres": durations(lathes, lathes, { Mill: "2 h" }),
  attributes: {
    setups: {
      times: [
        ["0 min", "10 min", "25 min"],
        ["40 min", "0 min", "65 min"],
        ["25 min", "35 min", "0 min"],
      ],
    },
  },
  overtime: { shifts: [{ days: "Mon-Fri" }, { date: "2027-03-01", to: "16:00" }, { date: "2027-03-06" }] },
  resources: { jobs: [{ uses: { "M-7": 1, Operators: 1 } }, { uses: { "M-7": 1 } }, { uses: { Operators: 2 } }] },
  waits: { jobs: [{ operations: [{ minWait: "2 h", maxWait: "6 h" }, { minWait: "12 h" }] }, {}] },
  batches: { machines: [{ batchCapacity: 500 }], jobs: [{ size: 300 }, { family: "Harden" }, { family: "Anneal" }] },
});

test("each example has a meaning here", () => {
  expect(EXAMPLES).toHaveLength(MEANINGS.length);
});

test.each(MEANINGS.map(([name, meaning], k) => [name, meaning, EXAMPLES[k]]))("%s", async (_, meaning, files) => {
  const { problem } = readTables(files, { planStart: "2027-03-01 06:00", strict: true });
  expect(problem).toMatchObject(meaning);
  expect((await solve(problem, { workLimit: 5, threads: 1 })).status).toMatch(/^(optimal|feasible)$/);
});
