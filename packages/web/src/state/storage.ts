// Keeps the work in this browser, and the last few that others have taken the place of.
import { effect, signal } from "@preact/signals";
import { del, getMany, setMany } from "idb-keyval";
import { type SavedPlan, savedPlanOf } from "../shared/plan.ts";
import type { Source } from "../shared/source.ts";
import { work } from "./history.ts";

const [WORK_KEY, SHELF_KEY] = ["punctual-work-1", "punctual-shelf-1"];
const MOST_SHELVED = 8;

export interface SavedWork {
  source: Source;
  plan?: SavedPlan;
  title: string;
  savedAt: number;
}

/** The latest first. */
export const shelf = signal<SavedWork[]>([]);
export const saving = signal<"saved" | "saving" | "failed" | undefined>();

let last: { saved: SavedWork; session?: symbol } | undefined;
const shelved = new Map<symbol | undefined, SavedWork>();

export async function loadSaved(): Promise<SavedWork | undefined> {
  const [saved, earlier = []] = await getMany([WORK_KEY, SHELF_KEY]).catch(() => []);
  shelf.value = earlier;
  last = saved && { saved };
  return saved;
}

/** Says that `session` goes on with saved work, which then needs no place on the shelf. */
export function resume(saved: SavedWork, session: symbol): void {
  shelved.set(session, saved);
  if (last?.saved === saved) last.session = session;
}

export function clearShelf(): void {
  shelf.value = [];
  del(SHELF_KEY).catch(() => {
    saving.value = "failed";
  });
}

export function saveChanges(): void {
  let writes = 0;
  let savedShelf = shelf.peek();
  effect(() => {
    if (!work.value) return;
    const { source, reading, plan, session } = work.value;
    if (last?.session !== session) {
      const others = shelf.peek().filter((entry) => entry !== shelved.get(session));
      const leaving = last && !last.saved.source.isExample ? [last.saved] : [];
      if (last) shelved.set(last.session, last.saved);
      shelf.value = [...leaving, ...others].slice(0, MOST_SHELVED);
    }
    const saved = { source, plan: plan && savedPlanOf(plan), title: reading.name ?? source.title, savedAt: Date.now() };
    last = { saved, session };
    const entries: [string, unknown][] = [[WORK_KEY, saved]];
    const newShelf = shelf.peek();
    if (newShelf !== savedShelf) entries.push([SHELF_KEY, newShelf]);
    const write = ++writes;
    saving.value = "saving";
    // In one transaction, so that work is never overwritten without being shelved.
    Promise.resolve(entries)
      .then((all) => setMany(all))
      .then(
        () => {
          savedShelf = newShelf;
          if (write === writes) saving.value = "saved";
        },
        () => {
          saving.value = "failed";
        },
      );
  });
}
