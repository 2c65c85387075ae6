// First plans from an old one. Each puts the old plan down and fills the new work into its best gaps.
import type { BuildRule } from "@punctual/core-wasm/board";
import type { Steps } from "../../../engine/method.ts";
import { Annealer } from "./annealer.ts";
import type { Board } from "./board.ts";
import { buildBy } from "./first-plans.ts";

/**
 * What becomes of a step that no longer fits where it was: it "leaves" with the rest of its job and is put like new work,
 * or it "shifts" and pushes others on. If the old work "yields", it also goes as late as it can at no cost while the new
 * work is put, and then comes back as far as it can.
 */
export const MENDINGS = ["leaves", "shifts", "yields"] as const;

export type Mending = (typeof MENDINGS)[number];

const FILLING: BuildRule = {
  lead: 0,
  noise: 0,
  campaign: 0,
  impatience: 0,
  delayPrice: 0.1,
  busyPrice: 0.1,
  hastePrice: 0.01,
};

/** The kernel's best is then the best of them. Where all of the old plan fits, the first two ways are one. */
export function* mend(board: Board, ways: readonly Mending[]): Steps {
  const { kernel } = board;
  let misfits = Infinity;
  for (const way of ways) {
    if (misfits === 0 && way !== "yields") continue;
    new Annealer(board).setPlainObjective();
    misfits = kernel.putDown(way !== "leaves");
    if (way === "yields") kernel.justifyRight();
    yield* buildBy(board, FILLING, { fillsIn: true });
    if (way !== "yields") continue;
    kernel.justifyLeft();
    kernel.keepIfBest();
  }
  yield board.offerBest();
}
