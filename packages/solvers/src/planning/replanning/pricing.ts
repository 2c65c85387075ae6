// The remainder with a price on each job that moves.
import { curveCost } from "../../model/costs.ts";
import { featuresOf } from "../../model/features.ts";
import { horizonOf } from "../../model/horizon.ts";
import type { Instance } from "../../model/instance.ts";
import type { Views } from "./remainder.ts";

/** For the board, where it is a cost term on start and machine. `prices` are by job. */
export function withMovePrices({ board }: Views, prices: Float64Array): Views["board"] {
  const wholeCosts = board.wholeCosts && prices.every(Number.isInteger);
  return { ...board, wholeCosts, rules: { ...board.rules, movePrices: prices } };
}

/** By job: where it ends if it stays, unless it has no price or its last step no home. */
export function homeEndsOf({ jobs, rules }: Views["board"], prices: Float64Array): (number | undefined)[] {
  return Array.from(prices, (price, job) =>
    price > 0 ? rules.steps[jobs.operationStart[job + 1] - 1].home?.end : undefined,
  );
}

/**
 * For the methods that know only what an end costs: the part of the term that the end shows. No plan pays more here than
 * it does in truth, so bounds carry over, and on one machine with one step a job it is the whole term.
 */
export function withPricesOnEnds(plain: Instance, { board }: Views, prices: Float64Array): Instance {
  const { jobs, curves } = plain;
  const [time, cost, slope]: number[][] = [[], [], []];
  const curveStart = new Int32Array(plain.jobCount + 1);
  homeEndsOf(board, prices).forEach((home, job) => {
    const own = curves.time.subarray(jobs.curveStart[job], jobs.curveStart[job + 1]);
    const around = home === undefined ? [] : [-2, -1, 0, 1, 2].map((ticks) => home + ticks);
    const times = [...new Set([...own, ...around])].sort((first, second) => first - second);
    const costAt = (end: number): number => curveCost(plain, job, end) + ((home ?? end) === end ? 0 : prices[job]);
    times.forEach((end, k) => {
      const piece = Math.min(k, times.length - 2);
      time.push(end);
      cost.push(costAt(end));
      slope.push((costAt(times[piece + 1]) - costAt(times[piece])) / (times[piece + 1] - times[piece]));
    });
    curveStart[job + 1] = time.length;
  });
  const tables = {
    ...plain,
    jobs: { ...jobs, curveStart, rejectCost: jobs.rejectCost.map((own, job) => own + prices[job]) },
    curves: { time: Float64Array.from(time), cost: Float64Array.from(cost), slope: Float64Array.from(slope) },
    wholeCosts: plain.wholeCosts && prices.every(Number.isInteger),
  };
  return { ...tables, horizon: horizonOf(tables), features: featuresOf(tables) };
}
