// The search near an old plan, where moves have a price. A greedy search would move dozens of orders for the first large
// gain that it sees, and never find the way back. So each cycle begins with moves far dearer than they are, which lets the
// new work sort itself out at great heat while the old plan stands, and makes them cheaper as it cools.
import type { Steps } from "../../../engine/method.ts";
import { Annealer, type Cycle } from "./annealer.ts";
import type { Board } from "./board.ts";
import { MENDINGS, mend } from "./mending.ts";

/** For the cycles in turn. At 1, a move first counts as much as the plan costs for each job that is free to move. */
const DEPTHS = [1, 0.3, 0.6];

/** In prices of a move, as they count at the time. */
const TEMPERATURE = { first: 0.3, last: 0.05 };

/** In mean weights times strides: a larger price is meant to rule moves out, and is no scale for the rest. */
const LARGEST_UNIT = 10;

/** Of the first cycle, at most and as a share of the run, and how much longer each is than the one before. */
const CYCLE_WORK = { most: 600, share: 0.25, growth: 1.4 };

/** While no plan keeps the rules, moves must not stand in the way of one. */
const RESCUING: Cycle = { heat: 0.1, busy: 0.1, chill: 0.2 };

export function* searchCalmly(board: Board): Steps {
  const { context, model, kernel } = board;
  const annealer = new Annealer(board);
  const scale = model.meanWeight * model.stride;
  const price = model.jobMovePrice.reduce((most, own) => Math.max(most, own), 0);
  const unit = Math.min(LARGEST_UNIT * scale, price || 0.1 * scale);
  const looseCount = Math.max(1, model.jobMovePrice.filter((own) => own === 0).length);
  if (!board.loadBest()) yield* mend(board, MENDINGS);
  let work = Math.min(CYCLE_WORK.most, CYCLE_WORK.share * context.workLeft());
  for (let round = context.thread; ; round++, work *= CYCLE_WORK.growth) {
    board.loadBest();
    const burden = Math.abs(kernel.best.cost) / looseCount;
    const firmness = price > 0 ? Math.max(1, burden / price) ** DEPTHS[round % DEPTHS.length] : 1;
    const temperatures = { hottest: TEMPERATURE.first * firmness * unit, coldest: TEMPERATURE.last * unit };
    const cycle = context.incumbent ? { temperatures, firmness, busy: 0 } : RESCUING;
    // A last cycle that is too short to gain anything joins the one before it.
    const left = context.workLeft();
    yield* annealer.cycle(Math.max(1, left < 1.5 * work ? left : work), cycle);
  }
}

/** Brings the steps of the run's best plan home wherever that costs nothing. The kernel's best is the result. */
export function* bringHome(board: Board, work: number): Steps {
  const annealer = new Annealer(board, true);
  if (!board.loadBest()) yield* mend(board, MENDINGS);
  yield* annealer.cycle(work, { temperatures: { hottest: 0, coldest: 0 }, busy: 0 });
}
