// Keeps work in this browser. Each opening has a record of its own, so opening other orders, in this tab or in another,
// overwrites nothing.
import { computed, effect, signal } from "@preact/signals";
import { delMany, get, getMany, set, update } from "idb-keyval";
import { type SavedPlan, savedPlanOf } from "../shared/plan.ts";
import type { Source } from "../shared/source.ts";
import { type Work, work } from "./history.ts";

const LIST_KEY = "punctual-1";
const MOST_KEPT = 12;

export interface Saved {
  workId: string;
  title: string;
  savedAt: number;
  /** An example that has not been changed is kept only while it is the latest. */
  isExample?: boolean;
}

/** The latest first. */
const list = signal<Saved[]>([]);

export const earlierWork = computed(() =>
  list.value.filter(({ workId, isExample }) => !isExample && workId !== work.value?.workId),
);
export const saving = signal<"saved" | "saving" | "failed" | undefined>();

const keysOf = (workId: string): string[] => ["source", "plan"].map((part) => `${LIST_KEY}/${workId}/${part}`);

export async function latestSaved(): Promise<Saved | undefined> {
  try {
    list.value = (await get(LIST_KEY)) ?? [];
  } catch {
    saving.value = "failed";
  }
  return list.value[0];
}

export async function load({ workId }: Saved): Promise<{ source?: Source; plan?: SavedPlan }> {
  const [source, plan] = await getMany(keysOf(workId));
  return { source, plan };
}

/** The list is changed as it is stored, which another tab may have done since. */
async function changeList(change: (stored: Saved[]) => Saved[]): Promise<void> {
  let dropped: Saved[] = [];
  await update<Saved[]>(LIST_KEY, (stored = []) => {
    list.value = change(stored);
    dropped = stored.filter((old) => !list.peek().some(({ workId }) => workId === old.workId));
    return list.peek();
  });
  await delMany(dropped.flatMap(({ workId }) => keysOf(workId)));
}

let lastSaved: Work | undefined;

/**
 * Storing a large part takes tens of milliseconds, so each is stored only if it has changed, and in a task of its own.
 * They need not agree: a plan names its problem, and is carried over when it is opened.
 */
async function save(present: Work): Promise<void> {
  const { source, reading, plan, workId } = present;
  const own = { workId, title: reading.name || source.title, savedAt: Date.now(), isExample: source.isExample };
  const isKept = (other: Saved): boolean => other.workId !== workId && !other.isExample;
  const [sourceKey, planKey] = keysOf(workId);
  // Another tab may have dropped this work from the list, and its parts with it.
  const isListed = (await get<Saved[]>(LIST_KEY))?.some((other) => other.workId === workId);
  const old = isListed && lastSaved?.workId === workId ? lastSaved : undefined;
  lastSaved = undefined;
  if (source !== old?.source) await set(sourceKey, source);
  if (!old || plan !== old.plan) await set(planKey, plan && savedPlanOf(plan));
  await changeList((stored) => [own, ...stored.filter(isKept)].slice(0, MOST_KEPT));
  lastSaved = present;
}

let writes = Promise.resolve();

/** Writes follow each other, and the state is that of the last. */
function write(change: () => unknown): void {
  saving.value = "saving";
  const end = (state: "saved" | "failed") => (): void => {
    if (writes === own) saving.value = state;
  };
  const own = writes.then(change).then(end("saved"), end("failed"));
  writes = own;
}

export function deleteEarlierWork(): void {
  write(() => changeList((stored) => stored.filter(({ workId }) => workId === work.peek()?.workId)));
}

export function saveChanges(): void {
  effect(() => {
    const present = work.value;
    const isOvertaken = (): boolean => work.peek() !== present && work.peek()?.workId === present?.workId;
    if (present) write(() => !isOvertaken() && save(present));
  });
}
