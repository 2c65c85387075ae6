// What becomes of a method's bounds and proofs, true and false.
import { expect, test } from "vitest";
import { drive } from "../src/engine/driver.ts";
import { resultOf } from "../src/engine/report.ts";
import { atDates } from "../src/methods/quoted-due/parts/given-dates.ts";
import { Quoter } from "../src/methods/quoted-due/parts/quoter.ts";
import { runOn } from "../src/methods/quoted-due/parts/side-run.ts";
import { compile } from "../src/model/compile.ts";
import { validate } from "../src/model/validate.ts";
import { runAlone } from "./support/harness.js";

/** One job that costs `weight` for each tick by which it starts after 0. Each script is the run of one thread. */
async function resultOfScripts(scripts, weight = 1) {
  const valid = validate({ jobs: [{ duration: 1, due: 1, tardyWeight: weight }] });
  const instance = compile(valid);
  const startingAt = (start) => ({
    operations: Int32Array.of(0),
    lanes: Int32Array.of(0),
    starts: Float64Array.of(start),
    ends: Float64Array.of(start + 1),
    cost: start * weight,
  });
  function* run(context) {
    for (const [report, value] of scripts[context.thread]) {
      context[report](report === "offer" ? startingAt(value) : value);
      yield 1;
    }
    for (;;) yield 1;
  }
  const goal = { target: -Infinity, gap: 0 };
  const setup = { instance, threadCount: scripts.length, goal, workLimit: 300, stopTime: Infinity };
  const method = { name: "scripted", kind: "solve", mostThreads: () => Infinity, run };
  return resultOf(valid, instance, method.name, await drive(method, { setup, start: null, onRound() {} }));
}

const offer = (start) => ["offer", start];
const raiseBound = (value) => ["raiseBound", value];
const boundImprovements = (value) => ["boundImprovements", value];
const proveOptimal = ["proveOptimal"];

test.each([
  ["after the schedule", [[offer(5), raiseBound(6)]]],
  ["before the schedule", [[offer(9), raiseBound(6), offer(5)]]],
  ["of infinity", [[offer(5), raiseBound(Infinity)]]],
  ["of infinity, before any schedule", [[raiseBound(Infinity), offer(5)]]],
  ["from a second thread", [[offer(5)], [raiseBound(6)]]],
  ["that a second thread refutes", [[offer(9), raiseBound(6)], [offer(5)]]],
  ["between two further threads", [[offer(9)], [raiseBound(6)], [offer(5)]]],
  ["on improvements that one refutes", [[offer(9), boundImprovements(6), offer(5)]]],
])("a bound above a cost fails the run: %s", (_, scripts) =>
  expect(resultOfScripts(scripts)).rejects.toThrow(
    /^the method "scripted" gave a wrong answer: the lower bound (6|Infinity) is above the cost 5 /,
  ),
);

test.each([
  ["a bound that meets the cost", [[offer(5), raiseBound(4.5)]]],
  ["exhaustion", [[offer(5), proveOptimal]]],
  ["exhaustion in a second thread", [[offer(5)], [proveOptimal]]],
  ["a bound on improvements that leaves none", [[offer(5), boundImprovements(6)]]],
])("%s is a proof", async (_, scripts) =>
  expect(await resultOfScripts(scripts)).toMatchObject({ status: "optimal", cost: 5, lowerBound: 5 }),
);

test("exhaustion without an incumbent says nothing, and a lower bound on improvements is a plain bound", async () => {
  const result = await resultOfScripts([[proveOptimal, offer(5), boundImprovements(3)]]);
  expect(result).toMatchObject({ status: "feasible", cost: 5, lowerBound: 3 });
});

test("where costs are not whole, a bound may pass a cost by rounding error and no more", async () => {
  const passingBy = (excess) => resultOfScripts([[offer(5), raiseBound(5 / 3 + excess)]], 1 / 3);
  expect((await passingBy(1e-12)).status).toBe("optimal");
  await expect(passingBy(1e-4)).rejects.toThrow(/is above the cost/);
});

test("a wrong bound on a stand-in does not pass for its proof", () => {
  function* run(context) {
    const quoter = new Quoter(context);
    quoter.offer(Int32Array.of(0));
    yield* runOn(context, quoter, atDates(context.instance, 0), function* (side) {
      side.raiseBound(side.upperBound + 1);
      yield 1;
    });
  }
  expect(() => runAlone({ quoteDue: { weight: 1 }, jobs: [{ duration: 2 }] }, run)).toThrow(/given dates gave a wrong/);
});
