// The user's work, with undo and redo. A state is never changed, so states share what they have in common.
import { batch, computed, signal } from "@preact/signals";
import type { Plan } from "../shared/plan.ts";
import type { Reading, Source } from "../shared/source.ts";

const MOST_UNDONE = 50;

export interface Work {
  source: Source;
  reading: Reading;
  /** It may be for an earlier state of the orders. */
  plan?: Plan;
  /** The source has been edited, and `reading` is still that of before. */
  isUnread?: boolean;
  /** The same in all states that come from one opening. */
  workId: string;
}

interface Entry {
  work: Work;
  /** Of the change that leads from the earlier state to the later. */
  label: string;
}

export const work = signal<Work | undefined>();
export const past = signal<Entry[]>([]);
export const future = signal<Entry[]>([]);

/** The plan, if it is one of the orders as they stand. */
export const currentPlan = computed(() => {
  const { plan, reading, isUnread } = work.value ?? {};
  return !isUnread && plan?.problem === reading?.problem ? plan : undefined;
});

export function commit(label: string, next: Work): void {
  batch(() => {
    if (work.value) past.value = [...past.value, { work: work.value, label }].slice(-MOST_UNDONE);
    future.value = [];
    work.value = next;
  });
}

/** Goes to the last state of `from`, and notes the present one in `to`. */
export function travel(from: typeof past, to: typeof past): void {
  const entry = from.value.at(-1);
  if (!entry) return;
  batch(() => {
    to.value = [...to.value, { work: work.value as Work, label: entry.label }];
    from.value = from.value.slice(0, -1);
    work.value = entry.work;
  });
}
