// Says so where it is the working hours that leave no room, in the reasons of results and the faults of claims.
import { checkSchedule, type Verdict } from "../checker/checker.ts";
import type { Placement } from "../checker/placements.ts";
import { causesFor, ownDeadline, withOwnDeadlines } from "../model/dated/limited.ts";
import { show, showList } from "../model/input-error.ts";
import { isPinned } from "../model/problem.ts";
import type { NumericClaim } from "../model/result.ts";
import { fromTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import type { Conflict } from "./method.ts";

const ON_DEADLINES: Conflict["kind"][] = ["deadlines", "pins", "order"];

/** `reason` is for the conflict, or without one for a run that found nothing. */
export function reasonInHours(valid: ValidProblem, reason: string, conflict: Conflict | null): string {
  const ids = conflict?.jobs.map((job) => valid.jobIds[job]) ?? valid.jobIds;
  const causes = causesFor(valid, ids);
  if (!causes) return reason;
  if (!conflict || !ON_DEADLINES.includes(conflict.kind)) return `${reason}; ${causes}`;
  const terms = [
    conflict.jobs.some((job) => isPinned(valid.problem.jobs[job])) && "pin",
    conflict.jobs.some((job) => ownDeadline(valid, job) !== undefined) && "deadline",
  ].flatMap((term) => (term ? [ids.length > 1 ? `${term}s` : term] : []));
  const [subject, whose] =
    ids.length > 1 ? [`jobs ${showList(ids)} do not all`, "their"] : [`job ${show(ids[0])} does not`, "its"];
  const keeping = terms.length > 0 ? ` and keep ${whose} ${terms.join(" and ")}` : "";
  return `${subject} fit into the working hours${keeping}${conflict.kind === "order" ? " in this order" : ""}: ${causes}`;
}

/** `checkSchedule` for a claim that comes from outside. The shifts must be laid out as far as its rows end. */
export function checkInHours(valid: ValidProblem, claim: NumericClaim): [Verdict, Placement[]] {
  const { dating, jobIds, machines, grid } = valid;
  if (!dating?.limited?.size) return checkSchedule(valid, claim);
  const failed = (fault: string): [Verdict, Placement[]] => [{ valid: false, feasible: false, cost: null, fault }, []];
  const [verdict, rows] = checkSchedule(withOwnDeadlines(valid), claim);
  if (!verdict.feasible) {
    const named = [...dating.limited.keys()].filter((id) => verdict.fault?.includes(`job ${show(id)}`));
    return named.length > 0 ? failed(`${verdict.fault}; ${causesFor(valid, named)}`) : [verdict, rows];
  }
  for (const { job, operation, lane, end } of rows) {
    const closing = dating.limited
      .get(jobIds[job])
      ?.closings.find((one) => one.operation === operation && one.machines.includes(lane % machines.length));
    if (closing && fromTicks(grid, end) > Math.min(closing.time, dating.never)) {
      return failed(`job ${show(jobIds[job])} does not fit into the working hours: ${closing.cause}`);
    }
  }
  return [verdict, rows];
}
