import { type Result, timeFormatOf } from "@punctual/solvers";
import type { Move, Position, Replanning } from "@punctual/solvers/planning";
import { type Column, gapText, money, printable, shortList, table } from "./text.ts";

/** What replanning kept and proved, in two lines. */
export function replanningText(result: Result, replan: Replanning): string {
  const { now, frozenUntil, status, lowerBound, moveCost, started, frozen, added, finished, cancelled } = replan;
  const { showTime } = timeFormatOf(result);
  const moved = new Set(replan.moved.map(({ job }) => job));
  const counts = Object.entries({ started, frozen, new: added, finished, cancelled })
    .filter(([, ids]) => ids.length > 0)
    .map(([name, ids]) => `${ids.length} ${name}`);
  counts.push(`${moved.size} moved${moveCost > 0 ? `, at a price of ${money(moveCost)} beside the cost` : ""}`);
  const head = `from ${showTime(now)}${frozenUntil > now ? `, frozen until ${showTime(frozenUntil)}` : ""}`;
  const gap = lowerBound === null ? undefined : gapText((result.cost as number) + moveCost, lowerBound);
  const proof = status === "optimal" ? "this one is the best" : gap && `at most ${gap} can be gained`;
  const scope = `of the plans that keep the started and frozen work${moveCost > 0 ? ", moves counted" : ""}`;
  return `${head}: ${counts.join(", ")}\n${proof ? `${scope}, ${proof}\n` : ""}`;
}

export function* describeMoves(result: Result, replan: Replanning, most: number): Generator<string> {
  const { showTime, showSpan } = timeFormatOf(result);
  const { moved } = replan;
  const changesMachine = moved.some(({ from, to }) => to && to.machine !== from.machine);
  const place = ({ machine, start }: Position): string =>
    showTime(start) + (changesMachine ? ` on ${printable(machine)}` : "");
  const shift = (time: number): string =>
    time === 0 ? "" : `${showSpan(Math.abs(time))} ${time > 0 ? "later" : "earlier"}`;
  const columns: Column<Move>[] = [
    {
      title: "moved",
      cell: ({ job, operation, operationId = operation }) =>
        printable(operationId === undefined ? job : `${job}, operation ${operationId}`),
    },
    { title: "from", cell: ({ from }) => place(from) },
    { title: "to", cell: ({ to }) => (to ? place(to) : "rejected") },
    { title: "", cell: ({ from, to }) => (to ? shift(Number((to.start - from.start).toFixed(9))) : "") },
  ];
  if (moved.length > 0) {
    yield "\n";
    yield* table(
      columns.map((column) => ({ ...column, alignLeft: true })),
      moved.slice(0, most),
    );
  }
  if (moved.length > most) yield `... and ${moved.length - most} more moves\n`;
}

export function* describeChanges(result: Result, replan: Replanning, most: number): Generator<string> {
  yield* describeMoves(result, replan, most);
  const { added, admitted = [], cancelled } = replan;
  const lists = Object.entries({ new: added, "no longer rejected": admitted, cancelled }).filter(
    ([, ids]) => ids.length > 0,
  );
  if (lists.length > 0) yield "\n";
  for (const [name, ids] of lists) yield `${name}: ${shortList(ids, most)}\n`;
}
