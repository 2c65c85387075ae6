// Tables that were read with a doubt or an error. They are shown, and can be read otherwise, before they are opened.
import { signal } from "@preact/signals";
import type { Source } from "../shared/source.ts";
import type { Opened } from "../worker/opening.ts";
import { messageOf } from "./notices.ts";
import { run } from "./workers.ts";

export interface Review extends Opened {
  /** Before the user said anything. */
  asOpened: Source;
  isUnread?: boolean;
  /** Why the last change was not made. */
  failure?: string;
  /** If the files could be further tables of the present orders. */
  addInstead?(): void;
}

export const review = signal<Review | undefined>();

type Revision = (source: Source) => Source | Promise<Source>;

let revisions = Promise.resolve();

/** Changes wait for each other. */
export function revise(change: Revision): void {
  revisions = revisions.then(() => apply(change));
}

/** With all changes that have been asked for, such as the setting that a click on a button has just ended. */
export async function finishedReview(): Promise<Review | undefined> {
  await revisions;
  return review.value;
}

async function apply(change: Revision): Promise<void> {
  const before = review.value;
  if (!before) return;
  try {
    const source = await change(before.source);
    if (review.value !== before) return;
    const changed = { ...before, source, isUnread: true, failure: undefined };
    review.value = changed;
    const { reading } = await run("read", { source });
    if (review.value === changed) review.value = { ...changed, reading, isUnread: false };
  } catch (error) {
    if (review.value?.asOpened === before.asOpened) review.value = { ...before, failure: messageOf(error) };
  }
}
