// A plan around the bottlenecks. Where a work centre with changeovers is nearly full, its order decides the cost, and
// alone it is searched many times as fast as with all that follows it. The plan is built to the beat of the first such
// centre. Each later one is then searched alone, with its work arriving as that plan has it.
import type { Bookings, Plan } from "@punctual/core-wasm/board";
import type { Steps } from "../../../engine/method.ts";
import { Annealer } from "./annealer.ts";
import { Board } from "./board.ts";
import { plantOf } from "./bottleneck.ts";
import { buildBy, tuneBuilder } from "./first-plans.ts";
import { P } from "./parameters.ts";
import { translate } from "./translate.ts";

export class Drum {
  private readonly guide: Plan;
  private first?: Board;

  /** `centres` are the steps of each bottleneck, in the order of the flow. */
  constructor(
    private readonly board: Board,
    private readonly centres: number[][],
  ) {
    this.guide = board.kernel.newPlan();
  }

  /** Leaves such a plan on the board, after about `work`. */
  *run(work: number): Steps {
    const { board, guide, centres } = this;
    const share = ((1 - P.drumBuild) * work) / (centres.length + P.drumFirst);
    this.first ??= this.boardFor(centres[0]);
    yield* this.draft(this.first, centres[0], (1 + P.drumFirst) * share);
    new Annealer(board).setPlainObjective();
    yield* buildBy(board, yield* tuneBuilder(board, P.drumBuild * work, guide), guide);
    if ((globalThis as any).process.env.W) console.log("built", board.kernel.cost / 10, board.kernel.violation);
    for (const steps of centres.slice(1)) {
      board.kernel.store(guide);
      yield* this.draft(this.boardFor(steps, guide.bookings()), steps, share);
      board.kernel.impose(guide);
      board.kernel.keepIfBest();
      if ((globalThis as any).process.env.W) console.log("imposed", board.kernel.cost / 10, board.kernel.violation);
    }
  }

  private boardFor(steps: number[], plan?: Bookings): Board | undefined {
    const { context, rules, modes } = this.board;
    const alone = plantOf(context.instance, rules, modes, steps, plan);
    const translation = translate(alone, alone.rules);
    return translation && new Board(context, alone.rules, translation, { isDraft: true });
  }

  /** Searches the centre alone, and leaves the last plan in the guide. */
  private *draft(alone: Board | undefined, steps: number[], work: number): Steps {
    const given = this.guide.bookings();
    given.modes.fill(-1);
    given.starts.fill(NaN);
    if (!alone) return;
    yield this.board.stepCount / 200;
    const annealer = new Annealer(alone);
    annealer.setPlainObjective();
    yield* tuneBuilder(alone, 0);
    yield* annealer.cycle(work, { heat: P.drumHeat, busy: P.drumBusy, chill: P.drumChill });
    if (P.stop) {
      console.log(
        (globalThis as any).process.env.P,
        alone.kernel.cost / 10,
        [8, 10, 12].map((k) => Math.round(alone.kernel.raw.shareOfKind(k))).join(),
      );
      (globalThis as any).process.exit();
    }
    alone.kernel.store(alone.scratch);
    const [drafted, guided] = [alone.scratch.bookings(), this.guide.bookings()];
    steps.forEach((step, job) => {
      guided.modes[step] = drafted.modes[job];
      if (drafted.modes[job] >= 0) guided.starts[step] = drafted.starts[job];
    });
  }
}
