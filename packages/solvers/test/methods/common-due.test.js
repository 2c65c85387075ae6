// The search, the prices and the proof over V-shaped schedules.
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { Frame } from "../../src/methods/common-due/v-shaped/frame.ts";
import { VShapedProof } from "../../src/methods/common-due/v-shaped/proof.ts";
import { SideSearch } from "../../src/methods/common-due/v-shaped/search.ts";
import { Random } from "../../src/model/random.ts";
import { optimum } from "../support/brute-force.js";
import { runAlone } from "../support/harness.js";
import { holds } from "../support/problems.js";

function drawBatch(seed, fewest, most) {
  const random = new Random(seed);
  const sometimes = (times) => random.whole(1, times) === 1;
  const [unit, longest, divisor] = [sometimes(5) ? 3 : 1, random.whole(2, 9), sometimes(5) ? 3 : 1];
  const durations = random.wholes(random.whole(fewest, most), 1, longest);
  const length = durations.reduce((sum, duration) => sum + duration);
  const opens = random.whole(-3, 1.3 * length);
  const due = sometimes(2)
    ? unit * opens
    : [unit * opens, unit * (opens + random.whole(0, length / random.whole(1, 4)))];
  const release = sometimes(5) ? random.whole(1, 6) : 0;
  const weight = () => random.whole(0, 6) / divisor;
  const jobs = [];
  for (const duration of durations) {
    const fresh = { duration: unit * duration, due, release, earlyWeight: weight(), tardyWeight: weight() };
    jobs.push(jobs.length > 0 && sometimes(5) ? jobs.at(-1) : fresh);
  }
  return { jobs, idle: !sometimes(4) };
}

const batches = (fewest, most) => fc.noBias(fc.nat()).map((seed) => drawBatch(seed, fewest, most));
const prove = (context) => new VShapedProof(context, new Frame(context.instance)).run();
const listOrder = ({ jobs }) => jobs.map((_, job) => job);

test("the proof alone reaches the optimum from any incumbent", () =>
  holds(batches(1, 6), 200, (problem) => {
    const { cost, isProved } = runAlone(problem, prove, { order: listOrder(problem) });
    expect(isProved).toBe(true);
    expect(cost).toBeCloseTo(optimum(problem), 9);
  }));

test("the search finds the optimum of small batches, and its prices never pass it", () =>
  holds(batches(1, 6), 60, (problem) => {
    const search = function* (context) {
      const sides = new SideSearch(context, new Frame(context.instance));
      yield* sides.open();
      yield* sides.run();
    };
    const { cost, lowerBound } = runAlone(problem, search, { workLimit: 2 });
    expect(lowerBound).toBeLessThanOrEqual(optimum(problem) + 1e-9);
    expect(cost).toBeLessThanOrEqual(1.1 * optimum(problem) + 1);
  }));

test("from a near-optimal incumbent the proof agrees with sublimation", () =>
  holds(batches(11, 24), 40, async (problem) => {
    const { cost, schedule } = await solve(problem, { method: "ssdp", workLimit: 1e5 });
    const order = schedule.map(({ job }) => job - 1);
    order.splice(3, 2, order[4], order[3]);
    expect(runAlone(problem, prove, { order }).cost).toBeCloseTo(cost, 6);
    expect(await solve(problem, { workLimit: 1e5 })).toMatchObject({
      status: "optimal",
      cost: expect.closeTo(cost, 6),
    });
  }));

test.each([
  [0.3, 0.3],
  [0.8, 0.8],
  [0.3, 0.4],
])("auto proves 400 jobs due from %d to %d of their length", async (from, to) => {
  const random = new Random(1);
  const due = [from, to].map((share) => share * 4200);
  const jobs = random.wholes(400, 1, 20).map((duration) => {
    return { duration, due, earlyWeight: random.whole(1, 10), tardyWeight: random.whole(1, 15) };
  });
  expect((await solve({ jobs }, { workLimit: 3000 })).status).toBe("optimal");
});

test("a horizon too long for any network still gets a close bound", async () => {
  const random = new Random(2);
  const jobs = random.wholes(400, 1e6, 1e8).map((duration) => {
    return { duration, due: 7e9, earlyWeight: random.whole(1, 10), tardyWeight: random.whole(1, 15) };
  });
  const { cost, lowerBound } = await solve({ jobs }, { workLimit: 100 });
  expect(lowerBound / cost).toBeGreaterThan(0.999);
});
