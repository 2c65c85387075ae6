// Keeps this tab's work in the browser. Each opening has a record of its own, and only the user deletes one.
import { computed, effect, signal } from "@preact/signals";
import { type Plan, savedPlanOf } from "../shared/plan.ts";
import type { Source } from "../shared/source.ts";
import { future, past, type Work, work } from "./history.ts";
import { notice } from "./notices.ts";
import { clearLeft, leaveBehind, leftBehind } from "./parting.ts";
import { discard, listed, type Saved, type Snapshot, shelve, taken } from "./shelf.ts";
import { live, shownPlan } from "./solving.ts";
import { claim, idBeforeReload, openIds, ownId } from "./tabs.ts";

export type { Saved };

/** A solve may find many better plans in a second. */
const SOLVING_MILLISECONDS = 1000;

/** What is stored of one opening. */
interface Shelved {
  id: string;
  savedAt: number;
  source?: Source;
  plan?: Plan;
  link?: { data: string; source: Source };
}

interface Change {
  record: Shelved;
  work: Work;
  plan?: Plan;
}

/** By `workId`. */
const records = new Map<string, Shelved>();
/** The last state of each opening, until it is stored. */
const unsaved = new Map<string, Change>();
const list = signal<Saved[]>([]);

export const openElsewhere = signal(new Set<string | undefined>());
export const earlierWork = computed(() =>
  list.value.filter(({ workId, isExample }) => !isExample && workId !== ownId.value),
);
export const saving = signal<"saved" | "saving" | "failed" | undefined>();

/** Other tabs change both. */
export async function refreshList(): Promise<Saved[]> {
  try {
    [list.value, openElsewhere.value] = await Promise.all([listed(), openIds()]);
  } catch {
    saving.value = "failed";
  }
  return list.value;
}

/** This tab's own work after a reload, and else the latest of any. */
export async function latestSaved(): Promise<Saved | undefined> {
  let id = idBeforeReload();
  for (const snapshot of leftBehind()) {
    const saved = await shelve(snapshot).catch(() => undefined);
    if (!saved) continue;
    clearLeft(snapshot);
    if (id === snapshot.entry.workId) id = saved.workId;
  }
  const all = await refreshList();
  return all.find(({ workId }) => workId === id) ?? all[0];
}

export async function load({ workId }: Saved): Promise<Partial<Snapshot>> {
  await flush();
  return (await taken(workId)) ?? {};
}

/** Says that an opening goes on from stored work. `stored` has the parts that need not be stored again. */
export function resume(workId: string, entry: Saved, source: Source, stored: Pick<Shelved, "source" | "plan">): void {
  const link = entry.link === undefined ? undefined : { data: entry.link, source };
  records.set(workId, { id: entry.workId, savedAt: entry.savedAt, link, ...stored });
}

/** Says that an opening comes from a link, which can then find it again. */
export function noteLink(workId: string, data: string, source: Source): void {
  records.set(workId, { id: workId, savedAt: 0, link: { data, source } });
}

function snapshotOf({ record, work: { source, reading, workId }, plan }: Change): Snapshot {
  const entry = {
    workId: record.id,
    savedAt: record.savedAt,
    title: reading.name || source.title,
    isExample: source.isExample,
    writer: workId,
    link: record.link?.source === source ? record.link.data : undefined,
  };
  return { entry, source, plan: plan && savedPlanOf(plan) };
}

let hasAskedToPersist = false;

async function save(change: Change): Promise<void> {
  const { record, plan } = change;
  const { source, workId } = change.work;
  const snapshot = snapshotOf(change);
  const saved = await shelve(snapshot, { source: source !== record.source, plan: plan !== record.plan });
  const [isFirst, hasParted] = [record.savedAt === 0, saved.workId !== record.id];
  Object.assign(record, { id: saved.workId, savedAt: saved.savedAt, source, plan });
  if (workId === work.peek()?.workId) claim(record.id);
  if (unsaved.get(workId) === change) {
    unsaved.delete(workId);
    clearLeft(snapshot);
  }
  if (hasParted && !source.isExample) {
    const text = `${saved.title} has also been changed in another tab. This tab goes on with a copy, and the other is under Open.`;
    notice.value = { text, isLasting: true };
  }
  if (!source.isExample && !hasAskedToPersist) {
    hasAskedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  }
  if (isFirst) await deleteWork(({ isExample }) => isExample === true);
}

let writes = Promise.resolve();
let timer: number | undefined;

/** Writes follow each other. What fails is tried again with the next change. */
function flush(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  writes = writes.then(async () => {
    if (unsaved.size === 0) return;
    const outcomes = await Promise.allSettled([...unsaved.values()].map(save));
    if (outcomes.some(({ status }) => status === "rejected")) saving.value = "failed";
    else if (unsaved.size === 0) saving.value = "saved";
  });
  return writes;
}

/** Spares what any tab has open. */
export async function deleteWork(isUnwanted: (saved: Saved) => boolean): Promise<void> {
  const open = await openIds();
  list.value = await discard((saved) => isUnwanted(saved) && !open.has(saved.workId));
  openElsewhere.value = open;
}

function recordOf({ workId }: Work): Shelved {
  const record = records.get(workId) ?? { id: workId, savedAt: 0 };
  const reachable = new Set([...past.peek(), ...future.peek()].map((entry) => entry.work.workId));
  for (const other of records.keys()) if (!reachable.has(other)) records.delete(other);
  records.set(workId, record);
  return record;
}

/** Asks before leaving only if something would be lost. */
function onLeaving(event: Event): void {
  // A cell or a setting that is being typed takes effect as it loses the focus.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  const wanted = [...unsaved.values()].filter((change) => !change.work.source.isExample);
  const areKept = wanted.map((change) => leaveBehind(snapshotOf(change)) && saving.peek() !== "failed");
  if (areKept.includes(false)) event.preventDefault();
}

export function saveChanges(): void {
  const best = computed(() => live.value?.best);
  effect(() => {
    const present = work.value;
    if (!present) return;
    const record = recordOf(present);
    claim(record.id);
    unsaved.set(present.workId, { record, work: present, plan: best.value ? shownPlan.peek() : present.plan });
    if (saving.peek() !== "failed") saving.value = "saving";
    if (best.value) timer ??= setTimeout(flush, SOLVING_MILLISECONDS);
    else flush();
  });
  addEventListener("beforeunload", onLeaving);
  addEventListener("pagehide", onLeaving);
}
