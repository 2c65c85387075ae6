// A first plan around the bottleneck. Where a work centre with changeovers is nearly full, its order decides the cost,
// and alone it is searched ten times as fast as with all that follows it. The other steps are then fitted to its beat.
import type { BuildRule } from "@punctual/core-wasm/board";
import type { Steps } from "../../../engine/method.ts";
import { Annealer } from "./annealer.ts";
import { Board } from "./board.ts";
import { plantOf } from "./bottleneck.ts";
import { buildBy, tuneBuilder } from "./first-plans.ts";
import { P } from "./parameters.ts";
import { translate } from "./translate.ts";

/** Leaves such a plan on the board, after about `work`. `kept` are the bottleneck's steps. */
export function* buildAroundBottleneck(board: Board, kept: number[], work: number): Steps {
  const { context, rules, kernel } = board;
  const alone = plantOf(context.instance, rules, board.modes, kept);
  const translation = translate(alone, alone.rules);
  if (!translation) return;
  const drum = new Board(context, alone.rules, translation, { isDraft: true });
  yield board.stepCount / 200;
  const annealer = new Annealer(drum);
  annealer.setPlainObjective();
  yield* tuneBuilder(drum, 0);
  yield* annealer.cycle(0.9 * work, { heat: P.drumHeat, busy: P.drumBusy, chill: P.drumChill });

  const guide = kernel.newPlan();
  const [drafted, given] = [drum.kernel.best.bookings(), guide.bookings()];
  given.modes.fill(-1);
  given.starts.fill(NaN);
  kept.forEach((step, job) => {
    given.modes[step] = drafted.modes[job];
    if (drafted.modes[job] >= 0) given.starts[step] = drafted.starts[job];
  });
  new Annealer(board).setPlainObjective();
  const rule: BuildRule = yield* tuneBuilder(board, 0.1 * work, guide);
  yield* buildBy(board, rule, guide);
}
