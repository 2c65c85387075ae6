/** Bad input or usage. The message names the place, the cause and the remedy, and is fit to show as it is. */
export class InputError extends Error {
  override name = "InputError";
}

const LONGEST_QUOTE = 60;

/** A user's value for a message: short, on one line, and safe for any depth or size. */
export function show(value: unknown): string {
  const text = sketch(value, 2);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
}

function sketch(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_QUOTE));
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    if (depth === 0) return "[...]";
    const items = value.slice(0, 6).map((item) => sketch(item, depth - 1));
    return `[${items.join(", ")}${value.length > 6 ? ", ..." : ""}]`;
  }
  if (depth === 0) return "{...}";
  const entries = Object.entries(value).slice(0, 6);
  return `{${entries.map(([key, item]) => `${sketch(key, 0)}: ${sketch(item, depth - 1)}`).join(", ")}}`;
}

/** A user's key as a step of a path: `.M1`, or `["Line 1"]`. */
export function showKey(key: string): string {
  return /^\w{1,30}$/.test(key) ? `.${key}` : `[${show(key)}]`;
}

/** Phrases of ours between commas, cut short after `most`. */
export function listed(phrases: readonly (string | number)[], most: number): string {
  return phrases.slice(0, most).join(", ") + (phrases.length > most ? ` and ${phrases.length - most} more` : "");
}

/** `"A", "B" and "C"`, cut short after `most` names. */
export function showList(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).map(show);
  if (names.length > most) shown.push(`${names.length - most} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "none");
}
