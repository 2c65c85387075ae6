import type { Problem, Result, ScheduleRow } from "@punctual/solvers";
import { type Column, gapText, printable, table } from "./text.ts";

const MOST_ROWS_ON_A_TERMINAL = 100;

function verdict({ status, cost, lowerBound, reason }: Result): string {
  if (cost === null) return `${status}: ${printable(reason ?? "")}`;
  if (status === "optimal") return `optimal: cost ${cost}`;
  if (lowerBound === null) return `feasible: cost ${cost}`;
  const gap = gapText(cost, lowerBound);
  return `feasible: cost ${cost}, lower bound ${lowerBound}${gap ? ` (at most ${gap} can be gained)` : ""}`;
}

function tally({ schedule, rejected, method, seconds }: Result): string {
  const early = schedule.filter(({ earliness }) => earliness > 0).length;
  const late = schedule.filter(({ tardiness }) => tardiness > 0).length;
  const counts = [`${schedule.length - early - late} on time`, `${early} early`, `${late} late`];
  if (rejected.length > 0) counts.push(`${rejected.length} rejected`);
  return `${counts.join(", ")}; ${method}, ${seconds.toFixed(2)} s`;
}

function columnsFor({ jobs }: Problem): Column<ScheduleRow>[] {
  const dues = new Map(jobs.map(({ id, due }, index) => [String(id ?? index + 1), due]));
  const dueText = ({ job }: ScheduleRow): string => {
    const due = dues.get(job) ?? "";
    return Array.isArray(due) ? due.join("..") : String(due);
  };
  return [
    { title: "job", cell: ({ job }) => printable(job), alignLeft: true },
    { title: "start", cell: ({ start }) => String(start) },
    { title: "end", cell: ({ end }) => String(end) },
    { title: "due", cell: dueText },
    { title: "early", cell: ({ earliness }) => String(earliness || "") },
    { title: "late", cell: ({ tardiness }) => String(tardiness || "") },
    { title: "cost", cell: ({ cost }) => String(cost) },
  ];
}

/** The verdict and the schedule for a person. A terminal gets the head of a long schedule; a pipe gets all of it. */
export function* describeResult(problem: Problem, result: Result, onTerminal: boolean): Generator<string> {
  yield `${verdict(result)}\n`;
  if (result.cost === null) return;
  yield `${tally(result)}\n`;
  const most = onTerminal ? MOST_ROWS_ON_A_TERMINAL : Infinity;
  const { schedule, rejected } = result;
  if (schedule.length > 0) {
    yield "\n";
    yield* table(columnsFor(problem), schedule.slice(0, most));
  }
  if (schedule.length > most) yield `... and ${schedule.length - most} more rows; --out or a pipe gets them all\n`;
  if (rejected.length > 0) {
    yield `\nrejected: ${printable(rejected.slice(0, most).join(", "))}${rejected.length > most ? ", ..." : ""}\n`;
  }
}
