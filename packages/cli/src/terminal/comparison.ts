// Plans side by side: two saved ones, or those of variants of the plant.
import { type Result, timeFormatOf } from "@punctual/solvers";
import type { PlanDiff, PlanFigures, VariantOutcome, WhatIf } from "@punctual/solvers/planning";
import { describeChanges } from "./changes.ts";
import { type Column, money, printable, table } from "./text.ts";

const MOST_IDS = 12;
const MOST_MOVES_ON_A_TERMINAL = 100;

type Line = Omit<VariantOutcome, "problem" | "result">;

function signed(amount: number | null | undefined, show: (size: number) => string): string {
  return amount ? `${amount < 0 ? "-" : "+"}${show(Math.abs(amount))}` : "";
}

/** Each figure has its difference beside it. A column that would be empty is left out. */
function figureTable(lines: Line[], showSpan: (length: number) => string): Generator<string> {
  const pair = (title: string, field: Exclude<keyof PlanFigures, "fault">, show: (size: number) => string) => [
    { title, cell: (line: Line) => (typeof line[field] === "number" ? show(line[field]) : "-") },
    { title: "", cell: ({ difference }: Line) => signed(difference?.[field], show), alignLeft: true },
  ];
  const columns: Column<Line>[] = [
    { title: "", cell: ({ name }) => printable(name), alignLeft: true },
    ...pair("late", "late", String),
    ...pair("lateness", "lateness", (length) => (length === 0 ? "0" : showSpan(length))),
    ...(lines.some(({ rejected }) => rejected) ? pair("rejected", "rejected", String) : []),
    ...pair("cost", "cost", money),
    { title: "moved", cell: ({ moved }) => String(moved?.length ?? "") },
  ];
  return table(
    columns.filter(({ cell }) => lines.some(cell)),
    lines,
  );
}

function listLines(lists: Record<string, string[] | undefined>): string[] {
  return Object.entries(lists).flatMap(([label, ids = []]) => {
    const more = ids.length > MOST_IDS ? ` and ${ids.length - MOST_IDS} more` : "";
    return ids.length > 0 ? `${label}: ${printable(ids.slice(0, MOST_IDS).join(", "))}${more}\n` : [];
  });
}

function stateLines({ nowOnTime, nowLate, nowRejected }: Partial<Line>): string[] {
  return listLines({ "now on time": nowOnTime, "now late": nowLate, "now rejected": nowRejected });
}

function faultLine(name: string, { fault }: PlanFigures): string[] {
  return fault === undefined ? [] : [`${printable(`${name} is not feasible for this problem: ${fault}`)}\n`];
}

export function* describeDiff(diff: PlanDiff, onTerminal: boolean): Generator<string> {
  const { compared, difference, moved, onlyInFirst, onlyInSecond } = diff;
  const times = diff as unknown as Result;
  const orders = [...new Set(moved.map(({ job }) => job))];
  yield `${compared} ${compared === 1 ? "order" : "orders"} compared${diff.timeZone ? `; times in ${diff.timeZone}` : ""}\n`;
  yield* [...faultLine("the first plan", diff.first), ...faultLine("the second plan", diff.second), "\n"];
  const lines = [
    { name: "first plan", ...diff.first },
    { name: "second plan", ...diff.second, difference, moved: orders },
  ];
  yield* figureTable(lines, timeFormatOf(times).showSpan);
  const lists = [
    ...stateLines({ ...diff, moved: orders }),
    ...listLines({ "only in the first": onlyInFirst, "only in the second": onlyInSecond }),
  ];
  if (lists.length > 0) yield* ["\n", ...lists];
  const changes = { moved, added: [], cancelled: [] } as unknown as NonNullable<Result["replan"]>;
  yield* describeChanges(times, changes, onTerminal ? MOST_MOVES_ON_A_TERMINAL : Infinity);
}

/** A name that is too wide for the table is given in full below it. */
export function* describeWhatIf({ present, unchanged, variants }: WhatIf): Generator<string> {
  const outcomes = [unchanged, ...variants];
  const names = outcomes.map(({ name }, k) => (k === 0 ? name : `${k} ${name}`));
  const short = names.map((name) => ([...name].length > 40 ? `${[...name].slice(0, 37).join("")}...` : name));
  const lines = [{ name: "present plan", ...present }, ...outcomes.map((one, k) => ({ ...one, name: short[k] }))];
  yield* figureTable(lines, timeFormatOf(unchanged.result).showSpan);
  yield "\nvariants are compared with the unchanged plant, and that with the present plan\n";
  const isOpen = ({ result }: VariantOutcome): boolean => (result.replan ?? result).status === "feasible";
  if (outcomes.some(isOpen)) yield "not all plans are proved best, so a small difference may be chance\n";
  yield* faultLine("the present plan", present);
  for (const [k, outcome] of outcomes.entries()) {
    const { reason } = outcome;
    const details = reason === undefined ? stateLines(outcome) : [`no plan: ${printable(reason)}\n`];
    if (details.length === 0 && short[k] === names[k]) continue;
    yield `\n${printable(names[k])}\n${details.map((detail) => `  ${detail}`).join("")}`;
  }
}
