import type { Job, Problem, Result, ScheduleRow } from "@punctual/solvers";
import { type Column, gapText, printable, table } from "./text.ts";

const MOST_ROWS_ON_A_TERMINAL = 100;

function verdict({ status, cost, lowerBound, reason }: Result): string {
  if (cost === null) return `${status}: ${printable(reason ?? "")}`;
  if (status === "optimal") return `optimal: cost ${cost}`;
  if (lowerBound === null) return `feasible: cost ${cost}`;
  const gap = gapText(cost, lowerBound);
  return `feasible: cost ${cost}, lower bound ${lowerBound}${gap ? ` (at most ${gap} can be gained)` : ""}`;
}

function tally({ schedule, rejected, due, method, seconds }: Result): string {
  const jobsWith = (has: (row: ScheduleRow) => boolean): number =>
    new Set(schedule.filter(has).map(({ job }) => job)).size;
  const late = jobsWith(({ tardiness }) => tardiness > 0);
  const off = jobsWith(({ earliness, tardiness }) => earliness + tardiness > 0);
  const counts = [`${jobsWith(() => true) - off} on time`, `${off - late} early`, `${late} late`];
  if (due !== undefined) counts.unshift(`quoted date ${due}`);
  if (rejected.length > 0) counts.push(`${rejected.length} rejected`);
  return `${counts.join(", ")}; ${method}, ${seconds.toFixed(2)} s`;
}

function columnsFor({ jobs }: Problem, { schedule, due: quoted }: Result): Column<ScheduleRow>[] {
  const byId = new Map(jobs.map((job, index) => [String(job.id ?? index + 1), job]));
  const dueText = ({ job, operation = 0 }: ScheduleRow): string => {
    const { due = quoted, operations = [{}] } = byId.get(job) as Job;
    const own = (operation === operations.length - 1 ? due : undefined) ?? (operations[operation] as Job).due ?? "";
    return Array.isArray(own) ? own.join("..") : String(own);
  };
  const varies = (field: keyof ScheduleRow): boolean => schedule.some((row) => row[field] !== schedule[0][field]);
  const places = (["operation", "factory", "machine"] as const).filter(varies);
  return [
    { title: "job", cell: ({ job }) => printable(job), alignLeft: true },
    ...places.map((title) => ({
      title,
      cell: (row: ScheduleRow) => printable(String(row[title] ?? "")),
      alignLeft: title === "machine",
    })),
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
    yield* table(columnsFor(problem, result), schedule.slice(0, most));
  }
  if (schedule.length > most) yield `... and ${schedule.length - most} more rows; --out or a pipe gets them all\n`;
  if (rejected.length > 0) {
    yield `\nrejected: ${printable(rejected.slice(0, most).join(", "))}${rejected.length > most ? ", ..." : ""}\n`;
  }
}
