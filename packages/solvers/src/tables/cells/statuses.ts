// What a cell says of the state of an order or a step.
import type { Cell } from "../files/sheet.ts";
import { NOT_STARTED, STARTED, STATUSES } from "../vocabulary/values.ts";
import { plainWords } from "./calendar-words.ts";

type Status = keyof typeof STATUSES;

function wordsOf(cell: Cell): string {
  return plainWords(
    String(cell)
      .slice(0, 200)
      .replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, " "),
  );
}

export function statusOf(cell: Cell): Status | undefined {
  const text = wordsOf(cell);
  return (Object.keys(STATUSES) as Status[]).find((status) => STATUSES[status].test(text));
}

/** Undefined for a status that does not say. */
export function saysStarted(cell: Cell): boolean | undefined {
  const text = wordsOf(cell);
  return NOT_STARTED.test(text) ? false : STARTED.test(text) || undefined;
}
