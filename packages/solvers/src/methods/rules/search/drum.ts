// A plan around the bottleneck. Where a work centre with changeovers is nearly full, its order decides the cost, and
// alone it is searched many times as fast as with all that follows it. The whole plan is then built to its beat.
import type { Plan } from "@punctual/core-wasm/board";
import type { Steps } from "../../../engine/method.ts";
import { Annealer, type Cycle } from "./annealer.ts";
import { Board } from "./board.ts";
import { plantOf } from "./bottleneck.ts";
import { buildBy, tuneBuilder } from "./first-plans.ts";
import { translate } from "./translate.ts";

/** Of the work; the rest searches the centre. */
const BUILDING_SHARE = 0.1;

const DRAFTING: Cycle = { heat: 0.2, busy: 2.5, chill: 0.15 };

export class Drum {
  private readonly guide: Plan;
  private alone?: Board;

  /** `steps` are those of the bottleneck. */
  constructor(
    private readonly board: Board,
    private readonly steps: number[],
  ) {
    this.guide = board.kernel.newPlan();
  }

  /** Leaves such a plan on the board, after about `work`. */
  *run(work: number): Steps {
    const { board, guide } = this;
    yield* this.draft((1 - BUILDING_SHARE) * work);
    new Annealer(board).setPlainObjective();
    yield* buildBy(board, yield* tuneBuilder(board, BUILDING_SHARE * work, guide), { guide });
  }

  private boardOfCentre(): Board | undefined {
    const { context, rules, modes } = this.board;
    const centre = plantOf(context.instance, rules, modes, this.steps);
    const translation = translate(centre, centre.rules);
    return translation && new Board(context, centre.rules, translation, { isDraft: true });
  }

  /** Searches the centre alone, and leaves the last plan in the guide. */
  private *draft(work: number): Steps {
    const given = this.guide.bookings();
    given.modes.fill(-1);
    given.starts.fill(NaN);
    this.alone ??= this.boardOfCentre();
    const { alone } = this;
    if (!alone) return;
    yield this.board.stepCount / 70;
    const annealer = new Annealer(alone);
    annealer.setPlainObjective();
    yield* tuneBuilder(alone, 0);
    yield* annealer.cycle(work, DRAFTING);
    alone.kernel.store(alone.scratch);
    const [drafted, guided] = [alone.scratch.bookings(), this.guide.bookings()];
    this.steps.forEach((step, job) => {
      guided.modes[step] = drafted.modes[job];
      if (drafted.modes[job] >= 0) guided.starts[step] = drafted.starts[job];
    });
  }
}
