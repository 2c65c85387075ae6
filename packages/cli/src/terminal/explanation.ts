import type { Explanation, JobExplanation, OnTime } from "@punctual/solvers/planning";
import { money, printable } from "./text.ts";

const MOST_AFFECTED = 6;

export function* describeExplanation({ cost, reason = "", conflict, jobs }: Explanation): Generator<string> {
  if (cost === null) {
    yield `${conflict ? "infeasible" : "unknown"}: ${printable(reason)}\n`;
    for (const { job, text } of jobs) yield `  ${printable(`${job} ${text}`)}\n`;
    return;
  }
  yield `the plan costs ${money(cost)}${jobs.length === 0 ? ", and every job is on time" : ""}\n`;
  for (const job of jobs) yield `\n${linesOf(job, cost).map(printable).join("\n")}\n`;
}

function linesOf({ job, text, cost = 0, reasons, onTime }: JobExplanation, planCost: number): string[] {
  return [
    `${job} ${text}${cost ? ` (cost ${money(cost)})` : ""}`,
    ...reasons.map((reason) => `  - ${reason.text}`),
    ...(onTime ? onTimeLines(onTime, planCost).map((line) => `  ${line}`) : []),
  ];
}

function onTimeLines({ status, cost, othersPay, affected, reason }: OnTime, planCost: number): string[] {
  if (cost === null || othersPay === null) {
    return [status === "infeasible" ? `It cannot be on time: ${reason}.` : `Solved again, ${reason}.`];
  }
  const others = othersPay === 0 ? "nothing more" : `${money(Math.abs(othersPay))} ${othersPay > 0 ? "more" : "less"}`;
  const proof = status === "optimal" ? "proved best" : "best found";
  const changes = affected
    .slice(0, MOST_AFFECTED)
    .map(({ job, change }) => `${job} ${change > 0 ? "+" : ""}${money(change)}`);
  if (affected.length > MOST_AFFECTED) changes.push(`and ${affected.length - MOST_AFFECTED} more`);
  return [
    `With it ${reason ? "not late" : "on time"} the others pay ${others}, and the plan costs ${money(cost)} instead of ${money(planCost)} (${proof}).`,
    ...(reason ? [`Note: ${reason}.`] : []),
    ...(changes.length > 0 ? [`Changes: ${changes.join(", ")}`] : []),
  ];
}
