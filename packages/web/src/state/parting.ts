// What was not yet in the database when its tab was left. A page that is ending can only write at once, as localStorage
// does, and the next page to start takes it from there.
import type { Snapshot } from "./shelf.ts";
import { quietly } from "./tabs.ts";

const PREFIX = "punctual-parting/";

/** False if there is no room. */
export function leaveBehind(snapshot: Snapshot): boolean {
  const withBytes = (_: string, value: unknown): unknown => (value instanceof Uint8Array ? Array.from(value) : value);
  const write = (): boolean => {
    localStorage.setItem(PREFIX + snapshot.entry.writer, JSON.stringify(snapshot, withBytes));
    return true;
  };
  return quietly(write) ?? false;
}

export function clearLeft({ entry }: Snapshot): void {
  quietly(() => localStorage.removeItem(PREFIX + entry.writer));
}

export function leftBehind(): Snapshot[] {
  const keys = quietly(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  return keys.flatMap((key) => quietly(() => JSON.parse(localStorage[key], revived) as Snapshot) ?? []);
}

/** JSON has neither empty cells nor bytes. */
function revived(key: string, value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  return key === "cells" ? value.map((cell) => cell ?? undefined) : key === "content" ? Uint8Array.from(value) : value;
}
