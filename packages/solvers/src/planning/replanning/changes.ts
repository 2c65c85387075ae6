// How a new plan differs from the old one.
import type { Schedule } from "../../model/instance.ts";
import type { Move, Position, Replanning } from "../../model/result.ts";
import { fromTicks } from "../../model/time-grid.ts";
import type { Bookings } from "./bookings.ts";
import type { OldPlan, OldRow } from "./old-plan.ts";
import type { Today } from "./today.ts";

type Changes = Pick<Replanning, "moved" | "started" | "frozen" | "added" | "admitted" | "finished" | "cancelled">;

/** `plan` is a schedule of today's problem, if there is one. Where work under way really started is no move. */
export function changesOf(today: Today, old: OldPlan, { booked }: Bookings, plan: Schedule | undefined): Changes {
  const { valid, whole, rules, now } = today;
  const { problem, jobIds, machines, grid, timeline, history } = valid;
  const position = (machine: string, start: number): Position => ({
    machine,
    start,
    ...(timeline && { startDate: timeline.dateOf(start) }),
  });
  const entries = new Int32Array(rules.steps.length).fill(-1);
  plan?.operations.forEach((step, entry) => {
    entries[step] = entry;
  });
  const moved = old.rows.flatMap((row, step): Move[] => {
    const entry = entries[step];
    if (!plan || !row || booked[step]?.isUnderWay) return [];
    if (row.isOnGrid && plan.starts[entry] === row.start && plan.lanes[entry] === row.mode?.machine) return [];
    const { job } = rules.steps[step];
    const operation = step - whole.jobs.operationStart[job];
    const id = problem.jobs[job].operations?.[operation].id;
    const to = entry < 0 ? null : position(String(machines[plan.lanes[entry]].id), fromTicks(grid, plan.starts[entry]));
    const names = {
      ...(problem.jobs[job].operations && { operation }),
      ...(id !== undefined && { operationId: String(id) }),
    };
    return [{ job: jobIds[job], ...names, from: position(row.machineId as string, row.given.start), to }];
  });
  const firstOf = (job: number): number => whole.jobs.operationStart[job];
  const hasStarted = (id: string, job: number): boolean => {
    const run = booked[firstOf(job)];
    return (run !== undefined && (run.start < now || run.isUnderWay)) || history?.stepsDone.has(id) === true;
  };
  const admitted = jobIds.filter((id, job) => old.rejected.has(id) && entries[firstOf(job)] >= 0);
  const reported = new Set(history?.finished);
  const gone = [...old.byJob.keys(), ...old.rejected].filter((id) => valid.jobIndex.get(id) === undefined);
  const isOver = ({ start, end = start }: OldRow): boolean => start < now && end <= now;
  const isFinished = (id: string): boolean => reported.has(id) || (old.byJob.get(id)?.every(isOver) ?? false);
  return {
    moved: moved.sort((first, second) => first.from.start - second.from.start),
    started: jobIds.filter(hasStarted),
    frozen: jobIds.filter((id, job) => booked[firstOf(job)] && !hasStarted(id, job)),
    added: jobIds.filter((id) => !old.byJob.has(id) && !old.rejected.has(id)),
    ...(admitted.length > 0 && { admitted }),
    finished: [...new Set([...gone.filter(isFinished), ...reported])],
    cancelled: gone.filter((id) => !isFinished(id)),
  };
}
