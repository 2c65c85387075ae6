import {
  type DatedProblem,
  type Job,
  type MissedDeadline,
  type MissedDeadlines,
  type Problem,
  type Result,
  type ScheduleRow,
  timeFormatOf,
} from "@punctual/solvers";
import { describeChanges, replanningText } from "./changes.ts";
import { costLine, ruleColumns } from "./rules.ts";
import { type Column, gapText, money, printable, shortList, table, warningLines } from "./text.ts";

const MOST_ROWS_ON_A_TERMINAL = 100;

/** Prices per hour give costs with endless decimals. */
function costFormatOf({ planStart }: Result): (cost: number) => string {
  return planStart === undefined ? String : money;
}

function verdict(result: Result): string {
  const { status, cost, lowerBound, reason } = result;
  const showCost = costFormatOf(result);
  if (cost === null || result.missed) return `${status}: ${printable(reason ?? "")}`;
  if (status === "optimal") return `optimal: cost ${showCost(cost)}`;
  if (lowerBound === null) return `feasible: cost ${showCost(cost)}`;
  const gap = gapText(cost, lowerBound);
  return `feasible: cost ${showCost(cost)}, lower bound ${showCost(lowerBound)}${gap ? ` (at most ${gap} can be gained)` : ""}`;
}

function missedVerdict(result: Result, { isCheapest }: MissedDeadlines): string {
  const proof = isCheapest ? ", the least with that overrun" : "";
  return `best effort: cost ${costFormatOf(result)(result.cost as number)}${proof}`;
}

function* missedTable(result: Result, { jobs }: MissedDeadlines, most: number): Generator<string> {
  const { showTime, showSpan } = timeFormatOf(result);
  const columns: Column<MissedDeadline>[] = [
    { title: "missed", cell: ({ job }) => printable(job), alignLeft: true },
    { title: "deadline", cell: ({ deadline }) => showTime(deadline) },
    { title: "end", cell: ({ end }) => showTime(end) },
    { title: "overrun", cell: ({ overrun }) => showSpan(overrun) },
  ];
  yield "\n";
  yield* table(columns, jobs.slice(0, most));
  if (jobs.length > most) yield `... and ${jobs.length - most} more\n`;
}

/** For a result without a schedule, if deadlines may be the cause. Else nothing. */
export function deadlineHint({ jobs }: Problem | DatedProblem, { cost }: Result): string {
  const mayHelp = cost === null && jobs.some(({ deadline }) => deadline !== undefined);
  return mayHelp ? "--miss-deadlines gives the plan that misses the deadlines least\n" : "";
}

function tally(result: Result): string {
  const { schedule, rejected, due, timeZone, method, seconds } = result;
  const jobsWith = (has: (row: ScheduleRow) => boolean): number =>
    new Set(schedule.filter(has).map(({ job }) => job)).size;
  const missed = new Set(result.missed?.jobs.map(({ job }) => job));
  const late = jobsWith(({ job, tardiness }) => tardiness > 0 || missed.has(job));
  const off = jobsWith(({ job, earliness, tardiness }) => earliness + tardiness > 0 || missed.has(job));
  const counts = [`${jobsWith(() => true) - off} on time`, `${off - late} early`, `${late} late`];
  if (due !== undefined) counts.unshift(`quoted date ${timeFormatOf(result).showTime(due)}`);
  if (rejected.length > 0) counts.push(`${rejected.length} rejected`);
  return `${counts.join(", ")}; ${timeZone ? `times in ${timeZone}; ` : ""}${method}, ${seconds.toFixed(2)} s`;
}

function columnsFor(problem: Problem | DatedProblem, result: Result): Column<ScheduleRow>[] {
  const { jobs } = problem;
  const { schedule } = result;
  const { showTime, showSpan } = timeFormatOf(result);
  const showCost = costFormatOf(result);
  const quoted = result.due === undefined ? undefined : showTime(result.due);
  const byId = new Map(jobs.map((job, index) => [String(job.id ?? index + 1), job]));
  const lastSteps = new Map<string, number>();
  for (const { job, operation = 0 } of schedule) lastSteps.set(job, Math.max(operation, lastSteps.get(job) ?? 0));
  const dueText = ({ job, operation = 0, operationId }: ScheduleRow): string => {
    const { due = quoted, operations = [] } = byId.get(job) as Job;
    // Rows count only the steps that are left to do.
    const behind = (lastSteps.get(job) as number) - operation;
    const step =
      operationId === undefined ? operations.at(-1 - behind) : operations.find(({ id }) => String(id) === operationId);
    const own = (behind === 0 ? due : undefined) ?? step?.due ?? "";
    return printable(Array.isArray(own) ? own.join("..") : String(own));
  };
  const varies = (field: keyof ScheduleRow): boolean => schedule.some((row) => row[field] !== schedule[0][field]);
  const hasIds = schedule.some(({ operationId }) => operationId !== undefined);
  const places = (["operation", "factory", "machine"] as const).filter(
    (field) => varies(field) || (field === "operation" && hasIds),
  );
  const { beforeStart, afterEnd, last } = ruleColumns(problem, result);
  return [
    { title: "job", cell: ({ job }) => printable(job), alignLeft: true },
    ...places.map((title) => ({
      title,
      cell: (row: ScheduleRow) =>
        printable(String((title === "operation" ? row.operationId : undefined) ?? row[title] ?? "")),
      alignLeft: title === "machine" || (title === "operation" && hasIds),
    })),
    ...beforeStart,
    { title: "start", cell: ({ start }) => showTime(start) },
    { title: "end", cell: ({ end }) => showTime(end) },
    ...afterEnd,
    { title: "due", cell: dueText, alignLeft: result.planStart !== undefined },
    { title: "early", cell: ({ earliness }) => (earliness ? showSpan(earliness) : "") },
    { title: "late", cell: ({ tardiness }) => (tardiness ? showSpan(tardiness) : "") },
    { title: "cost", cell: ({ cost }) => showCost(cost) },
    ...last,
  ];
}

/** The verdict and the schedule for a person. A terminal gets the head of a long schedule; a pipe gets all of it. */
export function* describeResult(
  problem: Problem | DatedProblem,
  result: Result,
  onTerminal: boolean,
): Generator<string> {
  yield `${verdict(result)}\n${warningLines(result.warnings)}`;
  if (result.cost === null) return;
  if (result.missed) yield `${missedVerdict(result, result.missed)}\n`;
  yield `${tally(result)}\n`;
  yield costLine(problem, result, costFormatOf(result));
  if (result.replan) yield replanningText(result, result.replan);
  const most = onTerminal ? MOST_ROWS_ON_A_TERMINAL : Infinity;
  const { schedule, rejected } = result;
  if (result.missed) yield* missedTable(result, result.missed, most);
  if (schedule.length > 0) {
    yield "\n";
    yield* table(columnsFor(problem, result), schedule.slice(0, most));
  }
  if (schedule.length > most) yield `... and ${schedule.length - most} more rows; --out or a pipe gets them all\n`;
  if (rejected.length > 0) yield `\nrejected: ${shortList(rejected, most)}\n`;
  if (result.replan) yield* describeChanges(result, result.replan, most);
}
