// First plans: the builder's few settings are tuned on the instance, by trying them.
import type { BuildRule } from "@punctual/core-wasm/board";
import type { Steps } from "../../../engine/method.ts";
import type { Board } from "./board.ts";

/** Prices are in mean weights. */
const FIRST_RULES: BuildRule[] = [
  { lead: 0, noise: 0, pushPrice: Infinity, busyPrice: 1, hastePrice: 0.1 },
  { lead: 2, noise: 0, pushPrice: Infinity, busyPrice: 1, hastePrice: 0.1 },
  { lead: 0, noise: 0, pushPrice: 0.3, busyPrice: 2, hastePrice: 0.1 },
];

/** Fills the board, and returns the work. `begin` starts the builder. */
export function* build(board: Board, begin: () => void): Steps<number> {
  let work = 0;
  begin();
  while (!board.kernel.build()) work += yield* board.endStep();
  board.kernel.keepIfBest();
  return work;
}

export function* buildBy(board: Board, rule: BuildRule): Steps<number> {
  const { meanWeight } = board.model;
  const { pushPrice, busyPrice, hastePrice } = rule;
  const priced = { ...rule, pushPrice: pushPrice * meanWeight, busyPrice: busyPrice * meanWeight, hastePrice: hastePrice * meanWeight };
  const work = yield* build(board, () => board.kernel.beginBuilding(priced));
  return work + (yield* board.endStep());
}

/** Climbs from the best of a few rules, for about `work` but at least one plan. Returns the best rule. */
export function* tuneBuilder(board: Board, work: number): Steps<BuildRule> {
  const { kernel } = board;
  const vary = (value: number): number => value * 3 ** (2 * kernel.randomShare() - 1);
  let best = { rule: FIRST_RULES[0], violation: Infinity, cost: Infinity };
  for (let trial = 0, spent = 0; trial === 0 || spent < work; trial++) {
    const { lead, pushPrice, busyPrice, hastePrice } = best.rule;
    const togglesPush = kernel.randomShare() < 0.15;
    const rule = FIRST_RULES[trial] ?? {
      lead: kernel.randomShare() < 0.5 ? lead : vary(lead || 0.5),
      noise: 0,
      pushPrice: togglesPush ? (pushPrice < Infinity ? Infinity : 1) : vary(pushPrice),
      busyPrice: vary(busyPrice),
      hastePrice: vary(hastePrice),
    };
    spent += yield* buildBy(board, rule);
    const { violation, cost } = kernel;
    if (violation < best.violation || (violation === best.violation && cost < best.cost)) best = { rule, violation, cost };
  }
  if ((globalThis as any).process.env.V) console.log(best);
  return best.rule;
}
