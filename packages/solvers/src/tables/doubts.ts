import { InputError } from "../model/input-error.ts";

/** Throws one InputError that lists the warnings, if there are any. */
export function refuseDoubts(warnings: string[]): void {
  if (warnings.length === 0) return;
  const [count, them] = warnings.length === 1 ? ["a warning", "it"] : [`${warnings.length} warnings`, "them"];
  throw new InputError([`--strict refuses tables with ${count}; settle ${them}:`, ...warnings].join("\n  "));
}
