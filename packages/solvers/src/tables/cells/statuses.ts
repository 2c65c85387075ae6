// What a cell says of the state of an order or a step.
import type { Cell } from "../files/sheet.ts";
import { STATUSES } from "../vocabulary/values.ts";
import { plainWords } from "./calendar-words.ts";

export type Status = keyof typeof STATUSES;

export function statusOf(cell: Cell): Status | undefined {
  const text = plainWords(
    String(cell)
      .slice(0, 200)
      .replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, " "),
  );
  return (Object.keys(STATUSES) as Status[]).find((status) => STATUSES[status].test(text));
}
