import type { Explanation, JobExplanation, OnTime } from "@punctual/solvers/planning";
import { money, printable, shortList } from "./text.ts";

const MOST_AFFECTED = 6;
const MOST_HARMLESS = 12;
const OBVIOUS_PARTS: Record<string, string> = { late: "lateness", early: "earliness", rejected: "rejection" };

export function* describeExplanation({ cost, parts, reason = "", conflict, jobs }: Explanation): Generator<string> {
  if (cost === null) {
    yield `${conflict ? "infeasible" : "unknown"}: ${printable(reason)}\n`;
    for (const { job, text } of jobs) yield `  ${printable(`${job} ${text}`)}\n`;
    return;
  }
  yield `the plan costs ${money(cost)}${partsText(parts, "orders")}${jobs.length === 0 ? ", and every job is on time" : ""}\n`;
  const harmless = jobs.length > 1 ? jobs.filter(isHarmless).map(({ job }) => job) : [];
  for (const job of jobs) {
    if (harmless.length === 0 || !isHarmless(job)) yield `\n${linesOf(job, cost).map(printable).join("\n")}\n`;
  }
  if (harmless.length > 0) yield `\n${harmless.length} early at no cost: ${shortList(harmless, MOST_HARMLESS)}\n`;
}

function isHarmless({ state, cost }: JobExplanation): boolean {
  return state === "early" && cost === 0;
}

/** Nothing if all is for the `obvious` part. */
function partsText(parts: { name: string; cost: number }[] = [], obvious?: string): string {
  if (parts.every(({ name }) => name === obvious)) return "";
  return `: ${parts.map(({ name, cost }) => `${name} ${money(cost)}`).join(", ")}`;
}

function signed(change: number): string {
  return `${change > 0 ? "+" : ""}${money(change)}`;
}

function linesOf({ job, state, text, cost = 0, parts, reasons, onTime }: JobExplanation, planCost: number): string[] {
  return [
    `${job} ${text}${cost ? ` (cost ${money(cost)}${partsText(parts, OBVIOUS_PARTS[state])})` : ""}`,
    ...reasons.map((reason) => `  - ${reason.text}`),
    ...(onTime ? onTimeLines(onTime, planCost).map((line) => `  ${line}`) : []),
  ];
}

function onTimeLines({ status, cost, othersPay, parts, affected, reason }: OnTime, planCost: number): string[] {
  if (cost === null || othersPay === null) {
    return [
      status === "infeasible"
        ? `It cannot be on time: ${reason}.`
        : `What it would cost on time is not known: ${reason}.`,
    ];
  }
  const others = othersPay === 0 ? "nothing more" : `${money(Math.abs(othersPay))} ${othersPay > 0 ? "more" : "less"}`;
  const proof = status === "optimal" ? "proved best" : "best found";
  const changes = affected.slice(0, MOST_AFFECTED).map(({ job, change }) => `${job} ${signed(change)}`);
  if (affected.length > MOST_AFFECTED) changes.push(`and ${affected.length - MOST_AFFECTED} more`);
  return [
    `With it ${reason ? "not late" : "on time"} the others pay ${others}, and the plan costs ${money(cost)} instead of ${money(planCost)} (${proof}).`,
    ...(reason ? [`Note: ${reason}.`] : []),
    ...(parts.some(({ name }) => name !== "orders")
      ? [`The difference: ${parts.map((part) => `${part.name} ${signed(part.cost)}`).join(", ")}`]
      : []),
    ...(changes.length > 0 ? [`Changes: ${changes.join(", ")}`] : []),
  ];
}
