import type { Progress } from "@punctual/solvers";
import { gapText } from "./text.ts";

const CLEAR_LINE = "\r\x1b[K";

export function showProgress({ cost, lowerBound, seconds }: Progress): void {
  const gap = cost !== null && lowerBound !== null ? gapText(cost, lowerBound) : undefined;
  const line = `cost ${cost ?? "-"}  bound ${lowerBound ?? "-"}  gap ${gap ?? "-"}  ${seconds.toFixed(1)} s`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  process.stderr.write(CLEAR_LINE);
}
