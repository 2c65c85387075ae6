// What replanning asks of the board beside a search. A run only takes plans that are feasible and cheaper than its best,
// so these hand theirs over themselves.
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Schedule } from "../../model/instance.ts";
import type { Rules } from "../../model/rules.ts";
import { Board } from "./search/board.ts";
import { bringHome } from "./search/calm.ts";
import { MENDINGS, type Mending, mend } from "./search/mending.ts";
import { translate } from "./search/translate.ts";

export interface Draft {
  schedule: Schedule;
  /** Otherwise it misses a deadline, a pin or a longest wait, or has a forbidden succession. */
  isFeasible: boolean;
}

/** Without `ways`, mending takes the best of all. */
export type Chore = { ways?: Mending[] } | { homingWork: number };

/** Mends the old plan, or brings the run's start nearer to it. Undefined if a job that must run has no mode. */
export function* draft(context: RunContext, chore: Chore): Steps<Draft | undefined> {
  const rules = context.instance.rules as Rules;
  const translation = translate(context.instance, rules);
  if (!translation) return undefined;
  const board = new Board(context, rules, translation, { isDraft: true });
  yield* "homingWork" in chore ? bringHome(board, chore.homingWork) : mend(board, chore.ways ?? MENDINGS);
  const { best } = board.kernel;
  return { schedule: board.scheduleOf(best), isFeasible: best.violation === 0 };
}
