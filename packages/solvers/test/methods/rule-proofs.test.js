// A search beside them would hide a proof that loses the optimum, so the proofs for plants with rules run alone here.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { boundAlone } from "../../src/methods/rules/proof/alone.ts";
import { exhaust } from "../../src/methods/rules/proof/exhaust.ts";
import { Random } from "../../src/model/random.ts";
import { randomRuleProblem } from "../support/rule-problems.js";
import { checkProofs, prove } from "../support/rule-proofs.js";

const cases = JSON.parse(readFileSync(new URL("../support/plant-cases.json", import.meta.url), "utf8"));

const TIMES = /^(duration|due|release|deadline|start|minWait|maxWait|setup|breaks|times|initialTimes|availableFrom)$/;

/** The problem with every time 60 times as large. */
function inMinutes(value, isTime = false) {
  if (typeof value !== "object") return isTime ? 60 * value : value;
  if (Array.isArray(value)) return value.map((item) => inMinutes(item, isTime));
  const scale = ([key, item]) =>
    key === "periods"
      ? item.map(([from, to, then]) => [60 * from, 60 * to, then])
      : inMinutes(item, isTime || TIMES.test(key));
  return Object.fromEntries(Object.entries(value).map((entry) => [entry[0], scale(entry)]));
}

describe("exhaust", () => {
  it("proves the optimum of each stored case, and the first bound stays below it", () => {
    for (const { name, problem, optimum } of cases) {
      expect(prove(problem, exhaust, { workLimit: 200 }), name).toMatchObject({ status: "optimal", cost: optimum });
      expect(prove(problem, boundAlone).lowerBound, name).toBeLessThanOrEqual(optimum);
    }
  }, 60_000);

  it("needs no more work where the ticks are many", () => {
    for (const { name, problem } of cases) {
      expect(prove(inMinutes(problem), exhaust, { workLimit: 200 }).status, name).toBe("optimal");
    }
  });

  it("names only the jobs and the rules that clash", () => {
    const moulded = (id, machine) => ({ id, duration: { [machine]: 4 }, deadline: 6, uses: { mould: 1 }, release: 1 });
    const problem = {
      resources: [{ id: "mould", kind: "tool" }],
      jobs: [moulded("A", "P"), { id: "B", duration: { P: 1 }, deadline: 30 }, moulded("C", "Q")],
    };
    expect(prove(problem, exhaust).reason).toBe(
      'jobs "A" and "C" cannot all be scheduled in any order, because of deadlines together with the capacity of tools',
    );
    const timed = prove(problem, (context) => exhaust(context, Int32Array.of(0, 1, 2)));
    expect(timed.reason).toContain("in this order");
  });
});

describe("exhaust, the first bound and the horizon", () => {
  it.each([
    [2, 60, 12],
    [3, 60, 9],
    [4, 10, 6],
  ])(
    "agree with brute force on plants of %i operations that mix all rules",
    (most, count, lastStart) => {
      for (let seed = 1; seed <= count; seed++) {
        const random = new Random(seed);
        const problem = randomRuleProblem(random, { fewest: most, most, share: 0.45 });
        expect(() => checkProofs(problem, random, lastStart), `seed ${seed}`).not.toThrow();
      }
    },
    60_000,
  );
});

describe("boundAlone", () => {
  const oven = [{ id: "M", breaks: [[4, 9]] }];
  const twoSteps = (first, second) => [first, second].map((step) => ({ duration: 2, ...step }));
  it.each([
    ["deadlines together with shortest waits (minWait)", { jobs: [{ duration: 3, minWait: 4, deadline: 6 }] }],
    [
      "pinned starts together with the working hours",
      { machines: oven, jobs: [{ duration: 1, minWait: 1, pin: { start: 5 } }] },
    ],
    ["pinned starts together with releases", { jobs: [{ duration: 1, minWait: 1, release: 3, pin: { start: 2 } }] }],
    [
      "longest waits (maxWait)",
      { machines: oven, jobs: [{ deadline: 11, operations: twoSteps({ duration: 4, maxWait: 1 }, {}) }] },
    ],
    ["may not pause", { machines: oven, jobs: [{ duration: 5, minWait: 1, deadline: 12, pausable: false }] }],
    [
      "the capacity of crews",
      {
        resources: [{ id: "hands", kind: "crew" }],
        machines: [{ id: "M", uses: { hands: 1 } }, { id: "N" }],
        jobs: [{ duration: { M: 1, N: 9 }, deadline: 5, uses: { hands: 1 } }],
      },
    ],
    [
      "because of forbidden successions",
      {
        setups: { families: ["nuts", "plain"], forbidden: [["nuts", "plain"]] },
        machines: [{ id: "M", initialFamily: "nuts" }],
        jobs: ["plain", "nuts"].map((family) => ({ duration: 1, family })),
      },
    ],
  ])("names the job that has no plan alone: %s", (words, problem) => {
    const { conflict, reason } = prove(problem, boundAlone);
    expect(conflict).toEqual(["1"]);
    expect(reason).toContain(words);
  });

  it("bounds the makespan by the longest path and by the work of a crew", () => {
    const project = (capacity) => ({
      makespanWeight: 1,
      resources: [{ id: "hands", kind: "crew", capacity }],
      machines: [{ id: "site", unlimited: true }],
      jobs: [{}, { after: ["1"] }, {}, {}].map((job) => ({ duration: 3, uses: { hands: 1 }, ...job })),
    });
    expect([4, 1].map((capacity) => prove(project(capacity), boundAlone).lowerBound)).toEqual([6, 12]);
  });
});
