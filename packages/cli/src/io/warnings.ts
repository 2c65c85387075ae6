import { warningLines } from "../terminal/text.ts";

/** The warnings of reading go before those of the run. The field is there only if there are any. */
export function withWarnings<Outcome extends object>(
  outcome: Outcome & { warnings?: string[] },
  ofReading: string[],
): Outcome & { warnings?: string[] } {
  return ofReading.length > 0 ? { ...outcome, warnings: [...ofReading, ...(outcome.warnings ?? [])] } : outcome;
}

/** On standard error, whatever `--quiet` says. Call it right before the verdict, so that the two are seen together. */
export function showWarnings(warnings: string[] = []): void {
  if (warnings.length > 0) process.stderr.write(warningLines(warnings));
}
