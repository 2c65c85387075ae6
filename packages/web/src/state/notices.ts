// What the page has to tell the user, and what it is busy with.
import { signal } from "@preact/signals";
import { inPageWords } from "../text/messages.ts";
import { Refusal } from "./workers.ts";

export interface Notice {
  text: string;
  isError?: boolean;
  /** It stays until it is dismissed, as an error does. */
  isLasting?: boolean;
  action?: { label: string; run(): void };
}

export const notice = signal<Notice | undefined>();

/** What short tasks are under way, as in "Opening orders.csv". */
export const chores = signal<{ label: string }[]>([]);

export function messageOf(error: unknown): string {
  const { message } = error as Error;
  if (error instanceof Refusal) return inPageWords(message);
  console.error(error);
  const cause = /load|fetch|import/i.test(message)
    ? "a part of the page could not be loaded"
    : "the page ran into a fault";
  return `${cause}. Your orders and your plan are kept; try again, or reload the page`;
}

/** `what` is the beginning of a sentence, such as "The link was not opened". */
export function tellFailure(what: string, error: unknown): void {
  notice.value = { text: `${what}: ${messageOf(error)}.`, isError: true };
}

export async function whileBusy<Value>(label: string, task: Promise<Value>): Promise<Value> {
  const chore = { label };
  chores.value = [...chores.peek(), chore];
  try {
    return await task;
  } finally {
    chores.value = chores.peek().filter((other) => other !== chore);
  }
}
