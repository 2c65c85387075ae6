// What plant rules add to a plan on the terminal. Laying a plan out takes time, so only a problem that needs it pays.
import { type DatedProblem, type Problem, type Result, type ScheduleRow, timeFormatOf } from "@punctual/solvers";
import { type ChartLane, chartLanes, costParts } from "@punctual/solvers/charts";
import { type Column, printable } from "./text.ts";

type AnyProblem = Problem | DatedProblem;
type Bar = ChartLane["bars"][number];

function listedMachines({ machines }: AnyProblem): Extract<AnyProblem["machines"], unknown[]> {
  return Array.isArray(machines) ? machines : [];
}

function barsByRow(problem: AnyProblem, result: Result): Map<ScheduleRow, Bar> {
  const isTelling =
    problem.resources ||
    listedMachines(problem).some(({ batchCapacity }) => batchCapacity) ||
    problem.jobs.some((job) => (job.operations?.at(-1) ?? job).minWait);
  const bars = isTelling ? chartLanes(problem, result).flatMap((lane) => lane.bars) : [];
  return new Map(bars.map((bar) => [bar.row, bar]));
}

function usesText(uses: Bar["tools"] = []): string {
  return uses.map(({ resource, amount }) => (amount === 1 ? resource : `${resource} (${amount})`)).join(", ");
}

/** By their place in the table. A column that would be empty is left out. */
export function ruleColumns(
  problem: AnyProblem,
  result: Result,
): Record<"beforeStart" | "afterEnd" | "last", Column<ScheduleRow>[]> {
  const bars = barsByRow(problem, result);
  const { showTime } = timeFormatOf(result);
  const column = (title: string, textOf: (bar: Bar) => string, alignLeft = false): Column<ScheduleRow>[] => {
    const cell = (row: ScheduleRow): string => printable(bars.has(row) ? textOf(bars.get(row) as Bar) : "");
    return bars.size > 0 && result.schedule.some(cell) ? [{ title, cell, alignLeft }] : [];
  };
  return {
    beforeStart: [
      ...column("batch", ({ batch }) => String(batch ?? "")),
      ...column("changeover", ({ row }) => (row.setupStart === undefined ? "" : showTime(row.setupStart))),
    ],
    afterEnd: column("complete", ({ row, doneAt = row.end }) => (doneAt > row.end ? showTime(doneAt) : "")),
    last: [
      ...column("tools", ({ row, tools }) => usesText(tools) + (row.remount ? " (remount)" : ""), true),
      ...column("crews", ({ crews }) => usesText(crews), true),
      ...column("changeover by", ({ setters }) => usesText(setters), true),
    ],
  };
}

/** The parts of the cost, where a rule has a price that no row shows. Else nothing. */
export function costLine(problem: AnyProblem, result: Result, showCost: (cost: number) => string): string {
  const isPriced =
    problem.makespanWeight ||
    listedMachines(problem).some(({ costRate, setups }) => costRate || setups?.costs || setups?.initialCosts);
  const parts = isPriced ? costParts(problem, result) : [];
  return parts.length > 0 ? `cost: ${parts.map(({ name, cost }) => `${name} ${showCost(cost)}`).join(", ")}\n` : "";
}
