// First plans: the builder's few settings are tuned on the instance, by trying them.
import type { BuildRule, Plan } from "@punctual/core-wasm/board";
import type { Steps } from "../../../engine/method.ts";
import type { Board } from "./board.ts";

/** Prices are in mean weights. */
const FIRST_RULES: BuildRule[] = [
  { lead: 0, noise: 0, campaign: 4, impatience: 20, delayPrice: 0.1, busyPrice: 1, hastePrice: 0.3 },
  { lead: 2, noise: 0, campaign: 0, impatience: 0, delayPrice: 0.1, busyPrice: 1, hastePrice: 0.3 },
];

/** A guided plan breaks some rules and is mended later, so these only count at a price, in mean weights. */
const GUIDED_VIOLATION_PRICE = 5;

/** Fills the board, and returns the work. `begin` starts the builder. */
export function* build(board: Board, begin: () => void): Steps<number> {
  let work = 0;
  begin();
  while (!board.kernel.build()) work += yield* board.endStep();
  board.kernel.keepIfBest();
  return work;
}

export function* buildBy(board: Board, rule: BuildRule, from?: { guide?: Plan; fillsIn?: boolean }): Steps<number> {
  const { meanWeight } = board.model;
  const { delayPrice, busyPrice, hastePrice } = rule;
  const priced = {
    ...rule,
    delayPrice: delayPrice * meanWeight,
    busyPrice: busyPrice * meanWeight,
    hastePrice: hastePrice * meanWeight,
  };
  const work = yield* build(board, () => board.kernel.beginBuilding(priced, from));
  return work + (yield* board.endStep());
}

/** Climbs from the best of a few rules, for about `work` but at least one plan. Returns the best rule. */
export function* tuneBuilder(board: Board, work: number, guide?: Plan): Steps<BuildRule> {
  const { kernel } = board;
  const vary = (value: number): number =>
    kernel.randomShare() < 0.4 ? value : value * 3 ** (2 * kernel.randomShare() - 1);
  const guidedPrice = GUIDED_VIOLATION_PRICE * board.model.meanWeight;
  let best = { rule: FIRST_RULES[0], violation: Infinity, cost: Infinity };
  for (let trial = 0, spent = 0; trial === 0 || spent < work; trial++) {
    const { lead, campaign, impatience, delayPrice, busyPrice, hastePrice } = best.rule;
    const rule = FIRST_RULES[trial] ?? {
      lead: kernel.randomShare() < 0.5 ? lead : vary(lead || 0.5),
      noise: 0,
      impatience: vary(impatience || 1),
      campaign: vary(campaign || 1),
      delayPrice: vary(delayPrice),
      busyPrice: vary(busyPrice),
      hastePrice: vary(hastePrice),
    };
    spent += yield* buildBy(board, rule, { guide });
    const { violation, cost } = kernel;
    const isBetter = guide
      ? cost + guidedPrice * violation < best.cost + guidedPrice * best.violation
      : violation < best.violation || (violation === best.violation && cost < best.cost);
    if (isBetter) best = { rule, violation, cost };
  }
  return best.rule;
}
