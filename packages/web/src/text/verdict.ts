// What is known of a plan, in plain words. Each sentence is a claim, and says no more than has been proved.
import type { Result } from "@punctual/solvers";
import { proofOf } from "../shared/plan.ts";
import { capitalised } from "./messages.ts";
import { boundText, excessText } from "./numbers.ts";
import { inPlannerWords } from "./planner-words.ts";

export interface Verdict {
  tone: "good" | "open" | "bad";
  title: string;
  detail: string;
  /** The title says no more than that there is a plan. */
  isVague?: boolean;
}

/** `bound` is a later one than the result's own. */
export function verdictOf(
  head: Pick<Result, "status" | "cost" | "lowerBound" | "reason" | "replan">,
  bound?: number | null,
): Verdict {
  const { cost, reason = "" } = head;
  const { status, lowerBound: own } = proofOf(head);
  const lowerBound = bound ?? own;
  const plan = head.replan ? "plan that keeps the started and frozen work" : "plan";
  if (status === "infeasible")
    return { tone: "bad", title: "No plan is possible", detail: `${capitalised(inPlannerWords(reason))}.` };
  if (cost === null) {
    return { tone: "bad", title: "No plan found yet", detail: "None has been ruled out either. Solve for longer." };
  }
  if (status === "optimal" || (lowerBound !== null && cost <= lowerBound)) {
    return { tone: "good", title: "Optimal", detail: `It is proved that no ${plan} costs less.` };
  }
  if (lowerBound === null) {
    return {
      tone: "open",
      title: "Feasible",
      detail: "It is not known how much less the best plan costs.",
      isVague: true,
    };
  }
  const detail = `No ${plan} costs less than ${boundText(lowerBound)}.`;
  // A share of such a bound would be undefined, or would say more about the bound than about the plan.
  if (lowerBound <= 0 || cost > 2 * lowerBound)
    return { tone: "open", title: "Feasible, not proved the best", detail, isVague: true };
  return { tone: "open", title: `At most ${excessText(cost, lowerBound)} above the best possible`, detail };
}
