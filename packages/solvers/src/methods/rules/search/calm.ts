// The search near an old plan, where moves have a price. Only the jobs that are new or have moved anyway are free, so it
// anneals around those, in cycles that are too cool to unsettle the rest.
import type { Steps } from "../../../engine/method.ts";
import { Annealer, type Cycle } from "./annealer.ts";
import type { Board } from "./board.ts";
import { mend } from "./mending.ts";

const env = (globalThis as any).process?.env ?? {};
/** The first temperatures of the cycles in turn, in prices of a move. */
const HEATS: number[] = JSON.parse(env.HEATS ?? "[0.1, 1, 0.3, 3]");
const LAST_TEMPERATURE = Number(env.LAST ?? 0.05);

/** The first cycle takes this work, and each is this much longer than the one before. */
const CYCLE_WORK = { first: Number(env.FIRST ?? 20), growth: Number(env.GROW ?? 1.4) };

/** While no plan keeps the rules, moves must not stand in the way of one. */
const RESCUING: Cycle = { heat: 0.1, busy: 0.1, chill: 0.2 };

export function* searchCalmly(board: Board): Steps {
  const { context, model } = board;
  const annealer = new Annealer(board);
  const scale = model.meanWeight * model.stride;
  const price = Math.min(scale, model.jobMovePrice.reduce((most, own) => Math.max(most, own), 0) || 0.1 * scale);
  if (!context.incumbent) yield* mend(board, ["leaves", "shifts", "yields"]);
  for (let round = context.thread, work = CYCLE_WORK.first; ; round++, work *= CYCLE_WORK.growth) {
    board.loadBest();
    const temperatures = { hottest: HEATS[round % HEATS.length] * price, coldest: LAST_TEMPERATURE * price };
    const cycle = context.incumbent ? { temperatures, busy: 0 } : RESCUING;
    yield* annealer.cycle(Math.max(1, Math.min(work, context.workLeft())), cycle);
  }
}

/** Brings the steps of the run's best plan home wherever that costs nothing. The kernel's best is the result. */
export function* bringHome(board: Board, work: number): Steps {
  const annealer = new Annealer(board, true);
  board.loadBest();
  yield* annealer.cycle(work, { temperatures: { hottest: 0, coldest: 0 }, busy: 0 });
}
