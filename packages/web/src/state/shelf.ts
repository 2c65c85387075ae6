// The pieces of work in this browser's database, which all its tabs share: a list, and a source and a plan for each.
import { createStore, get, getMany, promisifyRequest } from "idb-keyval";
import type { SavedPlan } from "../shared/plan.ts";
import type { Source } from "../shared/source.ts";

const LIST_KEY = "punctual-1";

export interface Saved {
  workId: string;
  title: string;
  /** It rises with every change, and so tells whether there has been one. */
  savedAt: number;
  /** An example that has not been changed is kept only while a tab shows it, or until other work is opened. */
  isExample?: boolean;
  /** It parted from work that another tab had changed. */
  isCopy?: boolean;
  /** The opening that made the last change. */
  writer?: string;
  /** The data of the link that it came from, while it is as that link has it. */
  link?: string;
}

export interface Snapshot {
  /** Its `savedAt` is that of the stored state which this one follows from. */
  entry: Saved;
  source: Source;
  plan?: SavedPlan;
}

const inDatabase = createStore("keyval-store", "keyval");

const keysOf = (workId: string): string[] => ["source", "plan"].map((part) => `${LIST_KEY}/${workId}/${part}`);

/** The latest first. */
export async function listed(): Promise<Saved[]> {
  return (await get<Saved[]>(LIST_KEY, inDatabase)) ?? [];
}

export async function taken(workId: string): Promise<Snapshot | undefined> {
  const [list = [], source, plan] = await getMany([LIST_KEY, ...keysOf(workId)], inDatabase);
  const entry = (list as Saved[]).find((other) => other.workId === workId);
  return entry && source && { entry, source, plan };
}

/** In one transaction, so that neither another tab nor a reload comes between the list and the parts. */
function changeList(change: (list: Saved[], store: IDBObjectStore) => Saved[]): Promise<Saved[]> {
  return inDatabase("readwrite", async (store) => {
    const stored = await promisifyRequest<Saved[] | undefined>(store.get(LIST_KEY));
    let list: Saved[];
    try {
      list = change(stored ?? [], store);
      store.put(list, LIST_KEY);
    } catch (error) {
      store.transaction.abort();
      throw error;
    }
    await promisifyRequest(store.transaction);
    return list;
  });
}

/**
 * Never overwrites what another tab has changed: the snapshot then becomes a copy, with an id of its own. `isNew` says
 * which parts differ from the state that it follows from, as storing a large one takes tens of milliseconds.
 */
export async function shelve({ entry, source, plan }: Snapshot, isNew = { source: true, plan: true }): Promise<Saved> {
  let own = entry;
  await changeList((list, store) => {
    const old = list.find(({ workId }) => workId === entry.workId);
    const firstOf = (first: Saved): Saved[] => [first, ...list.filter(({ workId }) => workId !== first.workId)];
    if (old && !isNew.source && !isNew.plan) return firstOf(old);
    const isIntact = old && (old.savedAt === entry.savedAt || old.writer === entry.writer);
    own = { ...entry, isCopy: old?.isCopy, savedAt: Math.max(Date.now(), (old?.savedAt ?? 0) + 1) };
    if (old && !isIntact && !old.isExample) own = { ...own, workId: `${entry.writer}-${entry.savedAt}`, isCopy: true };
    const [sourceKey, planKey] = keysOf(own.workId);
    if (isNew.source || !isIntact) store.put(source, sourceKey);
    if (isNew.plan || !isIntact) store.put(plan, planKey);
    return firstOf(own);
  });
  return own;
}

/** Gives the list that is left. */
export function discard(isUnwanted: (saved: Saved) => boolean): Promise<Saved[]> {
  return changeList((list, store) => {
    for (const key of list.filter(isUnwanted).flatMap(({ workId }) => keysOf(workId))) store.delete(key);
    return list.filter((saved) => !isUnwanted(saved));
  });
}
