// Which piece of work this tab shows, and which ones other tabs do.
import { signal } from "@preact/signals";

const OWN_KEY = "punctual-work";
const LOCK_PREFIX = "punctual-work/";

/** The id under which this tab's work is stored. */
export const ownId = signal<string | undefined>();

let release: (() => void) | undefined;

/** A browser that blocks a site's data throws at any use of it. The footer tells of that. */
export function quietly<Value>(use: () => Value): Value | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** What the tab showed before it was reloaded. */
export function idBeforeReload(): string | undefined {
  return quietly(() => sessionStorage.getItem(OWN_KEY)) ?? undefined;
}

/** The browser lets go of a tab's lock however the tab ends. */
export function claim(id: string): void {
  if (id === ownId.peek()) return;
  ownId.value = id;
  quietly(() => sessionStorage.setItem(OWN_KEY, id));
  release?.();
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  navigator.locks?.request(LOCK_PREFIX + id, { mode: "shared" }, () => held).catch(() => {});
}

/** In any tab. A page that is served without HTTPS by another computer has no locks, and knows only of its own. */
export async function openIds(): Promise<Set<string | undefined>> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return new Set([ownId.peek(), ...held.map(({ name }) => name?.replace(LOCK_PREFIX, ""))]);
}
