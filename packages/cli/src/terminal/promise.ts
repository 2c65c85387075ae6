import { timeFormatOf } from "@punctual/solvers";
import type { Promised, PromisedOrder, Wish } from "@punctual/solvers/planning";
import { describeMoves } from "./changes.ts";
import { type Column, money, printable, table } from "./text.ts";

const MOST_ROWS_ON_A_TERMINAL = 15;

type Wording = ReturnType<typeof timeFormatOf>;

const signed = (cost: number): string => (cost > 0 ? "+" : "") + money(cost);

function orderLine({ job, end, wished }: PromisedOrder, { showTime, showSpan }: Wording): string {
  const head = `${printable(job)} can be ready by ${showTime(end)}`;
  if (wished === undefined) return `${head}\n`;
  const verdict = end > wished ? `${showSpan(Number((end - wished).toFixed(9)))} after` : "in time for";
  return `${head}, ${verdict} the wished ${showTime(wished)}\n`;
}

function* describeWish(wish: Wish, promisedCost: number, { showSpan }: Wording, most: number): Generator<string> {
  const { status, cost, othersPay, affected, reason = "" } = wish;
  if (cost === null) {
    const verdict = status === "infeasible" ? "cannot be met" : "was not met within the limit";
    yield `\nthe wished date ${verdict}: ${printable(reason)}\n`;
    return;
  }
  yield `\nto meet the wished date, the others pay ${signed(othersPay as number)}, `;
  yield `and the whole plan costs ${money(cost)} in place of ${money(promisedCost)}\n`;
  if (affected.length === 0) return;
  const columns: Column<Wish["affected"][number]>[] = [
    { title: "who pays", cell: ({ job }) => printable(job), alignLeft: true },
    { title: "change", cell: ({ change }) => signed(change) },
    { title: "then late by", cell: ({ tardiness }) => (tardiness > 0 ? showSpan(tardiness) : "") },
  ];
  yield* table(columns, affected.slice(0, most));
  if (affected.length > most) yield `... and ${affected.length - most} more\n`;
}

export function* describePromise(
  { orders, isEarliest, wish, result }: Promised,
  onTerminal: boolean,
): Generator<string> {
  if (result.cost === null) {
    yield `no promise: ${printable(result.reason ?? "")}\n`;
    return;
  }
  const [wording, most] = [timeFormatOf(result), onTerminal ? MOST_ROWS_ON_A_TERMINAL : Infinity];
  for (const order of orders) yield orderLine(order, wording);
  const moved = new Set(result.replan.moved.map(({ job }) => job)).size;
  const proof = isEarliest ? "that is the earliest possible" : "that is the earliest found";
  const others = `${moved === 0 ? "no other order" : moved === 1 ? "1 other order" : `${moved} other orders`}`;
  yield `${proof}; ${others} ${moved > 1 ? "move" : "moves"}, and none becomes late or later\n`;
  yield* describeMoves(result, result.replan, most);
  if (wish) yield* describeWish(wish, result.cost, wording, most);
}
