// The engines of `auto` for job shops, and the bound by machine prices.
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { boundByPrices } from "../../src/methods/job-shop/bound.ts";
import { Plant } from "../../src/methods/plant/plant.ts";
import { runAlone } from "../support/harness.js";
import { PLANT_FEATURES, plants } from "../support/plants.js";
import { holds } from "../support/problems.js";

/** The bound under a made-up incumbent that is too dear, so that nothing caps it at the optimum. */
function uncappedBound(problem, cost, length, memoryBytes) {
  let highest = -Infinity;
  runAlone(problem, function* ({ instance }) {
    const upperBound = (2 * Math.abs(cost) + 5) * instance.costScale;
    const raiseBound = (value) => (highest = Math.max(highest, value / instance.costScale));
    const context = { instance, memoryBytes, upperBound, incumbent: { ends: Float64Array.of(length) }, raiseBound };
    yield* boundByPrices(context, new Plant(instance));
  });
  return highest;
}

test("machine prices never pass the optimum of any mix of features, on fine and coarse grids", async () => {
  const features = PLANT_FEATURES.filter((name) => name !== "quote" && name !== "max");
  let [solved, met] = [0, 0];
  await holds(plants({ fewest: 2, most: 5, longest: 9, features }), 80, async (problem) => {
    const { status, cost, schedule } = await solve(problem, { workLimit: 1e4 });
    if (status !== "optimal") return;
    const length = Math.max(0, ...schedule.map(({ end }) => end));
    const bounds = [1e8, 2e4, 8e3].map((memoryBytes) => uncappedBound(problem, cost, length, memoryBytes));
    expect(Math.max(...bounds)).toBeLessThanOrEqual(cost + 1e-9);
    solved++;
    if (bounds[0] > cost - 0.5) met++;
  });
  expect(met).toBeGreaterThan(solved / 2);
});
